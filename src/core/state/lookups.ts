import { eq } from "drizzle-orm";
import { found, notFound, unauthenticated } from "../../common/errors.js";
import { nameKey } from "../../common/names.js";
import type { Reader } from "../../db/database.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import { accounts } from "../../db/tables/accounts.js";
import { findRegion } from "../../engine/evaluate/target.js";
import type { Caller } from "../identity/caller.js";
import { userIdFor } from "../identity/caller.js";
import type { UserState } from "./account-state.js";
import { once } from "./loaders.js";

/** The region's name as it is stored, or NOT_FOUND. */
export function regionNamed(caller: Caller, name: string): string {
  const { account } = caller.state;
  const alike = () => [...account.regions.values()].find((region) => nameKey(region) === nameKey(name));
  return found(findRegion(account, name.trim().normalize("NFC")) ?? alike(), "region");
}

/** The id of a project that exists, or NOT_FOUND. */
export function projectIdIn(caller: Caller, id: string): string {
  if (!caller.state.account.projectIds.has(id)) throw notFound("project");
  return id;
}

export function userIn(caller: Caller, id: string): UserState {
  return found(caller.state.users.get(userIdFor(caller, id)), "user");
}

export async function readAccount(db: Reader, accountId: string): Promise<AccountRow> {
  const [row] = await db.select().from(accounts).where(eq(accounts.id, accountId));
  if (!row) throw unauthenticated();
  return row;
}

/** The account's row, which has the settings that its cached state leaves out. */
export function loadAccount(caller: Caller): Promise<AccountRow> {
  return once(caller, "account", () => readAccount(caller.db, caller.accountId));
}
