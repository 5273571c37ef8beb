import { isSQLWrapper, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { badInput } from "./errors.js";
import { compilePlan } from "./plan/compile.js";
import type { Plan, PlanColumns } from "./plan/types.js";

/** A plan as a Drizzle `where`, for PostgreSQL. A field without a column throws `BAD_USER_INPUT`. */
export function planToDrizzle(plan: Plan, columns: PlanColumns<SQLWrapper>): SQL {
  const chunks = compilePlan(plan, columns).map((chunk) => {
    if (typeof chunk === "string") return sql.raw(chunk);
    if ("value" in chunk) return sql.param(chunk.value);
    if (isSQLWrapper(chunk.column)) return chunk.column;
    throw badInput("Give planToDrizzle the columns of a Drizzle table, or sql`…` expressions.");
  });
  return sql.join(chunks);
}
