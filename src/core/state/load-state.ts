import { and, asc, eq, gt, lte, type SQL, sql } from "drizzle-orm";
import type { Catalog } from "../../catalog/catalog.js";
import { byId, only } from "../../common/collections.js";
import { unauthenticated } from "../../common/errors.js";
import { isUuid } from "../../common/ids.js";
import { OverlayMap } from "../../common/overlay-map.js";
import { amongIds, inAccount, millisecondsOf } from "../../db/conditions.js";
import { type Reader, rowsOf } from "../../db/database.js";
import { arraySlot, prepared } from "../../db/prepared.js";
import { accounts, revisions, type Touched } from "../../db/tables/accounts.js";
import { policies } from "../../db/tables/policies.js";
import { compilePolicy } from "../../engine/evaluate/compile.js";
import { indexGrants } from "../../engine/evaluate/grants.js";
import { indexRegions } from "../../engine/evaluate/target.js";
import type { Tag } from "../../engine/model.js";
import type { AccountState, AccountVersion, GroupState, PolicyState, UserState } from "./account-state.js";
import { withUsersChanged } from "./as-of-now.js";

const ROWS_AT_ONCE = 2000;
const NO_TAGS: readonly Tag[] = [];

/** Stands in for a system policy that another server's catalog has and this one's lacks. */
const DENY_ALL = compilePolicy({ Version: "1.1", Statement: [{ Effect: "Deny", Action: ["*"] }] });

/** Some ids, or all. */
type Wanted = readonly string[] | "all";

/** Every wanted id starts out as removed, and stays so unless a row is found for it. */
function changesFor<V>(wanted: Wanted): Map<string, V | null> {
  return new Map(wanted === "all" ? [] : wanted.map((id) => [id, null]));
}

/** Reads the wanted rows of `select`, whose table is named `own`. */
function wantedRows<Row extends { id: string }>(select: SQL) {
  const selectByIds = prepared<{ accountId: string; ids: string[] }, Row>(
    (slot) =>
      sql`${select} where own.account_id = ${slot("accountId")} and own.id = any(${arraySlot(slot("ids"), "uuid")})`,
  );
  return async function* (db: Reader, accountId: string, wanted: Wanted): AsyncGenerator<Row[]> {
    if (wanted !== "all") {
      if (wanted.length > 0) yield await selectByIds(db, { accountId, ids: wanted.filter(isUuid) });
      return;
    }
    // In slices, so that neither a statement's time nor its result's memory grows with the account.
    for (let past = sql`true`; ; ) {
      const slice = sql`${select} where own.account_id = ${accountId} and ${past} order by own.id limit ${ROWS_AT_ONCE}`;
      const rows = await rowsOf<Row>(db, slice);
      yield rows;
      if (rows.length < ROWS_AT_ONCE) return;
      past = sql`own.id > ${rows.at(-1)?.id}`;
    }
  };
}

type GrantColumns = [id: string, policyId: string, region: string | null, projectId: string | null];

interface GroupColumns {
  id: string;
  name: string;
  is_directory_group: boolean;
  project_ids: string[];
  grants: GrantColumns[] | null;
}

const groupRows = wantedRows<GroupColumns>(
  sql`select own.id, own.name, own.is_directory_group,
    array(select project_id::text from project_groups where account_id = own.account_id and group_id = own.id) as project_ids,
    (select json_agg(json_build_array(id, policy_id, region, project_id) order by id)
      from grants where account_id = own.account_id and group_id = own.id) as grants
    from groups own`,
);

interface UserColumns {
  id: string;
  kind: UserState["kind"];
  name: string;
  is_owner: boolean;
  enabled: boolean;
  external_id: string | null;
  tags: Tag[];
  group_ids: string[];
  group_ends: [groupId: string, end: number][] | null;
  expires_at: number | null;
}

