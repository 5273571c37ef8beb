import type { GraphQLResolveInfo } from "graphql";
import { Args, Ctx, FieldResolver, Info, Resolver, Root } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import { paced } from "../../../core/state/pacing.js";
import { revisionAfter } from "../../../core/write/transaction.js";
import type { Step } from "../../../core/write/write.js";
import { badInput, conflict } from "../../../common/errors.js";
import { CursorArgs } from "../connections.js";
import { arg, costing, mutation, optionalArg, query } from "../decorators.js";
import { policy, signedIn } from "../directives.js";
import { type Batch, mutationStep } from "../enforce.js";
import { PolicyDocumentScalar, Revision } from "../scalars.js";
import { compareDocuments } from "../../../modules/changes/operations.js";
import { listChanges, type Preview, previewChanges } from "../../../modules/changes/preview.js";
import { AccessChangeConnection, ChangeInput, Impact, PolicyComparison } from "../types/changes.js";

const CHANGES = "The changes, made in this order. Each needs what its own mutation needs.";

/** Each change becomes its real mutation, guard included. */
function stepsOf(changes: ChangeInput[], info: GraphQLResolveInfo): Step<unknown>[] {
  return changes.map((change, index) => {
    const [given, ...others] = Object.entries(change).filter(([, value]) => value);
    if (!given || others.length > 0) throw badInput(`changes[${index}]`, "Set exactly one field.");
    const [name, args] = given;
    if (name === "updatePolicy") return mutationStep(name, { id: args.id, input: { document: args.document } }, info);
    return mutationStep(name, name === "moveResources" ? { input: args } : args, info);
  });
}

@Resolver(() => Impact)
export class ChangeResolver {
  @query(() => PolicyComparison, "Says what a new policy gains and loses against an old one.")
  @signedIn()
  @costing(2500)
  comparePolicies(
    @Ctx() caller: Caller,
    @arg("before", () => PolicyDocumentScalar, "The old policy.") before: unknown,
    @arg("after", () => PolicyDocumentScalar, "The new policy.") after: unknown,
  ) {
    return paced(caller, () => compareDocuments(caller.services.catalog, before, after));
  }

  @query(() => Impact, "Tries changes and undoes them, to show who would gain and lose what. It fails as they would.")
  @policy("iam:users:listUsers")
  @policy("iam:permissions:check")
  @costing(10_000)
  previewChanges(
    @Ctx() caller: Caller,
    @Info() info: GraphQLResolveInfo,
    @arg("changes", () => [ChangeInput], CHANGES) changes: ChangeInput[],
  ) {
    return previewChanges(caller, stepsOf(changes, info));
  }

  @FieldResolver(() => AccessChangeConnection, { description: "The gains and losses, user by user." })
  @signedIn()
  changes(@Ctx() caller: Caller, @Root() preview: Preview, @Args(() => CursorArgs) args: CursorArgs) {
    return listChanges(caller, preview, args);
  }

  @mutation(() => Revision, "Makes several changes, all or none, and returns the revision after them.")
  @signedIn()
  applyChanges(
    @Info() info: GraphQLResolveInfo,
    @arg("changes", () => [ChangeInput], CHANGES) changes: ChangeInput[],
    @optionalArg("ifRevision", () => Revision, "Refuse with CONFLICT unless the account is still at this revision.")
    ifRevision?: number | null,
  ): Batch<number> {
    return {
      begin: async ({ tx: { head } }) => {
        if ((ifRevision ?? head.revision) === head.revision) return;
        throw conflict("STALE", `The account is at revision ${head.revision} by now. Preview the changes again.`);
      },
      steps: stepsOf(changes, info),
      result: async (write) => revisionAfter(write.tx),
    };
  }
}
