import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { pick } from "../../../common/collections.js";
import { nameKey } from "../../../common/names.js";
import { systemPoliciesIn } from "../../../core/state/system-policies.js";
import type { Work } from "../../../engine/analysis/work.js";
import type { PolicyDocument } from "../../../engine/document.js";
import { readPolicy } from "../../../engine/language/read.js";
import { updateAccountSettings } from "../../accounts/operations.js";
import { settingChanges } from "../../accounts/rules.js";
import { createPolicy, deletePolicy, updatePolicy } from "../../policies/operations.js";
import { newPolicy } from "../../policies/rules.js";
import * as projects from "../../projects/operations.js";
import { NEW_PROJECT } from "../../projects/rules.js";
import { createRegion, deleteRegion } from "../../regions/operations.js";
import { newRegion } from "../../regions/rules.js";
import type { Path } from "../findings.js";
import type { Names } from "../names.js";
import { inputOf, type Named, type Plan } from "../plan.js";
import { type Comparison, matchSection } from "./sections.js";

// The sections that grants refer to, and the settings.

export function planSettings({ plan, file, snapshot }: Comparison): void {
  const fields = plan.differences(settingChanges.shape, file.settings ?? {}, snapshot.settings, ["settings"]);
  if (fields.length === 0) return;
  plan.list({ action: "UPDATE", kind: "SETTINGS", name: plan.caller.state.account.name, fields });
  plan.step("finish", [["settings"]], (batch) => batch.run(updateAccountSettings, { input: inputOf(fields) }));
}

export function planRegions(comparison: Comparison): Names {
  const { plan } = comparison;
  const { matched, pruned, names } = matchSection(comparison, "regions", "region");
  const parentsFirst = matched.toSorted((a, b) => Number(Boolean(a.entry.parent)) - Number(Boolean(b.entry.parent)));
  for (const { entry, at, stored, thing } of parentsFirst) {
    const parent = entry.parent && names.require(entry.parent, plan.findings, [...at, "parent"])?.name;
    const fields = plan.differences(newRegion.shape, { ...entry, parent }, stored, at);
    if (stored) {
      for (const { name } of fields.filter((field) => field.name !== "name")) {
        plan.findings.fault(
          [...at, name],
          `A region's ${name} cannot be changed. Delete the region, and add it again.`,
        );
      }
      continue;
    }
    plan.list({ action: "CREATE", kind: "REGION", name: thing.name, fields });
    plan.step("create", [at], async (batch) => {
      thing.id = (await batch.run(createRegion, { input: inputOf(fields) })).name;
    });
  }
  for (const { name } of pruned.toSorted((a, b) => Number(a.parent === null) - Number(b.parent === null))) {
    plan.prune("finish", "regions", { kind: "REGION", name }, (batch) => batch.run(deleteRegion, { name }));
  }
  return names;
}

export function planProjects(comparison: Comparison): Names {
  const { plan } = comparison;
  const { matched, pruned, names } = matchSection(comparison, "projects", "project", ({ isDefault }) => isDefault);
  const rules = { ...NEW_PROJECT[plan.caller.server.catalog.profile].shape, enabled: z.boolean() };
  for (const { entry, at, stored, thing } of matched) {
    const fields = plan.differences(rules, entry, stored, at);
    const { enabled, ...input } = inputOf(fields);
    plan.list({ action: stored ? "UPDATE" : "CREATE", kind: "PROJECT", name: thing.name, fields });
    if (stored && enabled) plan.step("create", [at], (batch) => batch.run(projects.enableProject, pick(thing, "id")));
    if (Object.keys(input).length > 0) {
      plan.step("create", [at], async (batch) => {
        if (stored) await batch.run(projects.updateProject, { id: stored.id, input });
        else thing.id = (await batch.run(projects.createProject, { input })).id;
      });
    }
    // Last, since a disabled project takes no more groups.
    if (enabled === false) plan.step("finish", [at], (batch) => batch.run(projects.disableProject, pick(thing, "id")));
  }
  for (const { id, name, enabled } of pruned) {
    plan.prune("finish", "projects", { kind: "PROJECT", name }, async (batch) => {
      if (enabled) await batch.run(projects.disableProject, { id });
      await batch.run(projects.deleteProject, { id });
    });
  }
  return names;
}

/** The keys of a diagnostic's path, such as `Statement[0].Condition.Bool["a key"]`. */
function keysOf(path = ""): Path {
  const parts = path.matchAll(/\[(\d+)\]|\["(.*?)"\]|([^.[]+)/g);
  return Array.from(parts, ([, index, quoted, key]) => (index ? Number(index) : (quoted ?? key ?? "")));
}

function readDocument({ caller, findings }: Plan, given: unknown, at: Path): PolicyDocument | null {
  const { document, diagnostics } = readPolicy(given, { catalog: caller.server.catalog });
  for (const { severity, path, message } of diagnostics) {
    findings[severity === "ERROR" ? "fault" : "warn"]([...at, "document", ...keysOf(path)], message);
  }
  return document;
}

export interface PolicyNames {
  names: Names;
  /** As they will be. */
  documents: Map<Named, PolicyDocument>;
}

export function* planPolicies(comparison: Comparison): Work<PolicyNames> {
  const { plan, snapshot } = comparison;
  const { matched, pruned, names } = matchSection(comparison, "policies", "policy");
  const system = systemPoliciesIn(plan.caller.state, plan.caller.server.catalog);
  const documents = new Map<Named, PolicyDocument>([...system, ...snapshot.policies].map((one) => [one, one.document]));
  for (const { entry, at, stored, thing } of matched) {
    yield;
    if (!stored && system.some(({ name }) => nameKey(name) === nameKey(thing.name))) {
      plan.findings.fault([...at, "name"], "A system policy has this name. It can be granted without an entry here.");
    } else if (!stored && entry.document === undefined) plan.findings.fault(at, 'A new policy needs a "document".');
    const fields = plan.differences(pick(newPolicy.shape, "name", "description"), entry, stored, at);
    const isSame = (document: unknown) => document === undefined || isDeepStrictEqual(document, stored?.document);
    const document = isSame(entry.document) ? null : readDocument(plan, entry.document, at);
    if (document && !isSame(document)) {
      fields.push({ name: "document", before: stored?.document ?? null, after: document });
      documents.set(thing, document);
    }
    if (fields.length === 0) continue;
    plan.list({ action: stored ? "UPDATE" : "CREATE", kind: "POLICY", name: thing.name, fields });
    plan.step("create", [at], async (batch) => {
      if (stored) await batch.run(updatePolicy, { id: stored.id, input: inputOf(fields) });
      else thing.id = (await batch.run(createPolicy, { input: inputOf(fields) })).id;
    });
  }
  for (const { id, name } of pruned) {
    plan.prune("finish", "policies", { kind: "POLICY", name }, (batch) => batch.run(deletePolicy, { id }));
  }
  for (const policy of system) if (!names.find(policy.name)) names.add(policy);
  return { names, documents };
}
