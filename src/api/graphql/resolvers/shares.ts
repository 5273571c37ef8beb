import { Args, Ctx, ID, Resolver, Root } from "type-graphql";
import * as grants from "../../../modules/grants/operations.js";
import * as shares from "../../../modules/shares/operations.js";
import { arg, computed, mutation, query } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { Share, ShareConnection, ShareResourceInput, SharesArgs } from "../types/shares.js";

@Resolver(() => Share)
export class ShareResolver {
  @query(() => ShareConnection, "The shares that have not ended, oldest first. The action is needed on their resource.")
  @runs(shares.listShares)
  shares(@Ctx() run: Run<typeof shares.listShares>, @Args(() => SharesArgs) args: SharesArgs) {
    return run(args);
  }

  @computed(() => String, "The policy's name.")
  @runs(grants.getPolicyName)
  policyName(@Ctx() run: Run<typeof grants.getPolicyName>, @Root() parent: Share) {
    return run({ parent });
  }

  @mutation(() => Share, "Gives a policy on one resource, where you must hold it. The same again sets the expiry.")
  @runs(shares.shareResource)
  shareResource(
    @Ctx() run: Run<typeof shares.shareResource>,
    @arg("input", () => ShareResourceInput, "The share.") input: ShareResourceInput,
  ) {
    return run({ input });
  }

  @mutation(() => ID, "Removes a share, and returns its id.")
  @runs(shares.unshareResource)
  unshareResource(@Ctx() run: Run<typeof shares.unshareResource>, @arg("id", () => ID, "The share's id.") id: string) {
    return run({ id });
  }
}
