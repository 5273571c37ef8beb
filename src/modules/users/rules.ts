import type { z } from "zod";
import { entityName, label } from "../../common/input.js";
import { foldCase } from "../../engine/text.js";

type Text = z.ZodType<string, string>;

/** Without `@`, so that a login is never both a name and an address. */
export const userName: Text = entityName.refine((name) => !name.includes("@"), 'Leave out the "@".');

export const email: Text = label(3, 254).refine(
  (address) => /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(address),
  "Write an address like name@example.com.",
);

// Only the shape is checked: a number without its country cannot be judged, and nothing here dials it.
export const phone: Text = label(1, 40).refine((typed) => {
  const number = typed.normalize("NFKC").replace(/[\s\p{Pd}\p{Cf}()./]/gu, "");
  return /^\+?\d{5,17}((x|ext|转|#)\d{1,6})?$/i.test(number);
}, "Write a number like +86 138-0013-8000.");

export const externalId: Text = label(1, 255);

/** The two columns that hold an e-mail address. */
export function emailColumns(address: string | null): { email: string | null; emailKey: string | null } {
  return { email: address, emailKey: address === null ? null : foldCase(address) };
}
