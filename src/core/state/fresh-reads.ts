import { type Placeholder, type SQL, sql } from "drizzle-orm";
import { byId, groupBy } from "../../common/collections.js";
import type { Reader } from "../../db/database.js";
import { opaqueArraySlot, prepared } from "../../db/prepared.js";
import type { StoredResource } from "../../engine/model.js";
import type { RoleName } from "../identity/role-name.js";
import { selectShares } from "./resource-shares.js";
import { type FoundAgency, ROLE_KEYS, roleLists, selectAgency } from "./role-reads.js";
import { shareReads } from "./shared-read.js";

/** A credential, with the stamp that the account in which it acts had when it was read. */
export interface Credential {
  accountId: string;
  id: string;
  userId: string;
  kind: "SESSION" | "ACCESS_KEY";
  /** Milliseconds since 1970. */
  expiresAt: number | null;
  mfaAt: number | null;
  holdsUntil: number | null;
  mustEnrol: boolean;
  providerId: string | null;
  stamp: string;
  /** Those of the account's resources that were asked for along with it, as of the same moment. */
  resources: ReadonlyMap<string, StoredResource>;
  /** All that were asked for, so that one which is not stored need not be looked for again. */
  askedIds: ReadonlySet<string>;
}

interface WantedCredential {
  secretHash: string;
  resourceIds: readonly string[];
}

/** The actor's own credential, also where a token of `switchRole` stood for it. */
export interface RoleCredential extends Credential {
  /** Null unless it exists and trusts the actor's account. */
  agency: FoundAgency | null;
  roleSession: { id: string; expiresAt: number } | null;
  actorStamp: string;
  isActorSuspended: boolean;
}

export interface WantedRole extends WantedCredential {
  /** Null for a token of `switchRole`, which knows its agency. */
  name: RoleName | null;
}

export interface WantedResources {
  accountId: string;
  ids: readonly string[];
  /** When given, the shares to other users may be left out. */
  userIds?: readonly string[] | undefined;
}

export interface FoundResources {
  /** Undefined when the account is gone. */
  stamp: string | undefined;
  resources: ReadonlyMap<string, StoredResource>;
}

type Slot = (name: "secretHashes" | "askers" | "resourceIds") => Placeholder;
type CredentialRow<Read> = Omit<Read, "resources" | "askedIds"> & { asker: number; found?: StoredResource[] | null };

/** The credential `c`, with the stamp of the account in which it is to act. */
function credentialColumns(accountId: SQL): SQL {
  return sql`asked.number::int as asker, c.account_id as "accountId", c.id, c.user_id as "userId", c.kind,
    (extract(epoch from c.expires_at) * 1000)::float8 as "expiresAt",
    (extract(epoch from c.mfa_at) * 1000)::float8 as "mfaAt", c.must_enrol as "mustEnrol",
    (extract(epoch from c.holds_until) * 1000)::float8 as "holdsUntil", c.provider_id as "providerId",
    (select stamp from accounts where id = ${accountId}) as stamp`;
}

/** That account's resources that were asked for along with it. */
function resourceColumn(slot: Slot, accountId: SQL): SQL {
  return sql`(select json_agg(r)
      from unnest(${opaqueArraySlot(slot("askers"), "int")}, ${opaqueArraySlot(slot("resourceIds"), "text")}) as wanted(asker, id)
      cross join lateral (select id, type, region, project_id as "projectId", tags,
        ${selectShares(accountId, sql`wanted.id`)} as "packedShares" from resources
        where account_id = ${accountId} and id = wanted.id limit 1) r
      where wanted.asker = asked.number) as found`;
}

type Asked = Record<Parameters<Slot>[0], string[]>;

function fromCredentials(slot: Slot): SQL {
  return sql`from unnest(${opaqueArraySlot(slot("secretHashes"), "text")}) with ordinality as asked(secret_hash, number)
    cross join lateral (select * from credentials where secret_hash = asked.secret_hash limit 1) c`;
}

// Two statements, since PostgreSQL sets up every part of a plan on each run, used or not.
const selectCredentials = prepared<Asked, CredentialRow<Credential>>(
  (slot) => sql`select ${credentialColumns(sql`c.account_id`)} ${fromCredentials(slot)}`,
);
const selectWithResources = prepared<Asked, CredentialRow<Credential>>(
  (slot) => sql`select ${credentialColumns(sql`c.account_id`)}, ${resourceColumn(slot, sql`c.account_id`)}
    ${fromCredentials(slot)}`,
);

