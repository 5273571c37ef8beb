import { distinct } from "../../common/collections.js";
import { badInput, found, limitExceeded } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { requireAction } from "../../core/authorization/authorize.js";
import type { Caller } from "../../core/identity/caller.js";
import type { HeldGrant } from "../../core/state/account-state.js";
import type { Write } from "../../core/write/transaction.js";
import { policyLevel } from "../../engine/language/level.js";
import type { GrantScope } from "./store.js";
import { deleteGrants, insertGrants } from "./store.js";

const REVOKING_ACTION = {
  ACCOUNT: "iam:permissions:revokeRoleFromGroupOnDomain",
  REGION: "iam:permissions:revokeRoleFromGroupOnProject",
  PROJECT: "iam:permissions:revokeRoleFromGroupOnEnterpriseProject",
};

export function kindOf({ region, projectId }: GrantScope): keyof typeof REVOKING_ACTION {
  if (projectId !== null) return "PROJECT";
  return region === null ? "ACCOUNT" : "REGION";
}

function grantsIn(caller: Caller, groupId: string, { region, projectId }: GrantScope): HeldGrant[] {
  const group = found(caller.state.groups.get(groupId), "group");
  return group.grants.all.filter((grant) => grant.region === region && grant.projectId === projectId);
}

function checkGrantable(write: Write, policyId: string, scope: GrantScope): void {
  const { catalog } = write.server;
  const policy = found(write.state.policies.get(policyId) ?? catalog.systemPolicies.get(policyId), "policy");
  if (scope.region === null || policyLevel(policy.compiled.document, catalog.vocabulary) !== "GLOBAL") return;
  const message = `"${policy.name}" is GLOBAL, and would do nothing in a region. Grant it account-wide.`;
  throw badInput("policyIds", message);
}

/** Makes these the group's policies in one scope, and returns what they were and are. */
export async function replaceGrants(
  write: Write,
  groupId: string,
  scope: GrantScope,
  wanted: string[],
): Promise<{ before: string[]; after: string[] }> {
  const held = grantsIn(write, groupId, scope);
  const [before, after] = [held.map((grant) => grant.policyId), distinct(wanted)];
  const added = after.filter((id) => !before.includes(id));
  const revoked = held.filter((grant) => !after.includes(grant.policyId));
  if (revoked.length > 0) requireAction(write, REVOKING_ACTION[kindOf(scope)]);
  if (scope.projectId !== null && after.length > LIMITS.policiesInProject) {
    throw limitExceeded(
      "POLICIES_IN_PROJECT",
      `A group holds at most ${LIMITS.policiesInProject} policies in one project.`,
    );
  }
  for (const policyId of added) checkGrantable(write, policyId, scope);

  await deleteGrants(write.tx, revoked);
  await insertGrants(write, groupId, scope, added);
  return { before, after };
}

/** Replaces and audits. */
export async function setPolicies(
  write: Write,
  groupId: string,
  scope: GrantScope,
  policyIds: string[],
): Promise<void> {
  const { before, after } = await replaceGrants(write, groupId, scope, policyIds);
  write.audit({
    targetIds: [groupId, ...(scope.projectId ? [scope.projectId] : []), ...before, ...after],
    before: { ...scope, policyIds: before },
    after: { ...scope, policyIds: after },
  });
}

export function inProject(projectId: string): GrantScope {
  return { region: null, projectId };
}

export function policyIdsIn(caller: Caller, groupId: string, projectId: string): string[] {
  return grantsIn(caller, groupId, inProject(projectId)).map((grant) => grant.policyId);
}

export function isInProject(caller: Caller, groupId: string, projectId: string): boolean {
  return found(caller.state.groups.get(groupId), "group").projectIds.includes(projectId);
}
