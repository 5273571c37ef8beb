import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Catalog } from "../../catalog/catalog.js";
import { millisecondsOf } from "../../db/conditions.js";
import { decide } from "../../engine/evaluate/decide.js";
import { indexGrants } from "../../engine/evaluate/grants.js";
import type { Question } from "../../engine/evaluate/request.js";
import { ALLOWED } from "../../engine/evaluate/verdict.js";
import type { CompiledPolicy, GrantSet, ResourceShare, Verdict } from "../../engine/model.js";
import { type AccountState, principalOf, type UserState } from "./account-state.js";

// Shares are too many to cache, so they come with their resource. On that resource a share counts as a grant in its
// project does, which is what leaves out the `iam` actions.

/** Where the policies that shares name are looked up. */
export interface PolicySource {
  state: AccountState;
  catalog: Catalog;
}

/** A subquery for a resource's shares as JSON, ended ones included. It is null when there are none. */
export function selectShares(accountId: SQLWrapper, resourceId: SQLWrapper, holderIds?: SQL): SQL {
  const isWanted = holderIds ? sql`coalesce(s.user_id, s.group_id) = any(${holderIds})` : sql`true`;
  return sql`(select json_agg(share) from (
    select coalesce(s.user_id, s.group_id) as "holderId", s.policy_id as "policyId",
      ${millisecondsOf(sql`s.expires_at`)} as "expiresAt"
    from shares s where s.account_id = ${accountId} and s.resource_id = ${resourceId} and ${isWanted}) share)`;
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

/** Those of the shares that count for the user now. */
export function sharesOf(user: UserState, shares: readonly ResourceShare[] | null | undefined): ResourceShare[] {
  return (shares ?? []).filter(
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
  const { projectId, shares } = target;
  if (!shares || projectId === null || (byGrants.reason !== "NO_MATCH" && byGrants.reason !== "ERROR")) return;
  const { state } = source;
  return sharesOf(user, shares).find(({ policyId }) => {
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
