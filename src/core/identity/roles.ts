import { ApiError, unauthenticated } from "../../common/errors.js";
import type { Reader } from "../../db/database.js";
import { cannotAssume, mayAssume, refusedToAgency } from "../authorization/assume.js";
import { heldUntil } from "../authorization/periods.js";
import type { AccountState } from "../state/account-state.js";
import { asOfNow } from "../state/as-of-now.js";
import { type RoleCredential, readRoles, type WantedRole } from "../state/fresh-reads.js";
import { loadState, touchedSince } from "../state/load-state.js";
import { actingAs, type Caller, callerIn, type Role } from "./caller.js";
import { parseRoleHeader } from "./role-name.js";
import { hashSecret, isRoleToken } from "./secrets.js";

// A request under an agency rests on two accounts, and each of them can end it.

type Surroundings = Pick<Caller, "server" | "origin" | "db">;

const MOST_RELOADS = 5;

/** A token has simply stopped working. Beside the header stands a credential that is still good. */
function ended({ name }: Pick<WantedRole, "name">): ApiError {
  return name === null ? unauthenticated() : cannotAssume();
}

/** The error for a caller whose access has ended, as when the account in which they act is gone. */
export function accessEnded(role: Role | null): ApiError {
  return role ? ended(role.wanted) : unauthenticated();
}

/** Judges the actor in their own account, and the agency's trust in them. */
function admit(own: AccountState, credential: RoleCredential, wanted: WantedRole, around: Surroundings): Caller {
  const caller = callerIn(asOfNow(own), credential, around);
  const { agency, roleSession } = credential;
  if (!agency || !mayAssume(caller, agency)) throw ended(wanted);
  const role: Role = { agency, session: roleSession, wanted, actorState: own };
  const mayAssumeUntil = caller.principal.ends
    ? heldUntil(caller, (then) => mayAssume(then, agency))
    : caller.holdsUntil;
  const holdsUntil = Math.min(mayAssumeUntil ?? Infinity, agency.expiresAt ?? Infinity);
  caller.actor.role = role;
  caller.holdsUntil = Number.isFinite(holdsUntil) ? holdsUntil : null;
  return caller;
}

/** For a token of `switchRole`, or any other credential with the header. One read confirms both accounts. */
export async function authenticateRole(
  token: string | null,
  header: unknown,
  resourceIds: readonly string[],
  around: Surroundings,
): Promise<Caller> {
  const { fresh, states } = around.server;
  const name = header === undefined ? null : parseRoleHeader(header);
  if (token === null) throw unauthenticated();
  const wanted = { secretHash: hashSecret(token), name, resourceIds };
  const credential = await fresh.role(wanted);
  if (!credential) throw unauthenticated();
  if (name !== null && isRoleToken(token)) throw refusedToAgency("switch to another role");

  const admitted = admit(await states.atLeast(credential.accountId, credential.actorStamp), credential, wanted, around);
  try {
    return actingAs(admitted, await states.atLeast(credential.agency?.accountId ?? "", credential.stamp));
  } catch (error) {
    // The account or the agency has gone since the read.
    throw error instanceof ApiError && error.code === "UNAUTHENTICATED" ? ended(wanted) : error;
  }
}

/**
 * A state that is up to date in all that bears on this user. The account is not locked, so a load may mix revisions:
 * it counts only once the log shows no later change to the user, and is never cached.
 */
async function currentFor(db: Reader, { server, actor }: Caller, known: AccountState): Promise<AccountState> {
  let state = known;
  for (let reloads = 0; reloads < MOST_RELOADS; reloads++) {
    const groupIds = state.users.get(actor.user.id)?.groupIds ?? [];
    const policyIds = groupIds.flatMap((id) => state.groups.get(id)?.grants.all.map((grant) => grant.policyId) ?? []);
    const own = new Set([actor.user.id, ...groupIds, ...policyIds]);
    const touched = await touchedSince(db, state);
    const ids = touched?.flatMap(({ users = [], groups = [], policies = [] }) => [...users, ...groups, ...policies]);
    if (ids && !ids.some((id) => own.has(id))) return state;
    state = await loadState(db, server.catalog, state.account.id, state);
  }
  throw new ApiError("UNAVAILABLE", "Your own permissions keep changing. Try again shortly.");
}

/**
 * Confirms the actor's side again from inside the lock of the account in which they act. It takes no lock in their
 * own account, so two accounts that act in each other cannot deadlock. The result is for `actingAs`.
 */
export async function reconfirmRole(db: Reader, caller: Caller): Promise<Caller> {
  const { role } = caller.actor;
  if (!role) return caller;
  // By id, since the name may have passed to another agency.
  const name = role.wanted.name && { account: role.agency.accountId, agency: role.agency.id };
  const wanted = { ...role.wanted, name, resourceIds: [] };
  const credential = (await readRoles(db, [wanted]))(wanted);
  if (!credential) throw unauthenticated();
  const { actorState } = role;
  const own = actorState.stamp === credential.actorStamp ? actorState : await currentFor(db, caller, actorState);
  const { server, origin } = caller;
  const current =
    own.suspended === credential.isActorSuspended ? own : { ...own, suspended: credential.isActorSuspended };
  return admit(current, credential, wanted, { server, origin, db });
}
