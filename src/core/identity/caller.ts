import { suspended, unauthenticated } from "../../common/errors.js";
import type { Reader } from "../../db/database.js";
import { addressContext } from "../../engine/evaluate/request.js";
import { withSecondFactor } from "../../engine/evaluate/second-factor.js";
import type { Context, Principal } from "../../engine/model.js";
import type { ServerContext } from "../server-context.js";
import { type AccountState, type HeldGrant, principalOf, type UserState } from "../state/account-state.js";
import type { Credential, RoleCredential, WantedRole } from "../state/fresh-reads.js";
import type { FoundAgency } from "../state/role-reads.js";

export interface Origin {
  requestId: string;
  sourceIp: string | null;
}

/** The agency under which an actor acts in another account, with what it takes to confirm that again. */
export interface Role {
  agency: FoundAgency;
  /** Null when the header named the agency. */
  session: RoleCredential["roleSession"];
  wanted: WantedRole;
  /** The actor's own account, in which their right to assume was decided. */
  actorState: AccountState;
}

/** A user who authenticated: who they are, and with which credential of which account. */
export interface UserActor {
  kind: "USER";
  user: { id: string; name: string };
  account: { id: string; name: string };
  credential: Credential;
  role: Role | null;
}

export type SystemName = "sign-in" | "operator" | "job";

/** The server acting by itself. */
export interface SystemActor {
  kind: "SYSTEM";
  name: SystemName;
  /** The user for whom it acts, such as the one who is signing in. */
  user: { id: string; name: string } | null;
}

/** Who is behind a request. The audit log names the actor. */
export type Actor = UserActor | SystemActor;

/** An actor, and the principal whose permissions count, with the principal's account as of one revision. */
export interface Caller {
  server: ServerContext;
  origin: Origin;
  actor: UserActor;
  principal: Principal<HeldGrant> & { user: UserState };
  /** The principal's account, in which the request acts. */
  accountId: string;
  state: AccountState;
  /** When all that the principal holds ends for this caller, in milliseconds since 1970. Null for never. */
  holdsUntil: number | null;
  /** The pool, or inside a write its transaction. */
  db: Reader;
  /** The condition values of the API's own guards. */
  context: Context;
  /** They go with the caller, so nothing loaded before a change is seen after it. */
  loaders: Map<string, unknown>;
}

/** The caller of an operation that runs as a system actor. It has no principal and no account. */
export interface SystemCaller {
  server: ServerContext;
  origin: Origin;
  actor: SystemActor;
  /** What the request brought, which has not been looked up. */
  token: string | null;
  /** The rest of the request runs as the holder of this token, so that a sign-in can return guarded fields. */
  continueAs(token: string): Promise<void>;
}

export function callerIn(
  state: AccountState,
  credential: Credential,
  { server, origin, db }: Pick<Caller, "server" | "origin" | "db">,
): Caller {
  const user = state.users.get(credential.userId);
  if (!user?.enabled || user.kind === "AGENCY") throw unauthenticated();
  if (state.suspended) throw suspended();
  return {
    server,
    origin,
    actor: { kind: "USER", user, account: state.account, credential, role: null },
    principal: principalOf(state, user),
    accountId: state.account.id,
    state,
    holdsUntil: credential.holdsUntil,
    db,
    context: withSecondFactor(addressContext(origin.sourceIp), credential.mfaAt),
    loaders: new Map(),
  };
}

/** An actor who has a role, as its agency in the account that gave it. They keep their context, and nothing they hold. */
export function actingAs(admitted: Caller, state: AccountState, db: Reader = admitted.db): Caller {
  const agency = state.users.get(admitted.actor.role?.agency.id ?? "");
  if (!agency) throw unauthenticated();
  if (state.suspended) throw suspended();
  const principal = principalOf(state, agency);
  const { server, origin, actor, holdsUntil, context } = admitted;
  return {
    server,
    origin,
    actor,
    principal,
    accountId: state.account.id,
    state,
    holdsUntil,
    db,
    context,
    loaders: new Map(),
  };
}

/** "me" stands for the caller wherever a user's id is taken. */
export function userIdFor(caller: Caller, id: string): string {
  return id === "me" ? caller.principal.user.id : id;
}
