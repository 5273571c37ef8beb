import { Args, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import * as changes from "../../../modules/changes/operations.js";
import { CursorArgs } from "../connections.js";
import { arg, costing, mutation, optionalArg, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { PolicyDocumentScalar, Revision } from "../scalars.js";
import { AccessChangeConnection, ChangeInput, Impact, PolicyComparison } from "../types/changes.js";

const CHANGES = "The changes, made in this order. Each needs what its own mutation needs.";

@Resolver(() => Impact)
export class ChangeResolver {
  @query(() => PolicyComparison, "Says what a new policy gains and loses against an old one.")
  @costing(2500)
  @runs(changes.comparePolicies)
  comparePolicies(
    @Ctx() run: Run<typeof changes.comparePolicies>,
    @arg("before", () => PolicyDocumentScalar, "The old policy.") before: unknown,
    @arg("after", () => PolicyDocumentScalar, "The new policy.") after: unknown,
  ) {
    return run({ before, after });
  }

  @query(() => Impact, "Tries changes and undoes them, to show who would gain and lose what. It fails as they would.")
  @costing(10_000)
  @runs(changes.previewChanges)
  previewChanges(
    @Ctx() run: Run<typeof changes.previewChanges>,
    @arg("changes", () => [ChangeInput], CHANGES) list: changes.Change[],
  ) {
    return run({ changes: list });
  }

  @FieldResolver(() => AccessChangeConnection, { description: "The gains and losses, user by user." })
  @runs(changes.listAccessChanges)
  changes(
    @Ctx() run: Run<typeof changes.listAccessChanges>,
    @Root() parent: changes.Preview,
    @Args(() => CursorArgs) args: CursorArgs,
  ) {
    return run({ parent, ...args });
  }

  @mutation(() => Revision, "Makes several changes, all or none, and returns the revision after them.")
  @runs(changes.applyChanges)
  applyChanges(
    @Ctx() run: Run<typeof changes.applyChanges>,
    @arg("changes", () => [ChangeInput], CHANGES) list: changes.Change[],
    @optionalArg("ifRevision", () => Revision, "Refuse with CONFLICT unless the account is still at this revision.")
    ifRevision?: number | null,
  ) {
    return run({ changes: list, ifRevision });
  }
}
