import { Args, Ctx, ID, Resolver } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import { OrderedArgs } from "../connections.js";
import { arg, costing, direct, prefetching, query } from "../decorators.js";
import { policy } from "../directives.js";
import { UserConnection } from "../types/users.js";
import { check, checkMany, permissionsOf, resourceIdsOf } from "../../../modules/decisions/check.js";
import { explain } from "../../../modules/decisions/explain.js";
import { CheckInput, Decision, Explanation, Permissions, WhoCanInput } from "../types/decisions.js";
import { whoCan } from "../../../modules/decisions/who-can.js";

const CHECK = "iam:permissions:check";

@Resolver()
export class DecisionResolver {
  @query(() => Decision, "Decides one request. The answer reflects every change that had returned before you asked.")
  @policy(CHECK, { user: "input.userId" })
  @prefetching(({ input }: { input: CheckInput }) => resourceIdsOf([input]))
  @direct("input")
  check(@Ctx() caller: Caller, @arg("input", () => CheckInput, "The request.") input: CheckInput) {
    return check(caller, input);
  }

  @query(() => [Decision], "Decides up to 1,000 requests at one revision, and answers in their order.")
  @policy(CHECK, { user: "inputs.userId" })
  @prefetching(({ inputs }: { inputs: CheckInput[] }) => resourceIdsOf(inputs))
  @direct("inputs")
  checkMany(@Ctx() caller: Caller, @arg("inputs", () => [CheckInput], "The requests.") inputs: CheckInput[]) {
    return checkMany(caller, inputs);
  }

  @query(() => Explanation, "Decides like `check`, and says why.")
  @policy(CHECK, { user: "input.userId" })
  @costing(100)
  explain(@Ctx() caller: Caller, @arg("input", () => CheckInput, "The request.") input: CheckInput) {
    return explain(caller, input);
  }

  @query(() => Permissions, "A user's grants in the form from which the SDK decides without asking the server.")
  @policy(CHECK, { user: "userId" })
  @costing(500)
  permissions(@Ctx() caller: Caller, @arg("userId", () => ID, 'The user\'s id, or "me".') userId: string) {
    return permissionsOf(caller, userId);
  }

  @query(() => UserConnection, "Every user whom `check` would allow this, the owner too.")
  @policy("iam:users:listUsers")
  @policy(CHECK)
  @costing(1000)
  whoCan(
    @Ctx() caller: Caller,
    @arg("input", () => WhoCanInput, "The action and its target.") input: WhoCanInput,
    @Args(() => OrderedArgs) args: OrderedArgs,
  ) {
    return whoCan(caller, input, args);
  }
}
