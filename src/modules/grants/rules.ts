import { eq, isNotNull, isNull, type SQL, sql } from "drizzle-orm";
import type { HeldGrant } from "../../core/state/account-state.js";
import { requireAction } from "../../core/authorization/authorize.js";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage } from "../../core/state/loaders.js";
import { projectIdIn, regionNamed } from "../../core/state/lookups.js";
import type { Write } from "../../core/write/write.js";
import { distinct } from "../../common/collections.js";
import { badInput, found, limitExceeded } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { LIMITS } from "../../common/limits.js";
import { amongIds, ifGiven, inAccount } from "../../db/conditions.js";
import { byAge } from "../../db/list-query.js";
import type { Page, PageArgs } from "../../common/pages.js";
import { type GrantRow, grants } from "../../db/tables/grants.js";
import type { GroupRow } from "../../db/tables/groups.js";
import { policyLevel } from "../../engine/language/level.js";
import { visibleProject } from "../projects/operations.js";
import { getGroup } from "../groups/operations.js";

export interface GrantScope {
  region: string | null;
  projectId: string | null;
}

const OF_KIND = {
  ACCOUNT: sql`${isNull(grants.region)} and ${isNull(grants.projectId)}`,
  REGION: isNotNull(grants.region),
  PROJECT: isNotNull(grants.projectId),
};

const REVOKING_ACTION = {
  ACCOUNT: "iam:permissions:revokeRoleFromGroupOnDomain",
  REGION: "iam:permissions:revokeRoleFromGroupOnProject",
  PROJECT: "iam:permissions:revokeRoleFromGroupOnEnterpriseProject",
};

export function kindOf({ region, projectId }: GrantScope): keyof typeof OF_KIND {
  if (projectId !== null) return "PROJECT";
  return region === null ? "ACCOUNT" : "REGION";
}

/** Where a grant applies, in the words of a message. A project that the caller cannot see goes by its id. */
export async function describeScope(caller: Caller, { region, projectId }: GrantScope): Promise<string> {
  const project = projectId === null ? null : await visibleProject(caller, projectId);
  if (projectId !== null) return project ? `in project "${project.name}"` : `in project ${projectId}`;
  return region === null ? "account-wide" : `in region "${region}"`;
}

interface GrantsArgs extends PageArgs {
  scope?: { kind?: keyof typeof OF_KIND | null; region?: string | null; projectId?: string | null } | null;
}

export function listGrants(
  caller: Caller,
  of: "groupId" | "policyId",
  parentId: string,
  args: GrantsArgs,
): Page<GrantRow> {
  const inScope = [
    ifGiven(args.scope?.kind, (kind) => OF_KIND[kind]),
    ifGiven(args.scope?.region, (region) => eq(grants.region, regionNamed(caller, region))),
    ifGiven(args.scope?.projectId, (id) => eq(grants.projectId, projectIdIn(caller, id))),
  ];
  const where = (parent: SQL) => inAccount(grants, caller.accountId, eq(grants[of], parent), ...inScope);
  return loadPage(caller, { name: `grants by ${of}`, args, parentId, table: grants, order: byAge(grants), where });
}

export function grantsIn(caller: Caller, groupId: string, { region, projectId }: GrantScope): HeldGrant[] {
  const group = found(caller.state.groups.get(groupId), "group");
  return group.grants.all.filter((grant) => grant.region === region && grant.projectId === projectId);
}

function checkGrantable(write: Write, policyId: string, scope: GrantScope): void {
  const { catalog } = write.services;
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
  const revokedIds = held.filter((grant) => !after.includes(grant.policyId)).map((grant) => grant.id);
  if (revokedIds.length > 0) requireAction(write, REVOKING_ACTION[kindOf(scope)]);
  if (scope.projectId !== null && after.length > LIMITS.policiesInProject) {
    throw limitExceeded(
      "POLICIES_IN_PROJECT",
      `A group holds at most ${LIMITS.policiesInProject} policies in one project.`,
    );
  }
  for (const policyId of added) checkGrantable(write, policyId, scope);

  const { accountId, db } = write;
  if (revokedIds.length > 0)
    await db.delete(grants).where(inAccount(grants, accountId, amongIds(grants.id, revokedIds)));
  if (added.length > 0) {
    const rows = added.map((policyId) => {
      const customPolicyId = write.state.policies.get(policyId)?.id ?? null;
      return { accountId, id: newId(), groupId, policyId, customPolicyId, ...scope };
    });
    await db.insert(grants).values(rows);
  }
  if (revokedIds.length + added.length > 0) write.effects.touched.push({ groups: [groupId] });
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

/** Account-wide without a region. */
export async function setGroupPolicies(
  write: Write,
  groupId: string,
  region: string | null,
  policyIds: string[],
): Promise<GroupRow> {
  const scope = { region: region === null ? null : regionNamed(write, region), projectId: null };
  await setPolicies(write, groupId, scope, policyIds);
  return getGroup(write, groupId);
}
