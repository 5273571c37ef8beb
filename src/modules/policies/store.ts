import type { SQL } from "drizzle-orm";
import { eq, sql } from "drizzle-orm";
import type { Catalog, SystemPolicy } from "../../catalog/catalog.js";
import { only } from "../../common/collections.js";
import { found } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { filterText } from "../../common/input.js";
import { nameKey, pickByName } from "../../common/names.js";
import type { ListOrder, Page, PageArgs } from "../../common/pages.js";
import { pageInMemory } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage, once, rowLoader } from "../../core/state/loaders.js";
import { asKnownIn, systemPoliciesIn } from "../../core/state/system-policies.js";
import { touch, writable } from "../../core/write/store-access.js";
import type { Transaction, Write } from "../../core/write/transaction.js";
import type { NameFilter } from "../../db/conditions.js";
import { inAccount, named, renamed } from "../../db/conditions.js";
import type { SortOrder } from "../../db/list-query.js";
import type { PolicyRow } from "../../db/tables/policies.js";
import { policies, policyVersions } from "../../db/tables/policies.js";
import type { PolicyDocument, PolicyLevel } from "../../engine/document.js";
import { policyLevel } from "../../engine/language/level.js";
import { foldCase } from "../../engine/text.js";

export interface PolicyView extends Omit<PolicyRow, "accountId" | "nameKey"> {
  kind: "SYSTEM" | "CUSTOM";
  level: PolicyLevel;
}

const loadCustomPolicy = rowLoader("policy", policies);

const SORT_KEYS = {
  CREATED_AT: (policy: PolicyView) => policy.createdAt.toISOString(),
  NAME: (policy: PolicyView) => nameKey(policy.name),
  KIND: (policy: PolicyView) => (policy.kind === "SYSTEM" ? "0" : "1"),
  DESCRIPTION: (policy: PolicyView) => foldCase(policy.description),
};

function systemView({ compiled: _, yieldsName: __, ...policy }: SystemPolicy): PolicyView {
  return { ...policy, kind: "SYSTEM", version: 1, createdAt: new Date(0), updatedAt: new Date(0) };
}

function customView(catalog: Catalog, row: PolicyRow): PolicyView {
  return { ...row, kind: "CUSTOM", level: policyLevel(row.document, catalog.vocabulary) };
}

export async function getPolicy(caller: Caller, id: string): Promise<PolicyView> {
  const { catalog } = caller.server;
  const system = catalog.systemPolicies.get(id);
  return system
    ? systemView(asKnownIn(caller.state, system))
    : customView(catalog, found(await loadCustomPolicy(caller, id), "policy"));
}

interface PoliciesArgs extends PageArgs, NameFilter {
  kind?: PolicyView["kind"] | null;
  orderBy?: ListOrder<keyof typeof SORT_KEYS> | null;
}

/** Paged in memory: system policies are not in the database, and a quota keeps the others few. */
export async function listPolicies(caller: Caller, args: PoliciesArgs): Promise<Page<PolicyView>> {
  const { catalog } = caller.server;
  const [part, whole] = [filterText(args.search, "search"), filterText(args.name, "name")];
  const all = await once(caller, "policies", async () => {
    const custom = await caller.db.select().from(policies).where(inAccount(policies, caller.accountId));
    return [
      ...systemPoliciesIn(caller.state, catalog).map(systemView),
      ...custom.map((row) => customView(catalog, row)),
    ];
  });
  const order = args.orderBy ?? { field: "CREATED_AT", direction: "ASC" };
  const alike = whole === null ? all : all.filter(({ name }) => nameKey(name) === nameKey(whole));
  const spelt = whole === null ? undefined : pickByName(alike, whole, ({ name }) => [name]);
  const rows = (spelt ? [spelt] : alike)
    .filter((policy) => policy.kind === (args.kind ?? policy.kind))
    .filter(({ name }) => nameKey(name).includes(nameKey(part ?? "")))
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

export async function getVersion(caller: Caller, id: string, version: number): Promise<PolicyDocument> {
  const wanted = [eq(policyVersions.policyId, id), eq(policyVersions.version, version)];
  const [row] = await caller.db
    .select()
    .from(policyVersions)
    .where(inAccount(policyVersions, caller.accountId, ...wanted));
  return found(row, "version of this policy").document;
}

export type PolicyDetails = Pick<PolicyRow, "name" | "description" | "document">;

async function keepVersion(tx: Transaction, { accountId, id, version, document }: PolicyRow): Promise<void> {
  await writable(tx).insert(policyVersions).values({ accountId, policyId: id, version, document });
}

export async function insertPolicy({ tx, server }: Write, details: PolicyDetails): Promise<PolicyView> {
  const values = { accountId: tx.accountId, id: newId(), ...details, ...named(details.name) };
  touch(tx, { policies: [values.id] });
  const row = only(await writable(tx).insert(policies).values(values).returning());
  await keepVersion(tx, row);
  return customView(server.catalog, row);
}

export function isNewVersion(before: PolicyView, document: PolicyDocument): boolean {
  return JSON.stringify(document) !== JSON.stringify(before.document);
}

export async function updatePolicy(
  { tx, server }: Write,
  before: PolicyView,
  { name, description, document }: PolicyDetails,
): Promise<PolicyView> {
  const isNew = isNewVersion(before, document);
  if (isNew || name !== before.name) touch(tx, { policies: [before.id] });
  const row = only(
    await writable(tx)
      .update(policies)
      .set({
        ...renamed(before, name),
        description,
        document,
        version: before.version + Number(isNew),
        updatedAt: sql`now()`,
      })
      .where(inAccount(policies, tx.accountId, eq(policies.id, before.id)))
      .returning(),
  );
  if (isNew) await keepVersion(tx, row);
  return customView(server.catalog, row);
}

export async function deletePolicy(tx: Transaction, id: string): Promise<void> {
  touch(tx, { policies: [id] });
  await writable(tx)
    .delete(policies)
    .where(inAccount(policies, tx.accountId, eq(policies.id, id)));
}
