import { Ctx, Resolver, Root } from "type-graphql";
import * as grants from "../../../modules/grants/operations.js";
import * as groups from "../../../modules/groups/operations.js";
import * as policies from "../../../modules/policies/operations.js";
import { computed, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Grant, Group, Scope } from "../types/groups.js";
import { Policy } from "../types/policies.js";

@Resolver(() => Grant)
export class GrantResolver {
  @computed(() => String, "The group's name.")
  @runs(grants.getGroupName)
  groupName(@Ctx() run: Run<typeof grants.getGroupName>, @Root() parent: Grant) {
    return run({ parent });
  }

  @computed(() => String, "The policy's name.")
  @runs(grants.getPolicyName)
  policyName(@Ctx() run: Run<typeof grants.getPolicyName>, @Root() parent: Grant) {
    return run({ parent });
  }

  @computed(() => Scope, "Where the grant applies.")
  @runs(grants.getScope)
  scope(@Ctx() run: Run<typeof grants.getScope>, @Root() parent: Grant) {
    return run({ parent });
  }

  @relation(() => Group, "The group that holds it.")
  @runs(groups.getGroup)
  group(@Ctx() run: Run<typeof groups.getGroup>, @Root() parent: Grant) {
    return run({ id: parent.groupId });
  }

  @relation(() => Policy, "The policy that it gives.")
  @runs(policies.getPolicy)
  policy(@Ctx() run: Run<typeof policies.getPolicy>, @Root() parent: Grant) {
    return run({ id: parent.policyId });
  }
}
