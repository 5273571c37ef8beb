import { z } from "zod";
import { ApiError, conflict } from "../../common/errors.js";
import { entityName, label } from "../../common/input.js";
import { refusedToAgency } from "../../core/authorization/assume.js";
import type { Caller } from "../../core/identity/caller.js";

type Text = z.ZodType<string, string>;

export const email: Text = label(3, 254).refine(
  (address) => /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(address),
  "Write an address like name@example.com.",
);

// Only the shape is checked: a number without its country cannot be judged, and nothing here dials it.
const phone: Text = label(1, 40).refine((typed) => {
  const number = typed.normalize("NFKC").replace(/[\s\p{Pd}\p{Cf}()./]/gu, "");
  return /^\+?\d{5,17}((x|ext|转|#)\d{1,6})?$/i.test(number);
}, "Write a number like +86 138-0013-8000.");

const externalId: Text = label(1, 255);

const details = { email: email.nullish(), phone: phone.nullish(), externalId: externalId.nullish() };
export const userChanges = z.object({ name: entityName.optional(), ...details, enabled: z.boolean().optional() });
export const newUser = z
  .object({ name: entityName, ...details, password: z.string().nullish(), groupIds: z.array(z.string()).nullish() })
  .superRefine((user, context) => {
    if (typeof user.password !== "string") return;
    for (const key of ["email", "phone", "groupIds"] as const) {
      if (user[key]?.length) continue;
      context.addIssue({ code: "custom", path: [key], message: "A user with a password needs this too." });
    }
  });

/** No policy reaches the owner's details, password or keys. */
export function refuseIfOthersOwner(caller: Caller, user: { isOwner: boolean }, action: string): void {
  if (!user.isOwner || caller.principal.user.isOwner) return;
  const message = "Only the owner may change the owner's details, password or keys.";
  throw new ApiError("FORBIDDEN", message, { reason: "OWNER", action });
}

/** An agency's id serves where a user is asked about or put in a group, and for nothing else. */
export function refuseIfAgency(caller: Caller, user: { id: string; kind: string }): void {
  if (user.kind !== "AGENCY") return;
  if (user.id === caller.principal.user.id) throw refusedToAgency("change itself, and has no password or keys");
  throw conflict(
    "AGENCY",
    "This is an agency, which has no details, password or keys. Use updateAgency or deleteAgency.",
  );
}
