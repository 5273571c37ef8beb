import { eq } from "drizzle-orm";
import { z } from "zod";
import { badInput, conflict, found } from "../../common/errors.js";
import { futureTime } from "../../common/input.js";
import type { Caller } from "../../core/identity/caller.js";
import { userIn } from "../../core/state/lookups.js";
import { hasDeny } from "../../core/state/resource-shares.js";
import type { Write } from "../../core/write/transaction.js";
import { type ShareRow, shares } from "../../db/tables/shares.js";
import type { PolicyDocument } from "../../engine/document.js";
import { deleteEndedShares, findShares } from "./store.js";

export const newShare = z.object({
  resourceId: z.string(),
  userId: z.string().nullish(),
  groupId: z.string().nullish(),
  policyId: z.string(),
  expiresAt: futureTime,
});

export type SharesFilter = Partial<Record<"userId" | "groupId" | "policyId", string | null>>;

export function requireKnown(caller: Caller, { userId, groupId, policyId }: SharesFilter): void {
  const { groups, policies } = caller.state;
  if (typeof userId === "string") userIn(caller, userId);
  if (typeof groupId === "string") found(groups.get(groupId), "group");
  if (typeof policyId === "string")
    found(policies.get(policyId) ?? caller.server.catalog.systemPolicies.get(policyId), "policy");
}

export function readHolder(
  write: Write,
  { userId = null, groupId = null }: z.infer<typeof newShare>,
): Pick<ShareRow, "userId" | "groupId"> {
  if (userId !== null && groupId === null) return { userId: userIn(write, userId).id, groupId };
  if (groupId !== null && userId === null)
    return { userId, groupId: found(write.state.groups.get(groupId), "group").id };
  throw badInput("input", 'Give either "userId" or "groupId".');
}

export function readPolicy(write: Write, policyId: string): Pick<ShareRow, "policyId" | "customPolicyId"> {
  const custom = write.state.policies.get(policyId);
  if (hasDeny(found(custom ?? write.server.catalog.systemPolicies.get(policyId), "policy").compiled)) {
    throw badInput("input.policyId", "A share only adds, and this policy has a Deny. Share one that has none.");
  }
  return { policyId, customPolicyId: custom?.id ?? null };
}

async function isShared(write: Write, policyId: string): Promise<boolean> {
  return (await findShares(write, 1, eq(shares.policyId, policyId))).length > 0;
}

const FIND_THEM = "The query `shares` lists its shares.";

export async function refuseDenyIfShared(write: Write, policyId: string, document: PolicyDocument): Promise<void> {
  if (!document.Statement.some(({ Effect }) => Effect === "Deny") || !(await isShared(write, policyId))) return;
  throw badInput("document", `The policy is shared, and so cannot have a Deny. ${FIND_THEM}`);
}

/** Lets a policy be deleted, unless it is still shared. */
export async function releasePolicy(write: Write, policyId: string): Promise<void> {
  await deleteEndedShares(write.tx, eq(shares.policyId, policyId));
  if (await isShared(write, policyId)) {
    throw conflict("POLICY_IN_USE", `The policy is shared. Unshare it first. ${FIND_THEM}`);
  }
}
