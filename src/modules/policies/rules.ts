import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import type { Catalog } from "../../catalog/catalog.js";
import { ApiError, badInput, conflict } from "../../common/errors.js";
import { description, entityName } from "../../common/input.js";
import { nameKey } from "../../common/names.js";
import { refuseTwin } from "../../core/references/lookup.js";
import type { HeldGrant } from "../../core/state/account-state.js";
import { systemPoliciesIn } from "../../core/state/system-policies.js";
import type { Write } from "../../core/write/transaction.js";
import type { Diagnostic, PolicyDocument, PolicyLevel } from "../../engine/document.js";
import { policyLevel } from "../../engine/language/level.js";
import { readPolicy } from "../../engine/language/read.js";
import { describeScope } from "../projects/store.js";
import type { PolicyView } from "./store.js";
import { getPolicy } from "./store.js";

/** The policy as it would be stored, or an error that carries all its diagnostics. */
export function requireDocument(catalog: Catalog, input: unknown, level?: PolicyLevel | null): PolicyDocument {
  const { document, diagnostics } = readPolicy(input, { catalog, level: level ?? null, lint: false });
  if (document) return document;

  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "ERROR");
  const first = [errors[0]?.path, errors[0]?.message].filter(Boolean).join(": ");
  const message = `The policy is refused. ${first}${errors.length > 1 ? ' See "diagnostics" for the other errors.' : ""}`;
  if (!errors.some((error) => error.code.startsWith("LIMIT_")))
    throw new ApiError("BAD_USER_INPUT", message, { diagnostics });
  throw new ApiError("LIMIT_EXCEEDED", message, { reason: "POLICY_SIZE", diagnostics });
}

// Linting a large policy is slow, and a list asks for it on every row.
const linted = new WeakMap<Catalog, LRUCache<string, Diagnostic[]>>();

export function diagnosticsOf(catalog: Catalog, document: PolicyDocument): Diagnostic[] {
  const cache = linted.get(catalog) ?? new LRUCache({ maxSize: 20_000, sizeCalculation: (found) => found.length + 1 });
  linted.set(catalog, cache);
  const key = hash("sha256", JSON.stringify(document));
  const diagnostics = cache.get(key) ?? readPolicy(document, { catalog }).diagnostics;
  cache.set(key, diagnostics);
  return diagnostics;
}

const NAMED_GRANTS = 5;

export const newPolicy = z.object({
  name: entityName,
  description: description(),
  level: z.enum(["GLOBAL", "REGIONAL", "MIXED"]).nullish(),
  document: z.unknown().optional(),
  templateId: z.string().nullish(),
});

export const policyChanges = z.object({
  name: entityName.optional(),
  description: description(),
  document: z.unknown().optional(),
  ifVersion: z.number().nullish(),
});

export function refuseTakenName(write: Write, name: string, id?: string): void {
  refuseTwin(write, "policy", name, new Set([id]));
  const systemPolicies = systemPoliciesIn(write.state, write.server.catalog);
  if (!systemPolicies.some((policy) => nameKey(policy.name) === nameKey(name))) return;
  throw conflict("NAME_TAKEN", "A system policy has this name. Choose another.");
}

export async function getCustomPolicy(write: Write, id: string): Promise<PolicyView> {
  const policy = await getPolicy(write, id);
  if (policy.kind === "CUSTOM") return policy;
  throw conflict("SYSTEM_POLICY", "A system policy cannot be changed or deleted. Use it as a template instead.");
}

function grantsOf(write: Write, policyId: string): HeldGrant[] {
  return [...write.state.groups.values()].flatMap((group) =>
    group.grants.all.filter((grant) => grant.policyId === policyId),
  );
}

/** A region's grant of a GLOBAL policy would do nothing. */
export function refuseGlobalInRegion(write: Write, policyId: string, document: PolicyDocument): void {
  if (policyLevel(document, write.server.catalog.vocabulary) !== "GLOBAL") return;
  const region = grantsOf(write, policyId).find((grant) => grant.region !== null)?.region;
  if (!region) return;
  throw badInput("document", `It would be GLOBAL, and is granted in the region ${region}. Revoke that first.`);
}

async function describeGrant(write: Write, grant: HeldGrant): Promise<string> {
  return `to group "${write.state.groups.get(grant.groupId)?.name}" ${await describeScope(write, grant)}`;
}

export async function refuseIfInUse(write: Write, policyId: string): Promise<void> {
  const held = grantsOf(write, policyId);
  if (held.length === 0) return;
  const places = await Promise.all(held.slice(0, NAMED_GRANTS).map((grant) => describeGrant(write, grant)));
  if (held.length > NAMED_GRANTS) places.push(`and ${held.length - NAMED_GRANTS} more times`);
  throw conflict("POLICY_IN_USE", `The policy is granted ${places.join(", ")}. Revoke it there first.`);
}
