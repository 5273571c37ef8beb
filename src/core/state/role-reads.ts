import { type SQL, sql } from "drizzle-orm";
import { idOrNameKey, type RoleName } from "../identity/role-name.js";

/** An agency that trusts the actor's account, as the database had it a moment ago. */
export interface FoundAgency {
  accountId: string;
  id: string;
  /** Milliseconds since 1970. */
  expiresAt: number | null;
  maxSessionMinutes: number;
}

/** A role as four texts, of which those that do not apply are empty: account id and name, agency id and name. */
export function roleKeys(role: RoleName | null): string[] {
  if (role === null) return ["", "", "", ""];
  return [role.account, role.agency]
    .map(idOrNameKey)
    .flatMap((key) => ("id" in key ? [key.id, ""] : ["", key.nameKey]));
}

/** Selects at most one agency, with `account_id`, and `agency` as a `FoundAgency`. Where an id is null, the name counts. */
export function selectAgency(trustedAccountId: SQL, [accountId, accountKey, agencyId, agencyKey]: SQL[]): SQL {
  // Each "offset 0" keeps a step apart, so that the plan is three lookups by key whatever the tables held at the time.
  return sql`select g.account_id, json_build_object('accountId', g.account_id, 'id', g.id,
      'expiresAt', (extract(epoch from g.expires_at) * 1000)::float8, 'maxSessionMinutes', g.max_session_minutes) as agency
    from (select coalesce(${accountId}, (select id from accounts where name_key = ${accountKey})) as id offset 0) trusting
    cross join lateral (select coalesce(${agencyId},
      (select id from users where account_id = trusting.id and name_key = ${agencyKey} and kind = 'AGENCY')) as id offset 0) named
    cross join lateral (select * from agencies where account_id = trusting.id and id = named.id offset 0) g
    where g.trusted_account_id = ${trustedAccountId}`;
}
