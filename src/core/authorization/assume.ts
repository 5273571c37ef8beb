import { sql } from "drizzle-orm";
import { ApiError } from "../../common/errors.js";
import { isStorable } from "../../common/input.js";
import { rowsOf } from "../../db/database.js";
import { ACCOUNT_TARGET } from "../../engine/evaluate/target.js";
import type { Caller } from "../identity/caller.js";
import type { RoleName } from "../identity/role-name.js";
import { once } from "../state/loaders.js";
import { type FoundAgency, roleKeys, selectAgency } from "../state/role-reads.js";
import { verdictOn } from "./authorize.js";

export const ASSUME = "iam:agencies:assume";

const AGENCY_TYPES = ["agency"];

/** One error for every cause, so that it does not tell which accounts and agencies exist. */
export function cannotAssume(): ApiError {
  const causes = `The account must have this agency, unexpired and trusting your account, and you need ${ASSUME} on it.`;
  return new ApiError("FORBIDDEN", `You cannot switch to this role. ${causes}`, { action: ASSUME });
}

/** For what would reach a third account, or change the agency itself. `what` completes "An agency cannot". */
export function refusedToAgency(what: string): ApiError {
  return new ApiError("FORBIDDEN", `An agency cannot ${what}.`, { reason: "AGENCY" });
}

/** Decided in the actor's own account. */
export function mayAssume(actor: Caller, { id, expiresAt }: Pick<FoundAgency, "id" | "expiresAt">): boolean {
  if (actor.actor.role || (expiresAt ?? Infinity) <= Date.now()) return false;
  const urn = { service: "iam", region: "", accountId: actor.accountId, types: AGENCY_TYPES, path: id };
  return verdictOn(actor, ASSUME, { ...ACCOUNT_TARGET, urn }).allowed;
}

/** The agency of that name that trusts the caller's account, whether or not the caller may assume it. */
export function findTrustingAgency(caller: Caller, role: RoleName): Promise<FoundAgency | undefined> {
  return once(caller, `agency ${JSON.stringify([role.account, role.agency])}`, async () => {
    if (!isStorable(role.account) || !isStorable(role.agency)) return undefined;
    const { accountId, accountSpelling, accountKey, agencyId, agencyKey } = roleKeys(role);
    const keys = {
      accountId: sql`${accountId || null}::uuid`,
      accountSpelling: sql`${accountSpelling}::text`,
      accountKey: sql`${accountKey}::text`,
      agencyId: sql`${agencyId || null}::uuid`,
      agencyKey: sql`${agencyKey}::text`,
    };
    const rows = await rowsOf<{ agency: FoundAgency }>(caller.db, selectAgency(sql`${caller.accountId}::uuid`, keys));
    return rows[0]?.agency;
  });
}

export async function requireAssumable(caller: Caller, role: RoleName): Promise<FoundAgency> {
  if (caller.actor.role) throw refusedToAgency("switch to another role");
  const agency = await findTrustingAgency(caller, role);
  if (!agency || !mayAssume(caller, agency)) throw cannotAssume();
  return agency;
}
