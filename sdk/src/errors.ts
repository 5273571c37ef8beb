import type { Diagnostic } from "./generated/types.js";

/** The server's codes, and three for a call that got no answer from it. */
export type ErrorCode =
  | "UNAUTHENTICATED"
  | "FORBIDDEN"
  | "NOT_FOUND"
  | "BAD_USER_INPUT"
  | "CONFLICT"
  | "LIMIT_EXCEEDED"
  | "RATE_LIMITED"
  | "UNAVAILABLE"
  | "INTERNAL_SERVER_ERROR"
  | "NETWORK_ERROR"
  | "TIMEOUT"
  | "BAD_RESPONSE";

/** One entry of a GraphQL response's `errors`. */
export interface ResponseError {
  message: string;
  path?: (string | number)[];
  extensions?: Record<string, unknown>;
}

type Details = Partial<Omit<TenantryError, keyof Error | "code">>;

const BRAND = Symbol.for("@tenantry/sdk/error");

/** What every failed call throws, unless its own signal aborted it. */
export class TenantryError extends Error {
  declare readonly code: ErrorCode;
  /** The finer cause, such as `NAME_TAKEN` or `ESCALATION`. */
  declare readonly reason?: string;
  /** Finds the request in the server's log. */
  declare readonly requestId?: string;
  /** With `FORBIDDEN`: the action that the caller lacks. */
  declare readonly action?: string;
  /** In `putUsers`, `putResources` and `createResources`: the index of the item that was refused. */
  declare readonly item?: number;
  /** With `BAD_USER_INPUT`: what is wrong, by argument, or by its place in a file. */
  declare readonly issues?: { path: string; message: string; line?: number; column?: number }[];
  /** With `BAD_USER_INPUT`: what is wrong with a policy. */
  declare readonly diagnostics?: Diagnostic[];
  /** How many seconds the server asked the caller to wait. */
  declare readonly retryAfter?: number;
  /** The HTTP status, if a response arrived. */
  declare readonly status?: number;
  /** Every error of the response. The first supplies the other properties. */
  declare readonly errors?: ResponseError[];
  /** The part of the result that did not fail. It is not enumerable, so that it stays out of logs. */
  declare readonly data?: unknown;

  constructor(code: ErrorCode, message: string, details: Details = {}) {
    super(message);
    for (const [key, value] of Object.entries({ name: "TenantryError", code, ...details })) {
      const enumerable = !["name", "data", "errors"].includes(key);
      if (value != null) Object.defineProperty(this, key, { value, enumerable, writable: true, configurable: true });
    }
    Object.defineProperty(this, BRAND, { value: true });
  }
}

// Each entry point and module format has its own copy of the class, and `instanceof` must hold across them.
Object.defineProperty(TenantryError, Symbol.hasInstance, {
  value(this: new () => unknown, value: unknown) {
    if (this !== (TenantryError as unknown))
      return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    return typeof value === "object" && value !== null && BRAND in value;
  },
});

export function badInput(message: string): TenantryError {
  return new TenantryError("BAD_USER_INPUT", message);
}

/** The error for a GraphQL result, or undefined if the result reports none in the server's own form. */
export function errorOfResult(result: unknown, details: Details = {}): TenantryError | undefined {
  const { errors, data } = (result ?? {}) as { errors?: ResponseError[]; data?: unknown };
  const first = Array.isArray(errors) ? errors[0] : undefined;
  if (typeof first?.extensions?.code !== "string") return undefined;
  const { reason, action, item, issues, diagnostics, requestId, retryAfter } = first.extensions as Details;
  return new TenantryError(first.extensions.code as ErrorCode, first.message, {
    reason,
    action,
    item,
    issues,
    diagnostics,
    errors,
    data,
    status: details.status,
    requestId: requestId ?? details.requestId,
    retryAfter: retryAfter ?? details.retryAfter,
  });
}
