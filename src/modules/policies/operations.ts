import { pick } from "../../common/collections.js";
import { badInput, conflict } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { parseInput, withoutUnchanged } from "../../common/input.js";
import type { PageArgs } from "../../common/pages.js";
import { requireAction } from "../../core/authorization/authorize.js";
import { PART_OF_PARENT, policy, SIGNED_IN } from "../../core/authorization/guards.js";
import type { OfParent } from "../../core/operation.js";
import { defineMutation, defineQuery } from "../../core/operation.js";
import { paced } from "../../core/state/pacing.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/transaction.js";
import type { PolicyDocument, PolicyLevel } from "../../engine/document.js";
import { readPolicy } from "../../engine/language/read.js";
import { foldCase } from "../../engine/text.js";
import { refuseDenyIfShared, releasePolicy } from "../shares/rules.js";
import {
  diagnosticsOf,
  getCustomPolicy,
  newPolicy,
  policyChanges,
  refuseGlobalInRegion,
  refuseIfInUse,
  refuseTakenName,
  requireDocument,
} from "./rules.js";
import * as store from "./store.js";

export type { PolicyView } from "./store.js";

const audited = (policy: store.PolicyView) => pick(policy, "name", "description", "version", "document");

export const listServices = defineQuery({
  name: "listServices",
  guard: SIGNED_IN,
  run: (caller) => caller.server.catalog.services,
});

export const getPolicy = defineQuery({
  name: "getPolicy",
  idOf: "policy",
  guard: policy("iam:roles:getRole"),
  run: (caller, { id }: { id: string }) => store.getPolicy(caller, id),
});

export const listPolicies = defineQuery({
  name: "listPolicies",
  guard: policy("iam:roles:listRoles"),
  run: store.listPolicies,
});

export const listVersions = defineQuery({
  name: "listVersions",
  guard: policy("iam:roles:getRole"),
  run: (caller, { parent, ...args }: OfParent<store.PolicyView> & PageArgs) => store.listVersions(caller, parent, args),
});

export const listDiagnostics = defineQuery({
  name: "listDiagnostics",
  guard: PART_OF_PARENT,
  run: (caller, { parent }: OfParent<{ document: PolicyDocument }>) =>
    paced(caller, () => diagnosticsOf(caller.server.catalog, parent.document)),
});

export const validatePolicy = defineQuery({
  name: "validatePolicy",
  heavy: true,
  guard: SIGNED_IN,
  async run(caller, { document, level = null }: { document: unknown; level?: PolicyLevel | null | undefined }) {
    const read = await paced(caller, () => readPolicy(document, { catalog: caller.server.catalog, level }));
    return { ...read, valid: read.document !== null };
  },
});

export const createPolicy = defineMutation({
  name: "createPolicy",
  heavy: true,
  guard: policy("iam:roles:createRole"),
  async run(write, { input }: { input: Given<typeof newPolicy> }) {
    const { name, level, templateId, description = "", ...given } = parseInput(newPolicy, input);
    const isCopy = typeof templateId === "string";
    if (isCopy === ((given.document ?? null) !== null)) {
      throw badInput("input", 'Give either "document" or "templateId".');
    }
    if (isCopy) requireAction(write, "iam:roles:getRole");
    const source = isCopy ? (await store.getPolicy(write, templateId)).document : given.document;
    const document = requireDocument(write.server.catalog, source, level);
    refuseTakenName(write, name);
    requireQuota(write, "CUSTOM_POLICIES");

    const created = await store.insertPolicy(write, { name, description, document });
    write.audit({ targetIds: [created.id], after: audited(created) });
    return created;
  },
});

async function save(write: Write, before: store.PolicyView, details: store.PolicyDetails): Promise<store.PolicyView> {
  if (store.isNewVersion(before, details.document)) refuseGlobalInRegion(write, before.id, details.document);
  if (foldCase(details.name) !== foldCase(before.name)) refuseTakenName(write, details.name, before.id);
  await refuseDenyIfShared(write, before.id, details.document);
  const after = await store.updatePolicy(write, before, details);
  write.audit({ targetIds: [after.id], before: audited(before), after: audited(after) });
  return after;
}

export const updatePolicy = defineMutation({
  name: "updatePolicy",
  heavy: true,
  idOf: "policy",
  guard: policy("iam:roles:updateRole"),
  async run(write, { id, input }: { id: string; input: Given<typeof policyChanges> }) {
    const before = await getCustomPolicy(write, id);
    const {
      name = before.name,
      description = before.description,
      ifVersion,
      ...given
    } = parseInput(policyChanges, withoutUnchanged(input, before));
    if ((ifVersion ?? before.version) !== before.version) {
      throw conflict(
        "STALE",
        `The policy is at version ${before.version} by now. Read it again, and redo your change.`,
      );
    }
    const document =
      given.document === undefined ? before.document : requireDocument(write.server.catalog, given.document);
    return save(write, before, { name, description, document });
  },
});

export const restorePolicyVersion = defineMutation({
  name: "restorePolicyVersion",
  heavy: true,
  idOf: "policy",
  guard: policy("iam:roles:updateRole"),
  async run(write, { id, version }: { id: string; version: number }) {
    const before = await getCustomPolicy(write, id);
    return save(write, before, { ...before, document: await store.getVersion(write, id, version) });
  },
});

export const deletePolicy = defineMutation({
  name: "deletePolicy",
  idOf: "policy",
  guard: policy("iam:roles:deleteRole"),
  async run(write, { id }: { id: string }) {
    const before = await getCustomPolicy(write, id);
    await refuseIfInUse(write, id);
    await releasePolicy(write, id);
    await store.deletePolicy(write.tx, id);
    write.audit({ targetIds: [id], before: audited(before) });
    return id;
  },
});
