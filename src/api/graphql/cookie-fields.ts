import { defaultFieldResolver } from "graphql";
import { Extensions } from "type-graphql";
import { ApiError } from "../../common/errors.js";
import type { AnyField } from "./limits/cost.js";

interface StoredSession {
  token: string;
  expiresAt: Date;
}

/** The session cookie of an HTTP request. A WebSocket's operations cannot change theirs. */
export interface SessionCookie {
  /** False for a page of another origin. */
  isUsable(): boolean;
  /** Whether the request signed in with it. */
  isInUse: boolean;
  set(session: StoredSession | null): void;
}

/** Puts the session that a mutation returns into the cookie, or removes the cookie once the mutation has run. */
export function cookie(effect: "set" | "clear"): MethodDecorator {
  return Extensions({ cookie: effect });
}

function unusable(): ApiError {
  const message = "Only a page of the server's own origin can sign in to a cookie, by POST. Use a token instead.";
  return new ApiError("FORBIDDEN", message, { reason: "ORIGIN" });
}

export function bindCookie(field: AnyField, cookieOf: (context: unknown) => SessionCookie | undefined): void {
  const effect = field.extensions.cookie;
  if (!effect) return;
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = async (parent, args, context, info) => {
    const jar = cookieOf(context);
    if (effect === "set" && !jar?.isUsable()) throw unusable();
    const result = await resolve(parent, args, context, info);
    if (effect === "set") jar?.set(result as StoredSession);
    else if (jar?.isInUse) jar.set(null);
    return result;
  };
}
