import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Catalog } from "../../catalog/catalog.js";
import { decide } from "../../engine/evaluate/decide.js";
import { indexGrants } from "../../engine/evaluate/grants.js";
import type { Question } from "../../engine/evaluate/request.js";
import { ALLOWED } from "../../engine/evaluate/verdict.js";
import type { CompiledPolicy, GrantSet, StoredResource, Target, Verdict } from "../../engine/model.js";
import { type AccountState, principalOf, type UserState } from "./account-state.js";

// Shares are too many to cache, so they come with their resource. On that resource a share counts as a grant in its
// project does, which is what leaves out the `iam` actions.

/** Where the policies that shares name are looked up. */
export interface PolicySource {
  state: AccountState;
  catalog: Catalog;
}

/** A policy that a user or a group holds on one resource. */
export interface ResourceShare {
  holderId: string;
  policyId: string;
  /** Milliseconds since 1970. */
  expiresAt: number | null;
}

/** Shares as one grant in these projects, which lasts as long as the longest of them. */
export interface SharedGrant extends ResourceShare {
  projectIds: string[];
}

const UUID_LENGTH = 36;

/**
 * A subquery for a resource's shares, ended ones included, or null. `isWanted` calls the table `s`. Every check of a
 * resource runs it, and PostgreSQL writes this text in half the time of JSON.
 */
export function selectShares(accountId: SQLWrapper, resourceId: SQLWrapper, isWanted = sql`true`): SQL {
  return sql`(select string_agg(concat(s.user_id, s.group_id, s.policy_id, round(extract(epoch from s.expires_at) * 1000)), ',')
    from shares s where s.account_id = ${accountId} and s.resource_id = ${resourceId} and ${isWanted})`;
}

export function unpackShares({ packedShares }: Pick<StoredResource, "packedShares">): ResourceShare[] {
  return (packedShares?.split(",") ?? []).map((share) => ({
    holderId: share.slice(0, UUID_LENGTH),
    policyId: share.slice(UUID_LENGTH, 2 * UUID_LENGTH),
    expiresAt: share.length > 2 * UUID_LENGTH ? Number(share.slice(2 * UUID_LENGTH)) : null,
  }));
}

export function hasDeny(policy: CompiledPolicy): boolean {
  return policy.statements.some(({ effect }) => effect === "Deny");
}

/** Undefined where a share gives nothing: a changed catalog may have dropped its policy, or put a Deny into it. */
export function sharedPolicy({ state, catalog }: PolicySource, policyId: string): CompiledPolicy | undefined {
  const policy = (state.policies.get(policyId) ?? catalog.systemPolicies.get(policyId))?.compiled;
  return policy && !hasDeny(policy) ? policy : undefined;
}

export function asGrants(policy: CompiledPolicy, projectIds: readonly string[]): GrantSet {
  return indexGrants(projectIds.map((projectId) => ({ policy, region: null, projectId })));
}

/** The user and their groups: those whose shares count for the user. */
export function holderIdsOf(user: UserState): string[] {
  return [user.id, ...user.groupIds];
}

/** The target's shares that count for the user now. */
export function sharesOf(user: UserState, target: Target): ResourceShare[] {
  return unpackShares(target).filter(
    ({ holderId, expiresAt }) =>
      (holderId === user.id || user.groupIds.includes(holderId)) && (expiresAt ?? Infinity) > Date.now(),
  );
}

/**
 * A share of the target that allows what the user's grants did not. Shares only add: one that does not allow the
 * request leaves the verdict of the grants as it was.
 */
export function allowingShare(
  source: PolicySource,
  user: UserState,
  { action, target, context }: Question,
  byGrants: Verdict,
): ResourceShare | undefined {
  const { projectId, packedShares } = target;
  if (!packedShares || projectId === null || (byGrants.reason !== "NO_MATCH" && byGrants.reason !== "ERROR")) return;
  const { state } = source;
  return sharesOf(user, target).find(({ policyId }) => {
    const policy = sharedPolicy(source, policyId);
    if (!policy) return false;
    // An ERROR may be that of a Deny, which a share must not get past.
    const grants = byGrants.reason === "ERROR" ? principalOf(state, user).grantSets : [];
    const grantSets = [...grants, asGrants(policy, [projectId])];
    return decide({ account: state.account, user, grantSets }, action, target, context).allowed;
  });
}

/** The verdict of the user's grants, with the target's shares counted. */
export function withShares(source: PolicySource, user: UserState, question: Question, byGrants: Verdict): Verdict {
  return allowingShare(source, user, question, byGrants) ? ALLOWED : byGrants;
}
