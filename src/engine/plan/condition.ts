// The tree that `resourcePlan` returns. It is public: docs/sharing.md describes it, and the SDK turns it into SQL.

/** A tag's key is case-folded. */
export type Field = "id" | "projectId" | "region" | `tag:${string}`;

/** How a field is read. Without one it is taken as it is. A value that cannot be read so counts as null. */
export type Reading = "normalized" | "caseless" | "number" | "time" | "boolean";

/** A piece of a text that is put together from a row. */
export type Part = string | { field: Field; default?: string };

/** Each test is false, never unknown, where its field is null. */
export type Condition =
  | { and: Condition[] }
  | { or: Condition[] }
  | { not: Condition }
  | ({ field: Field; as?: Reading } & (
      | { op: "exists" }
      | { op: "in"; values: (string | number)[] }
      | { op: "like"; value: string }
      | { op: "<" | "<=" | ">" | ">="; value: number }
    ))
  | { op: "matches"; text: Part[]; pattern: Part[]; as?: Reading };

/** A condition, or its answer where that is the same for all rows. */
export type Plan = Condition | boolean;

/** A statement asks something of a resource that no condition can say. */
export class Inexpressible extends Error {}

function combine(plans: readonly Plan[], operator: "and" | "or"): Plan {
  const decisive = operator === "or";
  if (plans.includes(decisive)) return decisive;
  const open = plans.flatMap((plan) => {
    if (typeof plan === "boolean") return [];
    return operator in plan ? (plan as Record<typeof operator, Condition[]>)[operator] : plan;
  });
  const [first, ...rest] = new Map(open.map((condition) => [JSON.stringify(condition), condition])).values();
  if (!first) return !decisive;
  if (rest.length === 0) return first;
  return decisive ? { or: [first, ...rest] } : { and: [first, ...rest] };
}

export function and(...plans: Plan[]): Plan {
  return combine(plans, "and");
}

export function or(...plans: Plan[]): Plan {
  return combine(plans, "or");
}

export function not(plan: Plan): Plan {
  if (typeof plan === "boolean") return !plan;
  return "not" in plan ? plan.not : { not: plan };
}

export function exists(field: Field, as?: Reading): Condition {
  return { field, op: "exists", ...(as && { as }) };
}

export function isIn(field: Field, values: readonly (string | number)[], as?: Reading): Plan {
  return values.length > 0 && { field, op: "in", values: [...new Set(values)], ...(as && { as }) };
}