// A statement of its own, so that a request without a role pays nothing for it. A product sends one key with many roles,
// so each credential is looked up once, and then joined to its range of the lists of roles.
const selectRoles = prepared<Asked & Record<string, string[]>, CredentialRow<RoleCredential>>((slot) => {
  const [firsts, lasts, numbers] = ["firsts", "lasts", "numbers"].map((name) => opaqueArraySlot(slot(name), "int"));
  const lists = [numbers, ...ROLE_KEYS.map((name) => opaqueArraySlot(slot(name), "text"))];
  const ranges = lists.map((list) => sql`${list}[c.first_role : c.last_role]`);
  const keys = {
    accountId: sql`coalesce(c.role_account_id, nullif(asked.account_id, '')::uuid)`,
    accountSpelling: sql`asked.account_spelling`,
    accountKey: sql`asked.account_key`,
    agencyId: sql`coalesce(c.role_agency_id, nullif(asked.agency_id, '')::uuid)`,
    agencyKey: sql`asked.agency_key`,
  };
  return sql`select ${credentialColumns(sql`role.account_id`)}, ${resourceColumn(slot, sql`role.account_id`)},
      role.agency, c.role_session as "roleSession",
      c.actor_stamp as "actorStamp", c.is_suspended as "isActorSuspended"
    from (select c.*, sent.first_role, sent.last_role, own.stamp as actor_stamp, own.suspended_by is not null as is_suspended,
        s.account_id as role_account_id, s.agency_id as role_agency_id, case when s.id is not null then
          json_build_object('id', s.id, 'expiresAt', (extract(epoch from s.expires_at) * 1000)::float8) end as role_session
      from unnest(${opaqueArraySlot(slot("secretHashes"), "text")}, ${firsts}, ${lasts}) as sent(secret_hash, first_role, last_role)
      left join lateral (select * from role_sessions where secret_hash = sent.secret_hash limit 1) s on true
      cross join lateral (select * from credentials where s.id is null and secret_hash = sent.secret_hash
        union all select * from credentials where account_id = s.actor_account_id and id = s.credential_id limit 1) c
      cross join lateral (select stamp, suspended_by from accounts where id = c.account_id limit 1) own offset 0) c
    cross join lateral unnest(${sql.join(ranges, sql`, `)})
      as asked(number, account_id, account_spelling, account_key, agency_id, agency_key)
    left join lateral (${selectAgency(sql`c.account_id`, keys)} limit 1) role on true`;
});

/** Reads each distinct key once. `select` gets one of the wanted for each, in the order of their numbers. */
async function readEach<Wanted extends WantedCredential, Read extends Credential>(
  wanted: Wanted[],
  keyOf: (wanted: Wanted) => string,
  select: (asked: Asked, distinct: Wanted[]) => Promise<CredentialRow<Read>[]>,
): Promise<(key: Wanted) => Read | undefined> {
  // Each resource is asked for under the number of its credential, and so is looked up in that account alone.
  const numbers = new Map<string, number>();
  const distinct: Wanted[] = [];
  const seen = new Set<string>();
  const [askers, resourceIds]: [string[], string[]] = [[], []];
  for (const entry of wanted) {
    const key = keyOf(entry);
    const number = numbers.get(key) ?? distinct.push(entry);
    numbers.set(key, number);
    for (const id of entry.resourceIds) {
      if (seen.size === seen.add(`${number} ${id}`).size) continue;
      askers.push(String(number));
      resourceIds.push(id);
    }
  }
  const rows = await select({ secretHashes: distinct.map((entry) => entry.secretHash), askers, resourceIds }, distinct);
  const now = Date.now();
  const live = rows.filter((row) => row.expiresAt === null || row.expiresAt > now);
  const complete = (row: CredentialRow<Read>) =>
    Object.assign(row, { resources: byId(row.found ?? []), askedIds: new Set<string>() });
  const byNumber = new Map(live.map((row) => [row.asker, complete(row)]));
  for (const [index, id] of resourceIds.entries()) byNumber.get(Number(askers[index]))?.askedIds.add(id);
  return (entry) => byNumber.get(numbers.get(keyOf(entry)) ?? 0) as Read | undefined;
}

