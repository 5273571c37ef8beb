import { Args, Ctx, ID, Resolver, Root } from "type-graphql";
import * as agencies from "../../../modules/agencies/operations.js";
import { SearchArgs } from "../connections.js";
import { arg, costing, mutation, query, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Session } from "../types/accounts.js";
import {
  Actor,
  Agency,
  AgencyConnection,
  AssumableAgenciesArgs,
  AssumableAgencyConnection,
  CreateAgencyInput,
  SwitchRoleInput,
  UpdateAgencyInput,
} from "../types/agencies.js";
import { Group } from "../types/groups.js";

const AGENCY_ID = "The agency's id.";

@Resolver(() => Agency)
export class AgencyResolver {
  @query(() => Agency, "One agency of this account.")
  @runs(agencies.getAgency)
  agency(@Ctx() run: Run<typeof agencies.getAgency>, @arg("id", () => ID, AGENCY_ID) id: string) {
    return run({ id });
  }

  @query(() => AgencyConnection, "The agencies that this account has given to others.")
  @runs(agencies.listAgencies)
  agencies(@Ctx() run: Run<typeof agencies.listAgencies>, @Args(() => SearchArgs) args: SearchArgs) {
    return run(args);
  }

  @query(() => AssumableAgencyConnection, "The agencies in other accounts that the caller may switch to, by name.")
  @costing(1000)
  @runs(agencies.listAssumableAgencies)
  assumableAgencies(
    @Ctx() run: Run<typeof agencies.listAssumableAgencies>,
    @Args(() => AssumableAgenciesArgs) args: AssumableAgenciesArgs,
  ) {
    return run(args);
  }

  @query(() => Actor, "Who is behind the request. It differs from `viewer` under an agency.")
  @runs(agencies.getActor)
  actor(@Ctx() run: Run<typeof agencies.getActor>) {
    return run();
  }

  @relation(() => [Group], "The groups from which the agency has its permissions, oldest first.")
  @runs(agencies.listGroupsOfAgency)
  groups(@Ctx() run: Run<typeof agencies.listGroupsOfAgency>, @Root() parent: Agency) {
    return run({ parent });
  }

  @mutation(() => Agency, "Lets another account act in this one. It hands out all that the agency's groups give.")
  @runs(agencies.createAgency)
  createAgency(
    @Ctx() run: Run<typeof agencies.createAgency>,
    @arg("input", () => CreateAgencyInput, "The new agency.") input: CreateAgencyInput,
  ) {
    return run({ input });
  }

  @mutation(() => Agency, "Changes an agency. Giving it more time hands out all that it holds.")
  @runs(agencies.updateAgency)
  updateAgency(
    @Ctx() run: Run<typeof agencies.updateAgency>,
    @arg("id", () => ID, AGENCY_ID) id: string,
    @arg("input", () => UpdateAgencyInput, "What to change.") input: UpdateAgencyInput,
  ) {
    return run({ id, input });
  }

  @mutation(() => ID, "Deletes an agency, which stops working at once, and returns its id.")
  @runs(agencies.deleteAgency)
  deleteAgency(@Ctx() run: Run<typeof agencies.deleteAgency>, @arg("id", () => ID, AGENCY_ID) id: string) {
    return run({ id });
  }

  @mutation(() => Session, "Gives a token that acts as an agency of another account. Both accounts audit it.")
  @runs(agencies.switchRole)
  switchRole(
    @Ctx() run: Run<typeof agencies.switchRole>,
    @arg("input", () => SwitchRoleInput, "The agency.") input: SwitchRoleInput,
  ) {
    return run({ input });
  }
}
