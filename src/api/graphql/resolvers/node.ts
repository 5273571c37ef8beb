import { Ctx, ID, Resolver } from "type-graphql";
import { getNode } from "../../../modules/nodes/operations.js";
import { arg, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Node } from "../types/node.js";

@Resolver()
export class NodeResolver {
  @query(() => Node, "A user, group, policy or project by its id, guarded like the field that is named after it.")
  @runs(getNode)
  node(@Ctx() run: Run<typeof getNode>, @arg("id", () => ID, "Its id. An agency is found as a user.") id: string) {
    return run({ id });
  }
}
