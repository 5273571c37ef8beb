import { type SQL, sql } from "drizzle-orm";
import { groupBy } from "../../common/collections.js";
import { keysOfName } from "../../common/names.js";
import { idOrNameKey, type RoleName } from "../identity/role-name.js";

/** An agency that trusts the actor's account, as the database had it a moment ago. */
export interface FoundAgency {
  accountId: string;
  id: string;
  /** Milliseconds since 1970. */
  expiresAt: number | null;
  maxSessionMinutes: number;
}

export const ROLE_KEYS = ["accountId", "accountSpelling", "accountKey", "agencyId", "agencyKey"] as const;

export type RoleKeys<T> = Record<(typeof ROLE_KEYS)[number], T>;

/** What to look for. Those that do not apply are empty. */
export function roleKeys(role: RoleName | null): RoleKeys<string> {
  const [account, agency] = [idOrNameKey(role?.account ?? ""), idOrNameKey(role?.agency ?? "")];
  return {
    accountId: "id" in account ? account.id : "",
    // An old account whose name looks like another's is found by its own spelling.
    accountSpelling: keysOfName(role?.account ?? "")[0] ?? "",
    accountKey: "id" in account ? "" : account.nameKey,
    agencyId: "id" in agency ? agency.id : "",
    agencyKey: "id" in agency ? "" : agency.nameKey,
  };
}

/** The distinct credentials, each with the first and last place of its roles in the other lists. All count from 1. */
export function roleLists(
  wanted: readonly { secretHash: string; name: RoleName | null }[],
): Record<"secretHashes" | "firsts" | "lasts" | "numbers", string[]> & RoleKeys<string[]> {
  const bySecret = groupBy(wanted.entries(), ([, { secretHash }]) => secretHash);
  const [firsts, lasts, numbers]: [string[], string[], string[]] = [[], [], []];
  const lists: RoleKeys<string[]> = { accountId: [], accountSpelling: [], accountKey: [], agencyId: [], agencyKey: [] };
  for (const roles of bySecret.values()) {
    firsts.push(String(numbers.length + 1));
    for (const [index, { name }] of roles) {
      numbers.push(String(index + 1));
      const keys = roleKeys(name);
      for (const key of ROLE_KEYS) lists[key].push(keys[key]);
    }
    lasts.push(String(numbers.length));
  }
  return { secretHashes: [...bySecret.keys()], firsts, lasts, numbers, ...lists };
}

/** Selects at most one agency, with `account_id`, and `agency` as a `FoundAgency`. Where an id is null, the name counts. */
export function selectAgency(trustedAccountId: SQL, keys: RoleKeys<SQL>): SQL {
  const { accountId, accountSpelling, accountKey, agencyId, agencyKey } = keys;
  // Each "offset 0" keeps a step apart, so that the plan is three lookups by key whatever the tables held at the time.
  return sql`select g.account_id, json_build_object('accountId', g.account_id, 'id', g.id,
      'expiresAt', (extract(epoch from g.expires_at) * 1000)::float8, 'maxSessionMinutes', g.max_session_minutes) as agency
    from (select coalesce(${accountId}, (select id from accounts where name_key = ${accountSpelling}),
      (select id from accounts where name_key = ${accountKey})) as id offset 0) trusting
    cross join lateral (select coalesce(${agencyId},
      (select id from users where account_id = trusting.id and name_key = ${agencyKey} and kind = 'AGENCY')) as id offset 0) named
    cross join lateral (select * from agencies where account_id = trusting.id and id = named.id offset 0) g
    where g.trusted_account_id = ${trustedAccountId}`;
}
