import { Args, Ctx, ID, Resolver } from "type-graphql";
import * as decisions from "../../../modules/decisions/operations.js";
import { OrderedArgs } from "../connections.js";
import { arg, costing, direct, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import {
  CheckInput,
  Decision,
  Explanation,
  Permissions,
  ResourcePlan,
  ResourcePlanInput,
  WhoCanInput,
} from "../types/decisions.js";
import { UserConnection } from "../types/users.js";

@Resolver()
export class DecisionResolver {
  @query(() => Decision, "Decides one request. The answer reflects every change that had returned before you asked.")
  @direct("input")
  @runs(decisions.check)
  check(@Ctx() run: Run<typeof decisions.check>, @arg("input", () => CheckInput, "The request.") input: CheckInput) {
    return run({ input });
  }

  @query(() => [Decision], "Decides up to 1,000 requests at one revision, and answers in their order.")
  @direct("inputs")
  @runs(decisions.checkMany)
  checkMany(
    @Ctx() run: Run<typeof decisions.checkMany>,
    @arg("inputs", () => [CheckInput], "The requests.") inputs: CheckInput[],
  ) {
    return run({ inputs });
  }

  @query(() => Explanation, "Decides like `check`, and says why.")
  @costing(100)
  @runs(decisions.explain)
  explain(
    @Ctx() run: Run<typeof decisions.explain>,
    @arg("input", () => CheckInput, "The request.") input: CheckInput,
  ) {
    return run({ input });
  }

  @query(() => Permissions, "A user's grants in the form from which the SDK decides without asking the server.")
  @costing(500)
  @runs(decisions.getPermissions)
  permissions(
    @Ctx() run: Run<typeof decisions.getPermissions>,
    @arg("userId", () => ID, 'The user\'s id, or "me".') userId: string,
  ) {
    return run({ userId });
  }

  @query(
    () => ResourcePlan,
    "Says to which resources of a type a user may do an action, whether or not they are stored.",
  )
  @costing(1000)
  @runs(decisions.getResourcePlan)
  resourcePlan(
    @Ctx() run: Run<typeof decisions.getResourcePlan>,
    @arg("input", () => ResourcePlanInput, "The user, the action and the type.") input: ResourcePlanInput,
  ) {
    return run({ input });
  }

  @query(() => UserConnection, "Every user whom `check` would allow this, the owner too.")
  @costing(1000)
  @runs(decisions.whoCan)
  whoCan(
    @Ctx() run: Run<typeof decisions.whoCan>,
    @arg("input", () => WhoCanInput, "The action and its target.") input: WhoCanInput,
    @Args(() => OrderedArgs) args: OrderedArgs,
  ) {
    return run({ input, ...args });
  }
}
