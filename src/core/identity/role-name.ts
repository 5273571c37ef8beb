import { badInput } from "../../common/errors.js";
import { isUuid } from "../../common/ids.js";
import { isStorable } from "../../common/input.js";
import { nameKey } from "../../common/names.js";

/** An agency as a caller names it. Each part is an id or a name. */
export interface RoleName {
  account: string;
  agency: string;
}

/** Visible ASCII and spaces, with one slash. A header that was sent twice has two. */
const HEADER_FORM = /^([ -.0-~]{1,1000})\/([ -.0-~]{1,1000})$/;

function decodePart(part: string | undefined): string | null {
  try {
    const text = decodeURIComponent(part ?? "").trim();
    return text !== "" && isStorable(text) ? text : null;
  } catch {
    return null;
  }
}

/** The value is not repeated in the error: a mistaken header may hold a secret. */
export function parseRoleHeader(value: unknown): RoleName {
  const parts = typeof value === "string" ? HEADER_FORM.exec(value) : null;
  const [account, agency] = [decodePart(parts?.[1]), decodePart(parts?.[2])];
  if (account !== null && agency !== null) return { account, agency };
  throw badInput(
    "Tenantry-Role",
    'Send it once, as ACCOUNT/AGENCY, such as "acme/manager". Each part is an id or a percent-encoded name.',
  );
}

/** What to look for. Text that is shaped like an id is never taken for a name. */
export function idOrNameKey(text: string): { id: string } | { nameKey: string } {
  const key = nameKey(text);
  return isUuid(key) ? { id: key } : { nameKey: key };
}
