// Readers for the values that conditions compare. Each gives undefined for what it cannot read.

const DECIMAL = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const INSTANT =
  /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?))?$/;

export function readNumber(value: unknown): number | undefined {
  const number = typeof value === "string" && DECIMAL.test(value) ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

export function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  const word = typeof value === "string" ? value.toLowerCase() : "";
  return word === "true" || word === "false" ? word === "true" : undefined;
}

/** Milliseconds since 1970. A day alone begins at midnight UTC; a time must state its offset. */
export function readInstant(value: unknown): number | undefined {
  const parts = typeof value === "string" ? INSTANT.exec(value) : null;
  if (!parts) return undefined;
  const [, day, time = "00:00", seconds = "00", fraction = "", sign, hours = "0", minutes = "0"] = parts;
  const asUtc = `${day}T${time}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}Z`;
  const date = new Date(asUtc);
  // Date turns 30 February into a day of March, which printing it again reveals.
  if (date.toJSON() !== asUtc) return undefined;
  const offset = (Number(hours) * 60 + Number(minutes)) * 60_000;
  return date.getTime() + (sign === "-" ? offset : -offset);
}
