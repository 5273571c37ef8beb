import { type SQL, sql } from "drizzle-orm";
import { byId, distinct } from "../common/collections.js";
import { amongTexts, arrayOf } from "../db/conditions.js";
import { type Db, rowsOf } from "../db/database.js";
import type { StoredResource } from "../policy/model.js";
import { shareReads } from "./shared-read.js";
import type { Turns } from "./turns.js";

/** A credential, with the stamp that its account had when it was read. */
export interface Credential {
  accountId: string;
  id: string;
  userId: string;
  kind: "SESSION" | "ACCESS_KEY";
  /** Milliseconds since 1970. */
  expiresAt: number | null;
  stamp: string;
  /** Those of the account's resources that were asked for along with it, as of the same moment. */
  resources: ReadonlyMap<string, StoredResource>;
}

interface WantedCredential {
  secretHash: string;
  resourceIds: readonly string[];
}

export interface WantedResources {
  accountId: string;
  ids: readonly string[];
}

export interface FoundResources {
  /** Undefined when the account is gone. */
  stamp: string | undefined;
  resources: ReadonlyMap<string, StoredResource>;
}

function resourcesWantedBy(wanted: WantedCredential[]): SQL {
  const ids = wanted.flatMap((entry) => entry.resourceIds);
  if (ids.length === 0) return sql`null`;
  const askers = wanted.flatMap((entry) => entry.resourceIds.map(() => entry.secretHash));
  return sql`(select json_agg(r) from unnest(${arrayOf(askers, "text")}, ${arrayOf(ids, "text")}) as wanted(asker, id)
    cross join lateral (select id, type, region, project_id as "projectId", tags from resources
      where account_id = c.account_id and id = wanted.id limit 1) r
    where wanted.asker = c.secret_hash)`;
}

async function readCredentials(
  db: Db,
  wanted: WantedCredential[],
): Promise<(key: WantedCredential) => Credential | undefined> {
  const secretHashes = distinct(wanted.map((entry) => entry.secretHash));
  const rows = await rowsOf<Omit<Credential, "resources"> & { secretHash: string; found: StoredResource[] | null }>(
    db,
    sql`select c.account_id as "accountId", c.id, c.user_id as "userId", c.kind, c.secret_hash as "secretHash",
      (extract(epoch from c.expires_at) * 1000)::float8 as "expiresAt",
      (select stamp from accounts where id = c.account_id) as stamp, ${resourcesWantedBy(wanted)} as found
      from credentials c where ${amongTexts(sql`c.secret_hash`, secretHashes)}`,
  );
  const now = Date.now();
  const live = rows.filter((row) => row.expiresAt === null || row.expiresAt > now);
  const byHash = new Map(live.map((row) => [row.secretHash, Object.assign(row, { resources: byId(row.found ?? []) })]));
  return ({ secretHash }) => byHash.get(secretHash);
}

/** One statement, so that each account's resources and its stamp are of the same moment. */
export async function readResources(
  db: Db,
  wanted: WantedResources[],
): Promise<(wanted: WantedResources) => FoundResources> {
  const accountIds = wanted.flatMap(({ accountId, ids }) => ids.map(() => accountId));
  const ids = wanted.flatMap((entry) => entry.ids);
  const rows = await rowsOf<StoredResource & { accountId: string; stamp: string }>(
    db,
    sql`select a.id as "accountId", a.stamp, r.id, r.type, r.region, r.project_id as "projectId", r.tags
      from unnest(${arrayOf(accountIds, "uuid")}, ${arrayOf(ids, "text")}) as wanted(account_id, id)
      cross join lateral (select id, stamp from accounts where id = wanted.account_id limit 1) a
      left join lateral (select * from resources where account_id = a.id and id = wanted.id limit 1) r on true`,
  );
  const byAccount = new Map<string, { stamp: string; resources: Map<string, StoredResource> }>();
  for (const row of rows) {
    const entry = byAccount.get(row.accountId) ?? { stamp: row.stamp, resources: new Map() };
    byAccount.set(row.accountId, entry);
    if (row.id !== null) entry.resources.set(row.id, row);
  }
  return ({ accountId }) => byAccount.get(accountId) ?? { stamp: undefined, resources: new Map() };
}

/** The reads that no cache may answer. Concurrent requests share them. */
export interface FreshReads {
  credential(wanted: WantedCredential): Promise<Credential | undefined>;
  resources(wanted: WantedResources): Promise<FoundResources>;
}

export function createFreshReads(db: Db, turns: Turns): FreshReads {
  // A write holds its lock over several statements, each of which would otherwise wait behind a long slice.
  const sliceSize = () => (turns.isBusy ? 2 : 16);
  return {
    credential: shareReads((wanted: WantedCredential[]) => readCredentials(db, wanted), sliceSize),
    resources: shareReads((wanted: WantedResources[]) => readResources(db, wanted), sliceSize),
  };
}
