// What a connection needs, whatever the server, the database or the role has as its default.
import { sql } from "drizzle-orm";

/** PgBouncer passes these on. They are spelled as PostgreSQL reports them, or it would set them again and again. */
const POOLABLE_SETTINGS = { DateStyle: "ISO, MDY", TimeZone: "UTC", standard_conforming_strings: "on" };

/** A pooler refuses a client that asks for these, so behind one the defaults must do. */
export const DIRECT_SETTINGS: Record<string, { value: string; alsoFine?: RegExp }> = {
  extra_float_digits: { value: "1", alsoFine: /^[0-3]$/ },
  bytea_output: { value: "hex" },
  array_nulls: { value: "on" },
  gin_fuzzy_search_limit: { value: "0" },
};

/** Selected in a transaction, it makes the commit wait for the disk. A stricter level, for a standby, is kept. */
export const DURABLE_COMMIT = sql`set_config('synchronous_commit',
  replace(current_setting('synchronous_commit'), 'off', 'on'), true)`;

/** The settings to ask for when connecting, given the defaults that a first connection has seen. */
export function sessionSettings(defaults: Record<string, string>, pooled: boolean): Record<string, string> {
  const direct = Object.entries(DIRECT_SETTINGS);
  if (!pooled) {
    const durable = defaults.synchronous_commit === "off" && { synchronous_commit: "on" };
    return {
      ...POOLABLE_SETTINGS,
      ...Object.fromEntries(direct.map(([name, { value }]) => [name, value])),
      ...durable,
    };
  }
  for (const [name, { value, alsoFine }] of direct) {
    const found = defaults[name] ?? value;
    if (found === value || alsoFine?.test(found)) continue;
    throw new Error(
      `The database's ${name} is ${found}, which changes answers and cannot be set through a pooler. ` +
        `Run ALTER ROLE CURRENT_USER SET ${name} = '${value}'; as Tenantry's role, and restart the pooler.`,
    );
  }
  return POOLABLE_SETTINGS;
}
