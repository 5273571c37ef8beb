import type { Condition, Field, Part, Reading } from "../../../src/engine/plan/condition.js";
import { foldCase } from "../../../src/engine/text.js";
import { badInput } from "../errors.js";
import { asBoolean, asNumber, asTime, type Chunk, caseless, normalized, parameter, sql } from "./readings.js";
import type { Plan, PlanColumns } from "./types.js";

type Columns = PlanColumns<unknown>;

const READERS = { normalized, boolean: asBoolean, number: asNumber, time: asTime };
const COMPARISONS = ["<", "<=", ">", ">="];
/** ASCII, but for the three characters that others normalise to. Only the very same text equals such a value. */
const HAS_ONE_FORM = /^[ -:<-JL-_a-~]*$/;

function unknown(what: string): Error {
  return badInput(
    `This plan has ${what} that this SDK does not know. Pass the result of resourcePlan, or update the SDK.`,
  );
}

function join(items: Chunk[][], separator: string): Chunk[] {
  return items.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
}

function columnOf(columns: Columns, field: Field): Chunk[] {
  const key = field.startsWith("tag:") ? field.slice("tag:".length) : null;
  const column =
    key === null
      ? columns[field as "id"]
      : Object.entries(columns.tags ?? {}).find(([given]) => foldCase(given) === key)?.[1];
  if (column) return sql`(${[{ column }]})::text`;
  const example = key === null ? `{ ${field}: … }` : `{ tags: { ${JSON.stringify(key)}: … } }`;
  throw badInput(`This plan tests ${field}, which has no column. Give it one: ${example}.`);
}

/** `other` holds all that the text is compared with. */
function read(text: Chunk[], as: Reading | undefined, other: string): Chunk[] {
  if (as === undefined) return text;
  if (as === "caseless") return caseless(text, other);
  if (!Object.hasOwn(READERS, as)) throw unknown("a reading");
  return READERS[as](text);
}

function concatenate(columns: Columns, parts: Part[], isPattern: boolean): Chunk[] {
  const pieces = parts.map((part) => {
    if (typeof part === "string") return parameter(part);
    const column = columnOf(columns, part.field);
    const text = part.default === undefined ? column : sql`coalesce(${column}, ${parameter(part.default)})`;
    return isPattern ? sql`regexp_replace(${text}, ${parameter("[\\\\%_]")}, ${parameter("\\\\\\&")}, 'g')` : text;
  });
  return sql`(${join(pieces.length > 0 ? pieces : [parameter("")], " || ")})`;
}

/** SQL's null counts as false here: `and` and `or` treat it so, and `not` is written to. */
function compile(columns: Columns, condition: Condition): Chunk[] {
  const each = (conditions: Condition[]) => {
    if (!conditions?.length) throw unknown("an empty list");
    return conditions.map((inner) => compile(columns, inner));
  };
  if ("and" in condition) return sql`(${join(each(condition.and), " and ")})`;
  if ("or" in condition) return sql`(${join(each(condition.or), " or ")})`;
  if ("not" in condition) return sql`(${compile(columns, condition.not)} is not true)`;

  const { as } = condition;
  if (condition.op === "matches") {
    const known = condition.text.filter((part) => typeof part === "string").join("");
    const pattern = concatenate(columns, condition.pattern, true);
    const text = concatenate(columns, condition.text, false);
    return sql`(${read(text, as, known)} like ${read(pattern, as ?? "normalized", known)})`;
  }
  if (typeof condition.field !== "string") throw unknown("a test");
  const column = columnOf(columns, condition.field);
  if (condition.op === "exists") return sql`(${read(column, as, "")} is not null)`;
  if (condition.op === "in") {
    const all = condition.values.join("");
    // A bare column can use its index.
    const subject = as === "normalized" && HAS_ONE_FORM.test(all) ? column : read(column, as, all);
    return sql`(${subject} in (${join(condition.values.map(parameter), ", ")}))`;
  }
  if (condition.op !== "like" && !COMPARISONS.includes(condition.op)) throw unknown("a test");
  return sql`(${read(column, as, String(condition.value))} ${[condition.op]} ${parameter(condition.value)})`;
}

export function compilePlan(plan: Plan, columns: Columns): Chunk[] {
  if (plan?.kind === "ALWAYS") return ["true"];
  if (plan?.kind === "NEVER") return ["false"];
  if (plan?.kind !== "CONDITIONAL" || !plan.condition) throw unknown("a kind");
  return compile(columns ?? {}, plan.condition as Condition);
}