const userRows = wantedRows<UserColumns>(
  sql`select own.id, own.kind, own.name, own.is_owner, own.enabled, own.external_id, own.tags,
    array(select group_id::text from memberships where account_id = own.account_id and user_id = own.id order by 1) as group_ids,
    (select json_agg(json_build_array(group_id, ${millisecondsOf(sql`expires_at`)}) order by group_id)
      from memberships where account_id = own.account_id and user_id = own.id and expires_at is not null) as group_ends,
    case when own.kind = 'AGENCY' then (select ${millisecondsOf(sql`expires_at`)}
      from agencies where account_id = own.account_id and id = own.id) end as expires_at
    from users own`,
);

async function withPlaces(db: Reader, state: AccountState): Promise<AccountState> {
  const { id } = state.account;
  const places = only(
    await rowsOf<{ projects: { id: string; name: string }[] | null; regions: string[]; default_id: string }>(
      db,
      sql`select (select json_agg(json_build_object('id', id, 'name', name)) from projects where account_id = ${id}) as projects,
        array(select name from regions where account_id = ${id}) as regions,
        (select id from projects where account_id = ${id} and is_default) as default_id`,
    ),
  );
  const projects = byId(places.projects ?? []);
  const account = {
    ...state.account,
    projectIds: new Set(projects.keys()),
    defaultProjectId: places.default_id,
    regions: indexRegions(places.regions),
  };
  return {
    ...state,
    account,
    projects: new OverlayMap(projects),
    defaultProjectId: places.default_id,
    regionCount: places.regions.length,
  };
}

async function withPolicies(db: Reader, state: AccountState, wanted: Wanted): Promise<AccountState> {
  if (wanted.length === 0) return state;
  const changes = changesFor<PolicyState>(wanted);
  const rows = await db
    .select({ id: policies.id, name: policies.name, document: policies.document })
    .from(policies)
    .where(inAccount(policies, state.account.id, wanted === "all" ? undefined : amongIds(policies.id, wanted)));
  for (const { id, name, document } of rows) {
    changes.set(id, { id, name, compiled: compilePolicy(document), length: JSON.stringify(document).length });
  }

  const regranted = new Map<string, GroupState>();
  for (const group of state.groups.values()) {
    if (!group.grants.all.some((grant) => changes.has(grant.policyId))) continue;
    const grants = group.grants.all.map((grant) => ({
      ...grant,
      policy: changes.get(grant.policyId)?.compiled ?? grant.policy,
    }));
    regranted.set(group.id, { ...group, grants: indexGrants(grants) });
  }
  return { ...state, policies: state.policies.with(changes), groups: state.groups.with(regranted) };
}

async function withGroups(db: Reader, catalog: Catalog, state: AccountState, wanted: Wanted): Promise<AccountState> {
  const policyOf = (id: string) =>
    state.policies.get(id) ?? catalog.systemPolicies.get(id) ?? { id, compiled: DENY_ALL };
  // Many grants name the same place, and share one copy of its name or id.
  const places = new Map<string | null, string | null>();
  const shared = <T extends string | null>(place: T) => (places.get(place) ?? places.set(place, place).get(place)) as T;

  const changes = changesFor<GroupState>(wanted);
  for await (const rows of groupRows(db, state.account.id, wanted)) {
    for (const row of rows) {
      const grants = (row.grants ?? []).map(([id, policyId, region, projectId]) => {
        const { id: sharedId, compiled } = policyOf(policyId);
        return {
          id,
          groupId: row.id,
          policyId: sharedId,
          policy: compiled,
          region: shared(region),
          projectId: shared(projectId),
        };
      });
      changes.set(row.id, {
        id: row.id,
        name: row.name,
        isDirectoryGroup: row.is_directory_group,
        projectIds: row.project_ids.map(shared),
        grants: indexGrants(grants),
      });
    }
  }
  return { ...state, groups: state.groups.with(changes) };
}

