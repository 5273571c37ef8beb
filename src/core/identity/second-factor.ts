import { ApiError } from "../../common/errors.js";
import type { Caller } from "./caller.js";
import type { RequestContext } from "./request-context.js";

/** All that a session which must enrol may run, and only as its own user. */
const WHILE_ENROLLING = new Set(["beginTotp", "confirmTotp", "getViewer", "signOut"]);

export function refuseUntilEnrolled({ actor, principal }: Caller, operation: string): void {
  if (!actor.credential.mustEnrol || (WHILE_ENROLLING.has(operation) && principal.user.id === actor.user.id)) return;
  const message = "This account requires a second factor. Enrol one first, with beginTotp and confirmTotp.";
  throw new ApiError("FORBIDDEN", message, { reason: "MUST_ENROL" });
}

/** For an answer that a protocol can give without running any operation. */
export async function requireSignedIn(request: RequestContext): Promise<void> {
  refuseUntilEnrolled(await request.caller(), "");
}
