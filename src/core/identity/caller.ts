import { unauthenticated } from "../../common/errors.js";
import type { Db } from "../../db/database.js";
import { toApiError } from "../../common/failures.js";
import type { Context, Principal } from "../../engine/model.js";
import { addressContext } from "../../engine/evaluate/request.js";
import { type AccountState, type HeldGrant, principalOf, type UserState } from "../state/account-state.js";
import type { Credential } from "../state/fresh-reads.js";
import { hashSecret } from "./secrets.js";
import type { Services } from "../server-context.js";

export interface Origin {
  requestId: string;
  sourceIp: string | null;
}

/** A signed-in user, with their account as of one revision. */
export interface Caller {
  services: Services;
  origin: Origin;
  /** The pool, or inside a write its transaction. */
  db: Db;
  accountId: string;
  credential: Credential;
  state: AccountState;
  user: UserState;
  principal: Principal<HeldGrant>;
  /** The condition values of the API's own guards. */
  context: Context;
  /** They go with the caller, so nothing loaded before a change is seen after it. */
  loaders: Map<string, unknown>;
}

export function callerIn(
  state: AccountState,
  credential: Credential,
  { services, origin, db }: Pick<Caller, "services" | "origin" | "db">,
): Caller {
  const user = state.users.get(credential.userId);
  if (!user?.enabled) throw unauthenticated();
  return {
    services,
    origin,
    db,
    accountId: credential.accountId,
    credential,
    state,
    user,
    principal: principalOf(state, user),
    context: addressContext(origin.sourceIp),
    loaders: new Map(),
  };
}

/** "me" stands for the caller wherever a user's id is taken. */
export function userIdFor(caller: Caller, id: string): string {
  return id === "me" ? caller.user.id : id;
}

/** One request, whose sender is looked up when a field first needs to know. */
export class Visit {
  /** What its fields have returned so far. */
  readonly usage = { rows: 0, values: 0, bytes: 0 };
  private current: Promise<Caller> | undefined;
  /** Outlasts a refresh, or each mutation of a request would sit through a time-out of its own. */
  private outage: unknown;

  constructor(
    readonly services: Services,
    readonly origin: Origin,
    readonly token: string | null,
  ) {}

  /** The first field to ask may name resources, which are then fetched in the same read. */
  caller(resourceIds?: readonly string[]): Promise<Caller> {
    this.current ??= this.authenticate(this.token, resourceIds);
    return this.current;
  }

  /** Drops all that was read, so that the next field sees what has changed. */
  refresh(): void {
    this.current = undefined;
  }

  /** Until the next refresh, fields run as the holder of this token, so that a sign-in can return guarded fields. */
  async actAs(token: string): Promise<void> {
    this.current = this.authenticate(token);
    await this.current.catch(() => {});
  }

  private async authenticate(token: string | null, resourceIds: readonly string[] = []): Promise<Caller> {
    const { services, origin } = this;
    if (this.outage) throw this.outage;
    try {
      const credential =
        token === null ? undefined : await services.fresh.credential({ secretHash: hashSecret(token), resourceIds });
      if (!credential) throw unauthenticated();
      const state = await services.states.atLeast(credential.accountId, credential.stamp);
      return callerIn(state, credential, { services, origin, db: services.database.db });
    } catch (error) {
      if (toApiError(error).code === "UNAVAILABLE") this.outage = error;
      throw error;
    }
  }
}