async function withUsers(db: Reader, state: AccountState, wanted: Wanted): Promise<AccountState> {
  const changes = changesFor<UserState>(wanted);
  for await (const rows of userRows(db, state.account.id, wanted)) {
    for (const { id, kind, name, is_owner, enabled, external_id, group_ids, ...row } of rows) {
      // The group's own string, so that its members share one copy of it.
      const groupIds = group_ids.map((groupId) => state.groups.get(groupId)?.id ?? groupId);
      const tags = row.tags.length > 0 ? row.tags : NO_TAGS;
      const user: UserState = { id, kind, name, isOwner: is_owner, enabled, externalId: external_id, tags, groupIds };
      if (row.group_ends) user.groupEnds = new Map(row.group_ends);
      if (row.expires_at !== null) user.expiresAt = row.expires_at;
      changes.set(id, user);
    }
  }
  let { agencyCount } = state;
  for (const [id, user] of changes) {
    agencyCount += Number(user?.kind === "AGENCY") - Number(state.users.get(id)?.kind === "AGENCY");
  }
  return { ...withUsersChanged(state, changes), agencyCount };
}

/** The state with the touched parts read again. `db` must not change meanwhile: a snapshot, or a locked account. */
export async function reloadChanged(
  db: Reader,
  catalog: Catalog,
  state: AccountState,
  touched: readonly Touched[] | "all",
): Promise<AccountState> {
  const wanted = (kind: "users" | "groups" | "policies"): Wanted =>
    touched === "all" ? "all" : touched.flatMap((entry) => entry[kind] ?? []);
  let next = touched === "all" || touched.some((entry) => entry.places) ? await withPlaces(db, state) : state;
  next = await withPolicies(db, next, wanted("policies"));
  next = await withGroups(db, catalog, next, wanted("groups"));
  return withUsers(db, next, wanted("users"));
}

/** What was touched since `known`, up to `version` or else until now. Null when the log does not lead from there. */
export async function touchedSince(
  db: Reader,
  known: AccountState,
  version?: AccountVersion,
): Promise<Touched[] | null> {
  const upTo = version && lte(revisions.revision, version.revision);
  const entries = await db
    .select({ previousStamp: revisions.previousStamp, touched: revisions.touched })
    .from(revisions)
    .where(and(eq(revisions.accountId, known.account.id), gt(revisions.revision, known.revision), upTo))
    .orderBy(asc(revisions.revision));
  if (!version && entries.length === 0) return [];
  const isWhole = !version || entries.length === version.revision - known.revision;
  const unbroken = isWhole && entries[0]?.previousStamp === known.stamp;
  return unbroken ? entries.map((entry) => entry.touched) : null;
}

/** The account as `db` sees it, reading only what changed since `known` where that can be told. */
export async function loadState(
  db: Reader,
  catalog: Catalog,
  accountId: string,
  known: AccountState | undefined,
): Promise<AccountState> {
  const [row] = await db
    .select({
      name: accounts.name,
      revision: accounts.revision,
      stamp: accounts.stamp,
      suspended: sql<boolean>`${accounts.suspendedBy} is not null`,
    })
    .from(accounts)
    .where(eq(accounts.id, accountId));
  if (!row) throw unauthenticated();
  if (known?.stamp === row.stamp) return known;

  const { name, ...version } = row;
  const touched = known && (await touchedSince(db, known, version));
  if (known && touched) return reloadChanged(db, catalog, { ...known, ...version }, touched);

  const empty: AccountState = {
    ...version,
    account: { id: accountId, name, vocabulary: catalog.vocabulary, projectIds: new Set(), regions: new Map() },
    defaultProjectId: "",
    regionCount: 0,
    agencyCount: 0,
    nextEnd: Infinity,
    projects: new OverlayMap(),
    users: new OverlayMap(),
    groups: new OverlayMap(),
    policies: new OverlayMap(),
  };
  return reloadChanged(db, catalog, empty, "all");
}
