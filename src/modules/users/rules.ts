import { z } from "zod";
import type { Profile } from "../../catalog/catalog.js";
import { pick } from "../../common/collections.js";
import { ApiError, conflict } from "../../common/errors.js";
import { entityName, type Given, label, nameText, parseInput, withoutUnchanged } from "../../common/input.js";
import { cleanName, withoutInvisibles } from "../../common/names.js";
import { refusedToAgency } from "../../core/authorization/assume.js";
import { readTags } from "../../core/authorization/resource-drafts.js";
import type { Caller } from "../../core/identity/caller.js";
import type { UserRow } from "../../db/tables/users.js";
import type { Tag } from "../../engine/model.js";
import type { UserDetails } from "./store.js";

type Text = z.ZodType<string, string>;

/** What is left of an address once it is typed on an ordinary keyboard. No mail server knows the full-width forms. */
function cleanAddress(typed: string): string {
  return cleanName(withoutInvisibles(typed.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))));
}

// Any script is welcome. What is refused is the punctuation that stands around an address in a list or a header.
const MAILBOX = /^[\p{L}\p{M}\p{N}\p{Join_Control}.!#$%&'*+/=?^_`{|}~-]+$/u;
const DOMAIN_LABEL = /^[\p{L}\p{M}\p{N}\p{Join_Control}_-]+$/u;

function isAddress(address: string): boolean {
  const [mailbox = "", domain = "", ...more] = address.split("@");
  const labels = domain.split(".");
  return (
    more.length === 0 && MAILBOX.test(mailbox) && labels.length > 1 && labels.every((one) => DOMAIN_LABEL.test(one))
  );
}

export const email: Text = nameText(254, cleanAddress).refine(
  isAddress,
  "Write one address like name@example.com, with nothing around it.",
);

// Only the shape is checked: a number without its country cannot be judged, and nothing here dials it.
const phone: Text = label(1, 40).refine((typed) => {
  const number = typed.normalize("NFKC").replace(/[\s\p{Pd}\p{Cf}()./]/gu, "");
  return /^\+?\d{5,17}((x|ext|转|#)\d{1,6})?$/i.test(number);
}, "Write a number like +86 138-0013-8000.");

const externalId: Text = label(1, 255);

const details = { email: email.nullish(), phone: phone.nullish(), externalId: externalId.nullish() };
export const userChanges = z.object({ name: entityName.optional(), ...details, enabled: z.boolean().optional() });
export const newUser = z.object({
  name: entityName,
  ...details,
  password: z.string().nullish(),
  groupIds: z.array(z.string()).nullish(),
});

function needingWithPassword(...keys: ("email" | "phone" | "groupIds")[]): typeof newUser {
  return newUser.superRefine((user, context) => {
    if (typeof user.password !== "string") return;
    for (const key of keys.filter((key) => !user[key]?.length)) {
      context.addIssue({ code: "custom", path: [key], message: "A user with a password needs this too." });
    }
  });
}

export const NEW_USER: Record<Profile, typeof newUser> = {
  cloud: needingWithPassword("email", "phone", "groupIds"),
  app: needingWithPassword("email"),
};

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

export interface Tagged {
  tags?: Tag[] | null | undefined;
}

/** The changes to a user, once they are found to be well formed and to leave the owner in charge. */
export function readChanges(caller: Caller, before: UserRow, input: Given<typeof userChanges> & Tagged): UserDetails {
  refuseIfAgency(caller, before);
  const changes = parseInput(userChanges, withoutUnchanged(input, before));
  const tags = input.tags === undefined ? undefined : readTags(input.tags, "input.tags", "user");
  if (before.isOwner && changes.enabled === false) throw conflict("OWNER", "The owner cannot be disabled.");
  refuseIfOthersOwner(caller, before, "iam:users:updateUser");
  return { ...changes, tags };
}

/** What the audit log keeps of a user. */
export function audited(user: UserRow): UserDetails {
  return pick(user, "name", "email", "phone", "externalId", "enabled", "tags");
}
