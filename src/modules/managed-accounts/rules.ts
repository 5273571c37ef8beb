import { z } from "zod";
import { ApiError, conflict } from "../../common/errors.js";
import { ASSUME, findTrustingAgency, mayAssume, refusedToAgency } from "../../core/authorization/assume.js";
import { verdictOn } from "../../core/authorization/authorize.js";
import { exemptUntil } from "../../core/authorization/escalation-rule.js";
import { heldUntil } from "../../core/authorization/periods.js";
import type { Caller } from "../../core/identity/caller.js";
import { accessEndOf } from "../../core/identity/lasting-access.js";
import { principalOf } from "../../core/state/account-state.js";
import { loadAccount } from "../../core/state/lookups.js";
import type { AccountRow } from "../../db/tables/accounts.js";
import { newAccount } from "../accounts/rules.js";
import { nameUnlikeId } from "../agencies/rules.js";
import { email } from "../users/rules.js";

export const MANAGER_AGENCY = "manager";

const owner = { ownerEmail: email.nullish(), ownerPassword: z.string().nullish() };

export const newManagedAccount = z.object({ name: newAccount.shape.account.pipe(nameUnlikeId), ...owner });
export const managedAccountChanges = z.object({ suspended: z.boolean().nullish(), ...owner });

/** A managed account has given the agency's holder nothing. */
export function refuseUnderAgency(caller: Caller): void {
  if (caller.actor.role) throw refusedToAgency("create, change or delete managed accounts");
}

export function cannotManage(message = "A managed account cannot manage others."): ApiError {
  return new ApiError("FORBIDDEN", message, { reason: "MAY_NOT_MANAGE" });
}

export async function requireMayManage(caller: Caller): Promise<void> {
  refuseUnderAgency(caller);
  const { managerId, mayManage } = await loadAccount(caller);
  if (managerId !== null) throw cannotManage();
  if (mayManage || caller.server.rules.signup === "open") return;
  throw cannotManage('This account may not create others. Ask the operator to run "tenantry account mark".');
}

export function refuseIfOperatorSuspended({ suspendedBy }: AccountRow): void {
  if (suspendedBy !== "OPERATOR") return;
  throw conflict("SUSPENDED_BY_OPERATOR", "The server's operator has suspended this account. Ask them to resume it.");
}

/** The password outlasts any right by which it was set. */
export function requireLastingRight(caller: Caller, action: string): void {
  if (heldUntil(caller, (then) => verdictOn(then, action).allowed) === Infinity) return;
  const message = `You hold ${action} only for a time, so you cannot set an owner's password, which would outlast it.`;
  throw new ApiError("FORBIDDEN", message, { reason: "ESCALATION", action });
}

/** The account's agency "manager", unless it has been given an end, or less than all of the account. */
async function findFullAgency(caller: Caller, accountId: string) {
  const agency = await findTrustingAgency(caller, { account: accountId, agency: MANAGER_AGENCY });
  if (agency?.expiresAt !== null) return undefined;
  const state = await caller.server.states.seenBy(caller.db, accountId);
  const user = state.users.get(agency.id);
  return user && exemptUntil({ ...caller, state, principal: principalOf(state, user) }) === Infinity
    ? agency
    : undefined;
}

/** Whoever sets the owner's password can do everything in that account, and for good. */
export async function requireMayHandOver(caller: Caller, accountId: string): Promise<void> {
  const agency = await findFullAgency(caller, accountId);
  const holdsAll = (then: Caller) =>
    verdictOn(then, "iam:permissions:escalate").allowed || (agency !== undefined && mayAssume(then, agency));
  if (heldUntil(caller, holdsAll) === Infinity && accessEndOf(caller) === null) return;
  const message = `The owner's password gives all of that account, so this needs ${ASSUME} on an agency "${MANAGER_AGENCY}" that holds all of it, both without an end.`;
  throw new ApiError("FORBIDDEN", message, { reason: "ESCALATION", action: ASSUME });
}
