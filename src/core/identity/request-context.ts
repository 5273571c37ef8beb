import { randomUUID } from "node:crypto";
import { unauthenticated } from "../../common/errors.js";
import { toApiError } from "../../common/failures.js";
import type { ServerContext } from "../server-context.js";
import { type Caller, callerIn, type Origin, type SystemName } from "./caller.js";
import { authenticateRole } from "./roles.js";
import { hashSecret, isRoleToken } from "./secrets.js";

/** One request in any protocol. Its sender is looked up when an operation first needs to know. */
export class RequestContext {
  /** What its operations have returned so far. */
  readonly usage = { rows: 0, values: 0, bytes: 0 };
  private current: Promise<Caller> | undefined;
  /** Outlasts a refresh, or each mutation of a request would sit through a time-out of its own. */
  private outage: unknown;

  constructor(
    readonly server: ServerContext,
    readonly origin: Origin,
    readonly token: string | null,
    /** Set only for the server's own requests. */
    readonly system: SystemName | null = null,
    /** The header Tenantry-Role as it was sent. Only its absence means the caller's own account. */
    private readonly roleHeader?: unknown,
  ) {}

  /** The first operation to ask may name resources, which are then fetched in the same read. */
  caller(resourceIds?: readonly string[]): Promise<Caller> {
    this.current ??= this.authenticate(this.token, this.roleHeader, resourceIds);
    return this.current;
  }

  /** Drops all that was read, so that the next operation sees what has changed. */
  refresh(): void {
    this.current = undefined;
  }

  /** Until the next refresh, operations run as the holder of this token. */
  async continueAs(token: string): Promise<void> {
    this.current = this.authenticate(token);
    await this.current.catch(() => {});
  }

  private async authenticate(
    token: string | null,
    role?: unknown,
    resourceIds: readonly string[] = [],
  ): Promise<Caller> {
    const { server, origin } = this;
    if (this.outage) throw this.outage;
    try {
      if (role !== undefined || (token !== null && isRoleToken(token))) {
        return await authenticateRole(token, role, resourceIds, { server, origin, db: server.database.db });
      }
      const credential =
        token === null ? undefined : await server.fresh.credential({ secretHash: hashSecret(token), resourceIds });
      if (!credential) throw unauthenticated();
      const state = await server.states.atLeast(credential.accountId, credential.stamp);
      return callerIn(state, credential, { server, origin, db: server.database.db });
    } catch (error) {
      if (toApiError(error).code === "UNAVAILABLE") this.outage = error;
      throw error;
    }
  }
}

/** A request that the operator's command line or a background job makes. */
export function systemRequest(server: ServerContext, system: Exclude<SystemName, "sign-in">): RequestContext {
  const requestId = `${system === "operator" ? "cli" : system}-${randomUUID()}`;
  return new RequestContext(server, { requestId, sourceIp: null }, null, system);
}
