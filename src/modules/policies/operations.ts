import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { HeldGrant } from "../../core/state/account-state.js";
import { requireAction } from "../../core/authorization/authorize.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/write.js";
import { only, pick } from "../../common/collections.js";
import { badInput, conflict, found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { description, entityName, parseInput } from "../../common/input.js";
import { inAccount, named } from "../../db/conditions.js";
import { type PolicyRow, policies, policyVersions } from "../../db/tables/policies.js";
import { describeScope } from "../grants/rules.js";
import type { PolicyDocument } from "../../engine/document.js";
import { policyLevel } from "../../engine/language/level.js";
import { foldCase } from "../../engine/text.js";
import { requireDocument } from "./rules.js";
import { customView, getPolicy, type PolicyView } from "./store.js";

const NAMED_GRANTS = 5;

const newPolicy = z.object({
  name: entityName,
  description: description(),
  level: z.enum(["GLOBAL", "REGIONAL", "MIXED"]).nullish(),
  document: z.unknown().optional(),
  templateId: z.string().nullish(),
});

const policyChanges = z.object({
  name: entityName.optional(),
  description: description(),
  document: z.unknown().optional(),
  ifVersion: z.number().nullish(),
});

const audited = (policy: PolicyView) => pick(policy, "name", "description", "version", "document");

function refuseSystemName(write: Write, name: string): void {
  const systemPolicies = [...write.services.catalog.systemPolicies.values()];
  if (!systemPolicies.some((policy) => foldCase(policy.name) === foldCase(name))) return;
  throw conflict("NAME_TAKEN", "A system policy has this name. Choose another.");
}

async function getCustomPolicy(write: Write, id: string): Promise<PolicyView> {
  const policy = await getPolicy(write, id);
  if (policy.kind === "CUSTOM") return policy;
  throw conflict("SYSTEM_POLICY", "A system policy cannot be changed or deleted. Use it as a template instead.");
}

function grantsOf(write: Write, policyId: string): HeldGrant[] {
  return [...write.state.groups.values()].flatMap((group) =>
    group.grants.all.filter((grant) => grant.policyId === policyId),
  );
}

async function keepVersion(write: Write, { accountId, id, version, document }: PolicyRow): Promise<void> {
  await write.db.insert(policyVersions).values({ accountId, policyId: id, version, document });
}

export async function createPolicy(write: Write, input: unknown): Promise<PolicyView> {
  const { catalog } = write.services;
  const { name, level, templateId, ...given } = parseInput(newPolicy, input);
  const isCopy = typeof templateId === "string";
  if (isCopy === ((given.document ?? null) !== null))
    throw badInput("input", 'Give either "document" or "templateId".');
  if (isCopy) requireAction(write, "iam:roles:getRole");
  const document = requireDocument(
    catalog,
    isCopy ? (await getPolicy(write, templateId)).document : given.document,
    level,
  );
  refuseSystemName(write, name);
  requireQuota(write, "CUSTOM_POLICIES");

  const values = {
    accountId: write.accountId,
    id: newId(),
    ...named(name),
    description: given.description ?? "",
    document,
  };
  const row = only(await write.db.insert(policies).values(values).returning());
  await keepVersion(write, row);
  const policy = customView(catalog, row);
  write.effects.touched.push({ policies: [row.id] });
  write.audit({ targetIds: [row.id], after: audited(policy) });
  return policy;
}

async function save(
  write: Write,
  before: PolicyView,
  { name, description, document }: { name: string; description: string; document: PolicyDocument },
): Promise<PolicyView> {
  const { catalog } = write.services;
  const isNewVersion = JSON.stringify(document) !== JSON.stringify(before.document);
  const becomesGlobal = isNewVersion && policyLevel(document, catalog.vocabulary) === "GLOBAL";
  const region = becomesGlobal && grantsOf(write, before.id).find((grant) => grant.region !== null)?.region;
  if (region)
    throw badInput("document", `It would be GLOBAL, and is granted in the region ${region}. Revoke that first.`);
  if (foldCase(name) !== foldCase(before.name)) refuseSystemName(write, name);

  const version = before.version + Number(isNewVersion);
  const row = only(
    await write.db
      .update(policies)
      .set({ ...named(name), description, document, version, updatedAt: sql`now()` })
      .where(inAccount(policies, write.accountId, eq(policies.id, before.id)))
      .returning(),
  );
  if (isNewVersion) await keepVersion(write, row);
  if (isNewVersion || name !== before.name) write.effects.touched.push({ policies: [row.id] });
  const after = customView(catalog, row);
  write.audit({ targetIds: [row.id], before: audited(before), after: audited(after) });
  return after;
}

export async function updatePolicy(write: Write, id: string, input: unknown): Promise<PolicyView> {
  const before = await getCustomPolicy(write, id);
  const {
    name = before.name,
    description = before.description,
    ifVersion,
    ...given
  } = parseInput(policyChanges, input);
  if ((ifVersion ?? before.version) !== before.version) {
    throw conflict("STALE", `The policy is at version ${before.version} by now. Read it again, and redo your change.`);
  }
  const document =
    given.document === undefined ? before.document : requireDocument(write.services.catalog, given.document);
  return save(write, before, { name, description, document });
}

export async function restorePolicyVersion(write: Write, id: string, version: number): Promise<PolicyView> {
  const before = await getCustomPolicy(write, id);
  const [earlier] = await write.db
    .select()
    .from(policyVersions)
    .where(
      inAccount(policyVersions, write.accountId, eq(policyVersions.policyId, id), eq(policyVersions.version, version)),
    );
  return save(write, before, { ...before, document: found(earlier, "version of this policy").document });
}

async function describeGrant(write: Write, grant: HeldGrant): Promise<string> {
  return `to group "${write.state.groups.get(grant.groupId)?.name}" ${await describeScope(write, grant)}`;
}

export async function deletePolicy(write: Write, id: string): Promise<string> {
  const policy = await getCustomPolicy(write, id);
  const grants = grantsOf(write, id);
  if (grants.length > 0) {
    const places = await Promise.all(grants.slice(0, NAMED_GRANTS).map((grant) => describeGrant(write, grant)));
    if (grants.length > NAMED_GRANTS) places.push(`and ${grants.length - NAMED_GRANTS} more times`);
    throw conflict("POLICY_IN_USE", `The policy is granted ${places.join(", ")}. Revoke it there first.`);
  }
  await write.db.delete(policies).where(inAccount(policies, write.accountId, eq(policies.id, id)));
  write.effects.touched.push({ policies: [id] });
  write.audit({ targetIds: [id], before: audited(policy) });
  return id;
}
