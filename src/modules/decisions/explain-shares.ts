import { eq, or } from "drizzle-orm";
import { LIMITS } from "../../common/limits.js";
import type { Caller } from "../../core/identity/caller.js";
import type { AccountState, UserState } from "../../core/state/account-state.js";
import { allowingShare, type ResourceShare, sharedPolicy, sharesOf } from "../../core/state/resource-shares.js";
import { policyNameIn } from "../../core/state/system-policies.js";
import { amongIds } from "../../db/conditions.js";
import { type ShareRow, shares } from "../../db/tables/shares.js";
import { statementsFor } from "../../engine/evaluate/compile.js";
import type { Question } from "../../engine/evaluate/request.js";
import type { Verdict } from "../../engine/model.js";
import { findShares } from "../shares/store.js";

/** The user's shares of the target whose policy names the action, and a summary where they say more than the grants. */
export async function explainShares(
  caller: Caller,
  state: AccountState,
  user: UserState,
  question: Question,
  byGrants: Verdict,
): Promise<{ shares: ShareRow[]; summary?: string }> {
  const { action, target } = question;
  const source = { state, catalog: caller.server.catalog };
  const naming = sharesOf(user, target).filter(({ policyId }) => {
    const policy = sharedPolicy(source, policyId);
    return policy && statementsFor(policy, action).length > 0;
  });
  const [first] = naming;
  if (!first || !target.urn) return { shares: [] };

  const rows = await findShares(
    caller,
    LIMITS.sharesOfResource,
    eq(shares.resourceId, target.urn.path),
    or(eq(shares.userId, user.id), amongIds(shares.groupId, user.groupIds)),
    amongIds(
      shares.policyId,
      naming.map((share) => share.policyId),
    ),
  );
  rows.sort((a, b) => (a.id < b.id ? -1 : 1));
  const describe = ({ holderId, policyId, expiresAt }: ResourceShare) => {
    const policy = policyNameIn(state, source.catalog, policyId);
    const holder = holderId === user.id ? "the user" : `group "${state.groups.get(holderId)?.name}"`;
    const end = expiresAt === null ? "" : ` until ${new Date(expiresAt).toISOString()}`;
    return `${policy} is shared with ${holder} on this resource${end}`;
  };
  const allowing = allowingShare(source, user, question, byGrants);
  if (allowing) return { shares: rows, summary: `${describe(allowing)}, and allows this.` };
  if (byGrants.reason !== "NO_MATCH") return { shares: rows };
  const obstacle = action.service === "iam" ? "a share gives no iam action" : "its Resource or Condition does not hold";
  return { shares: rows, summary: `${describe(first)}, but ${obstacle}.` };
}