function readCredentials(
  db: Reader,
  wanted: WantedCredential[],
): Promise<(key: WantedCredential) => Credential | undefined> {
  return readEach<WantedCredential, Credential>(
    wanted,
    (entry) => entry.secretHash,
    (asked) => (asked.resourceIds.length === 0 ? selectCredentials : selectWithResources)(db, asked),
  );
}

export function roleKey({ secretHash, name }: WantedRole): string {
  return `${secretHash}\0${name?.account ?? ""}\0${name?.agency ?? ""}`;
}

/** One statement, so that both accounts are seen as of the same moment. */
export function readRoles(db: Reader, wanted: WantedRole[]): Promise<(key: WantedRole) => RoleCredential | undefined> {
  return readEach<WantedRole, RoleCredential>(wanted, roleKey, async (asked, distinct) => {
    const rows = await selectRoles(db, { ...asked, ...roleLists(distinct) });
    return rows.filter((row) => (row.roleSession?.expiresAt ?? Infinity) > Date.now());
  });
}

const isWanted = (isForAll: Placeholder, userIds: Placeholder) =>
  sql`(${isForAll}::text = 'true' or s.user_id is null or s.user_id = any(${opaqueArraySlot(userIds, "uuid")}::uuid[]))`;

const selectResources = prepared<
  Record<"accountIds" | "ids" | "userIds", string[]> & { isForAll: string },
  StoredResource & { accountId: string; stamp: string }
>(
  (slot) => sql`select a.id as "accountId", a.stamp, r.id, r.type, r.region, r.project_id as "projectId", r.tags,
    ${selectShares(sql`a.id`, sql`r.id`, isWanted(slot("isForAll"), slot("userIds")))} as "packedShares"
    from unnest(${opaqueArraySlot(slot("accountIds"), "uuid")}, ${opaqueArraySlot(slot("ids"), "text")}) as wanted(account_id, id)
    cross join lateral (select id, stamp from accounts where id = wanted.account_id limit 1) a
    left join lateral (select * from resources where account_id = a.id and id = wanted.id limit 1) r on true`,
);

/** One statement, so that each account's resources and its stamp are of the same moment. */
export async function readResources(
  db: Reader,
  wanted: WantedResources[],
): Promise<(wanted: WantedResources) => FoundResources> {
  // Each once, since it brings all its shares along.
  const pairs = [...groupBy(wanted, (entry) => entry.accountId)].flatMap(([accountId, entries]) =>
    Array.from(new Set(entries.flatMap((entry) => entry.ids)), (id) => ({ accountId, id })),
  );
  const rows = await selectResources(db, {
    accountIds: pairs.map((pair) => pair.accountId),
    ids: pairs.map((pair) => pair.id),
    isForAll: String(wanted.some((entry) => !entry.userIds)),
    userIds: [...new Set(wanted.flatMap((entry) => entry.userIds ?? []))],
  });
  const byAccount = new Map<string, { stamp: string; resources: Map<string, StoredResource> }>();
  for (const row of rows) {
    const entry = byAccount.get(row.accountId) ?? { stamp: row.stamp, resources: new Map() };
    byAccount.set(row.accountId, entry);
    if (row.id !== null) entry.resources.set(row.id, row);
  }
  return ({ accountId }) => byAccount.get(accountId) ?? { stamp: undefined, resources: new Map() };
}

/** The reads whose answers reflect every write that has returned. Concurrent requests share them. */
export interface FreshReads {
  credential(wanted: WantedCredential): Credential | Promise<Credential | undefined>;
  role(wanted: WantedRole): RoleCredential | Promise<RoleCredential | undefined>;
  resources(wanted: WantedResources): Promise<FoundResources>;
  /** To be told when a write to an account has ended, before its caller is. */
  noteWrite?(accountId: string): void;
}

export function createFreshReads(db: Reader, isWriting?: () => boolean): FreshReads {
  return {
    credential: shareReads((wanted: WantedCredential[]) => readCredentials(db, wanted), isWriting),
    role: shareReads((wanted: WantedRole[]) => readRoles(db, wanted), isWriting),
    resources: shareReads((wanted: WantedResources[]) => readResources(db, wanted), isWriting),
  };
}
