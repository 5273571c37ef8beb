import { badInput } from "../errors.js";
import { compilePlan } from "./compile.js";
import type { Plan, PlanColumns } from "./types.js";

/**
 * A plan as a condition for PostgreSQL's `where`, with parameters from `$1` or from `firstParameter` on. Each column is
 * SQL of your own, and goes into the text as it is. A field without a column throws `BAD_USER_INPUT`.
 */
export function planToSql(
  plan: Plan,
  columns: PlanColumns<string>,
  { firstParameter = 1 }: { firstParameter?: number } = {},
): { text: string; values: string[] } {
  if (!Number.isInteger(firstParameter) || firstParameter < 1) throw badInput("firstParameter must be 1 or more.");
  const values: string[] = [];
  const pieces = compilePlan(plan, columns).map((chunk) => {
    if (typeof chunk === "string") return chunk;
    if ("value" in chunk) return `$${firstParameter - 1 + values.push(chunk.value)}`;
    if (typeof chunk.column === "string") return chunk.column;
    throw badInput("Give planToSql each column as SQL text. For Drizzle's columns, use planToDrizzle.");
  });
  return { text: pieces.join(""), values };
}
