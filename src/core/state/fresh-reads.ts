import { sql } from "drizzle-orm";
import { byId } from "../../common/collections.js";
import type { Reader } from "../../db/database.js";
import { opaqueArraySlot, prepared } from "../../db/prepared.js";
import type { StoredResource } from "../../engine/model.js";
import { shareReads } from "./shared-read.js";

/** A credential, with the stamp that its account had when it was read. */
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

export interface WantedResources {
  accountId: string;
  ids: readonly string[];
}

export interface FoundResources {
  /** Undefined when the account is gone. */
  stamp: string | undefined;
  resources: ReadonlyMap<string, StoredResource>;
}

type CredentialRow = Omit<Credential, "resources" | "askedIds"> & {
  secretHash: string;
  found: StoredResource[] | null;
};

const selectCredentials = prepared<Record<"secretHashes" | "askers" | "resourceIds", string[]>, CredentialRow>(
  (slot) => sql`select c.account_id as "accountId", c.id, c.user_id as "userId", c.kind, c.secret_hash as "secretHash",
    (extract(epoch from c.expires_at) * 1000)::float8 as "expiresAt",
    (extract(epoch from c.mfa_at) * 1000)::float8 as "mfaAt", c.must_enrol as "mustEnrol",
    (extract(epoch from c.holds_until) * 1000)::float8 as "holdsUntil", c.provider_id as "providerId",
    (select stamp from accounts where id = c.account_id) as stamp,
    (select json_agg(r)
      from unnest(${opaqueArraySlot(slot("askers"), "int")}, ${opaqueArraySlot(slot("resourceIds"), "text")}) as wanted(asker, id)
      cross join lateral (select id, type, region, project_id as "projectId", tags from resources
        where account_id = c.account_id and id = wanted.id limit 1) r
      where wanted.asker = asked.number) as found
    from unnest(${opaqueArraySlot(slot("secretHashes"), "text")}) with ordinality as asked(secret_hash, number)
    cross join lateral (select * from credentials where secret_hash = asked.secret_hash limit 1) c`,
);

async function readCredentials(
  db: Reader,
  wanted: WantedCredential[],
): Promise<(key: WantedCredential) => Credential | undefined> {
  // Each resource is asked for under the number of its credential, and so is looked up in that account alone.
  const numbers = new Map<string, number>();
  const [askers, resourceIds]: [string[], string[]] = [[], []];
  for (const entry of wanted) {
    const number = numbers.get(entry.secretHash) ?? numbers.size + 1;
    numbers.set(entry.secretHash, number);
    for (const id of entry.resourceIds) {
      askers.push(String(number));
      resourceIds.push(id);
    }
  }
  const rows = await selectCredentials(db, { secretHashes: [...numbers.keys()], askers, resourceIds });
  const now = Date.now();
  const live = rows.filter((row) => row.expiresAt === null || row.expiresAt > now);
  const complete = (row: CredentialRow) =>
    Object.assign(row, { resources: byId(row.found ?? []), askedIds: new Set<string>() });
  const byHash = new Map(live.map((row) => [row.secretHash, complete(row)]));
  for (const entry of wanted) for (const id of entry.resourceIds) byHash.get(entry.secretHash)?.askedIds.add(id);
  return ({ secretHash }) => byHash.get(secretHash);
}

const selectResources = prepared<
  Record<"accountIds" | "ids", string[]>,
  StoredResource & { accountId: string; stamp: string }
>(
  (slot) => sql`select a.id as "accountId", a.stamp, r.id, r.type, r.region, r.project_id as "projectId", r.tags
    from unnest(${opaqueArraySlot(slot("accountIds"), "uuid")}, ${opaqueArraySlot(slot("ids"), "text")}) as wanted(account_id, id)
    cross join lateral (select id, stamp from accounts where id = wanted.account_id limit 1) a
    left join lateral (select * from resources where account_id = a.id and id = wanted.id limit 1) r on true`,
);

/** One statement, so that each account's resources and its stamp are of the same moment. */
export async function readResources(
  db: Reader,
  wanted: WantedResources[],
): Promise<(wanted: WantedResources) => FoundResources> {
  const rows = await selectResources(db, {
    accountIds: wanted.flatMap(({ accountId, ids }) => ids.map(() => accountId)),
    ids: wanted.flatMap((entry) => entry.ids),
  });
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

export function createFreshReads(db: Reader): FreshReads {
  return {
    credential: shareReads((wanted: WantedCredential[]) => readCredentials(db, wanted)),
    resources: shareReads((wanted: WantedResources[]) => readResources(db, wanted)),
  };
}
