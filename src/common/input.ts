import { z } from "zod";
import { ApiError } from "./errors.js";
import { cleanName } from "./names.js";

type Text = z.ZodType<string, string>;

/** An input that this schema has yet to check: the right keys, with any values. */
export type Given<Schema extends z.ZodType> = { [Key in keyof z.input<Schema>]?: unknown };

/** Whether the database can hold the text as it is. */
export function isStorable(value: string): boolean {
  return value.isWellFormed() && !value.includes("\0");
}

const storable = z
  .string({ error: "Give a text; null is not allowed here." })
  .refine(isStorable, { error: "Remove the NUL character or lone surrogate.", abort: true });

function measured(schema: Text, min: number, max: number): Text {
  // A code point takes at most two units, so anything longer need not be counted.
  const fits = (value: string) => value.length <= 2 * max && [...value].length >= min && [...value].length <= max;
  const error = min === 0 ? `Use at most ${max} characters.` : `Use ${min} to ${max} characters.`;
  return schema.refine(fits, { error, abort: true });
}

/** Trimmed and NFC-normalised text, measured in code points. */
export function text(min: number, max: number): Text {
  return measured(
    storable.overwrite((value) => value.trim().normalize("NFC")),
    min,
    max,
  );
}

function ofOneLine(schema: Text): Text {
  return schema.refine((value) => !/\p{Cc}/u.test(value), "Remove the control characters.");
}

/** Text of one line. */
export function label(min: number, max: number): Text {
  return ofOneLine(text(min, max));
}

/** A label that names something, and so loses the invisible characters at its ends. */
export function nameText(max: number, clean = cleanName): Text {
  return ofOneLine(measured(storable.overwrite(clean), 1, max));
}

/** Like text, but kept untrimmed. */
export function secretText(min: number, max: number): Text {
  return measured(
    storable.overwrite((value) => value.normalize("NFC")),
    min,
    max,
  );
}

/** An optional description, which null clears. */
export function description(max = 255): z.ZodType<string | undefined, string | null | undefined> {
  return text(0, max)
    .nullable()
    .transform((value) => value ?? "")
    .optional();
}

export const MAX_NAME_LENGTH = 64;

export const entityName: Text = nameText(MAX_NAME_LENGTH);

/** The input without the texts that repeat what is stored, which may be older than today's rules for them. */
export function withoutUnchanged<Input extends object>(input: Input, stored: object): Partial<Input> {
  const isChanged = ([key, value]: [string, unknown]) =>
    typeof value !== "string" || value !== Reflect.get(stored, key);
  return Object.fromEntries(Object.entries(input).filter(isChanged)) as Partial<Input>;
}

/** The cleaned value, or BAD_USER_INPUT with every issue at once. `root` names the argument. */
export function parseInput<T>(schema: z.ZodType<T>, value: unknown, root = "input"): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issues = result.error.issues
    .slice(0, 100)
    .map(({ path, message }) => ({ path: z.core.toDotPath([root, ...path]), message }));
  const summary = issues.slice(0, 5).map(({ path, message }) => `${path}: ${message}`);
  throw new ApiError("BAD_USER_INPUT", summary.join(" "), { issues });
}

/** A filter's text, cleaned like the text that it is to match. */
export function filterText(value: string | null | undefined, name: string): string | null {
  return value === null || value === undefined ? null : parseInput(text(0, 1000), value, name);
}

/** The optional end of something that is being given. */
export const futureTime: z.ZodType<Date | null | undefined, Date | null | undefined> = z
  .date()
  .refine((date) => date.getTime() > Date.now(), "Give a time in the future.")
  .nullish();
