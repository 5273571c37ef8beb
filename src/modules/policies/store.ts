import { eq, type SQL } from "drizzle-orm";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage, once, rowLoader } from "../../core/state/loaders.js";
import type { Catalog, SystemPolicy } from "../../catalog/catalog.js";
import { found } from "../../common/errors.js";
import { filterText } from "../../common/input.js";
import { inAccount, type NameFilter } from "../../db/conditions.js";
import type { SortOrder } from "../../db/list-query.js";
import { type ListOrder, type Page, type PageArgs, pageInMemory } from "../../common/pages.js";
import { type PolicyRow, policies, policyVersions } from "../../db/tables/policies.js";
import type { PolicyLevel } from "../../engine/document.js";
import { policyLevel } from "../../engine/language/level.js";
import { foldCase } from "../../engine/text.js";

export interface PolicyView extends Omit<PolicyRow, "accountId" | "nameKey"> {
  kind: "SYSTEM" | "CUSTOM";
  level: PolicyLevel;
}

const loadCustomPolicy = rowLoader("policy", policies);

const SORT_KEYS = {
  CREATED_AT: (policy: PolicyView) => policy.createdAt.toISOString(),
  NAME: (policy: PolicyView) => foldCase(policy.name),
  KIND: (policy: PolicyView) => (policy.kind === "SYSTEM" ? "0" : "1"),
  DESCRIPTION: (policy: PolicyView) => foldCase(policy.description),
};

function systemView({ compiled: _, ...policy }: SystemPolicy): PolicyView {
  return { ...policy, kind: "SYSTEM", version: 1, createdAt: new Date(0), updatedAt: new Date(0) };
}

export function customView(catalog: Catalog, row: PolicyRow): PolicyView {
  return { ...row, kind: "CUSTOM", level: policyLevel(row.document, catalog.vocabulary) };
}

export async function getPolicy(caller: Caller, id: string): Promise<PolicyView> {
  const { catalog } = caller.services;
  const system = catalog.systemPolicies.get(id);
  return system ? systemView(system) : customView(catalog, found(await loadCustomPolicy(caller, id), "policy"));
}

interface PoliciesArgs extends PageArgs, NameFilter {
  kind?: PolicyView["kind"] | null;
  orderBy?: ListOrder<keyof typeof SORT_KEYS> | null;
}

/** Paged in memory: system policies are not in the database, and a quota keeps the others few. */
export async function listPolicies(caller: Caller, args: PoliciesArgs): Promise<Page<PolicyView>> {
  const { catalog } = caller.services;
  const [part, whole] = [filterText(args.search, "search"), filterText(args.name, "name")];
  const all = await once(caller, "policies", async () => {
    const custom = await caller.db.select().from(policies).where(inAccount(policies, caller.accountId));
    return [...[...catalog.systemPolicies.values()].map(systemView), ...custom.map((row) => customView(catalog, row))];
  });
  const order = args.orderBy ?? { field: "CREATED_AT", direction: "ASC" };
  const rows = all
    .filter((policy) => policy.kind === (args.kind ?? policy.kind))
    .filter(({ name }) => foldCase(name).includes(foldCase(part ?? "")) && foldCase(name) === foldCase(whole ?? name))
    .map((node) => ({ node, position: [SORT_KEYS[order.field](node), node.id] as const }));
  return pageInMemory(rows, args, order);
}

const NEWEST_FIRST: SortOrder = {
  name: "VERSION DESC",
  key: policyVersions.version,
  keyType: "integer",
  id: policyVersions.policyId,
  descending: true,
};

export function listVersions(
  caller: Caller,
  policy: PolicyView,
  args: PageArgs,
): Page<Pick<PolicyView, "version" | "document" | "createdAt">> {
  if (policy.kind === "SYSTEM") {
    return pageInMemory([{ node: policy, position: ["1", policy.id] }], args, { field: "VERSION", direction: "DESC" });
  }
  const where = (parent: SQL) => inAccount(policyVersions, caller.accountId, eq(policyVersions.policyId, parent));
  return loadPage(caller, {
    name: "versions",
    args,
    parentId: policy.id,
    table: policyVersions,
    order: NEWEST_FIRST,
    bulk: policyVersions.document,
    where,
  });
}
