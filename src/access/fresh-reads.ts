import { sql } from "drizzle-orm";
import { distinct } from "../common/collections.js";
import { amongTexts, arrayOf } from "../db/conditions.js";
import { type Db, rowsOf } from "../db/database.js";
import type { StoredResource } from "../policy/model.js";
import { shareReads } from "./shared-read.js";

/** A credential, with the stamp that its account had when it was read. */
export interface Credential {
  accountId: string;
  id: string;
  userId: string;
  kind: "SESSION" | "ACCESS_KEY";
  secretHash: string;
  /** Milliseconds since 1970. */
  expiresAt: number | null;
  stamp: string;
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

async function readCredentials(
  db: Db,
  secretHashes: string[],
): Promise<(secretHash: string) => Credential | undefined> {
  const rows = await rowsOf<Credential>(
    db,
    sql`select c.account_id as "accountId", c.id, c.user_id as "userId", c.kind, c.secret_hash as "secretHash",
      (extract(epoch from c.expires_at) * 1000)::float8 as "expiresAt",
      (select stamp from accounts where id = c.account_id) as stamp
      from credentials c where ${amongTexts(sql`c.secret_hash`, distinct(secretHashes))}`,
  );
  const now = Date.now();
  const live = rows.filter((row) => row.expiresAt === null || row.expiresAt > now);
  const byHash = new Map(live.map((row) => [row.secretHash, row]));
  return (secretHash) => byHash.get(secretHash);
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
  credential(secretHash: string): Promise<Credential | undefined>;
  resources(wanted: WantedResources): Promise<FoundResources>;
}

/** Both kinds wait in one line, which makes the batches of each larger than two lines would. */
export function createFreshReads(db: Db): FreshReads {
  const read = shareReads(async (keys: (string | WantedResources)[]) => {
    const secretHashes = keys.filter((key) => typeof key === "string");
    const wanted = keys.filter((key) => typeof key !== "string");
    const [credentialFor, resourcesFor] = await Promise.all([
      secretHashes.length > 0 ? readCredentials(db, secretHashes) : null,
      wanted.length > 0 ? readResources(db, wanted) : null,
    ]);
    return (key) => (typeof key === "string" ? credentialFor?.(key) : resourcesFor?.(key));
  });
  return { credential: read as FreshReads["credential"], resources: read as FreshReads["resources"] };
}
