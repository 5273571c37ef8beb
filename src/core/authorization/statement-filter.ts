import { eq, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { distinct } from "../../common/collections.js";
import { inAccount } from "../../db/conditions.js";
import { resources } from "../../db/tables/resources.js";
import { bindToRequest } from "../../engine/evaluate/bind.js";
import { evaluateStatement, Outcome } from "../../engine/evaluate/statement.js";
import { resourceTarget } from "../../engine/evaluate/target.js";
import { likePattern } from "../../engine/glob.js";
import { isTargetKey, PROJECT_KEY, REGION_KEY, TAG_PREFIX } from "../../engine/keys.js";
import type { Action, Clause, CompiledStatement, ResourcePattern } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";
import { once } from "../state/loaders.js";
import { allOf, anyOf, isAmong, noneOf, type RowTest } from "./row-tests.js";

// No operator is written a second time in SQL. The evaluator judges each value that a column can hold, and SQL
// only asks whether a row holds one of those that passed.

/** An Allow counts where it surely matches; a Deny wherever it may, a failing clause included. */
export type Certainty = "surely" | "maybe";

function whereValue(
  column: SQLWrapper,
  values: readonly (string | null)[],
  passes: (value: string | null) => boolean,
  certainty: Certainty,
): RowTest {
  // Either way, a value that came after `values` were read counts against the row.
  if (certainty === "surely") return isAmong(column, values.filter(passes));
  const failing = values.filter((value) => !passes(value));
  return noneOf(isAmong(column, failing));
}

function regionsOf(caller: Caller): (string | null)[] {
  return [null, ...distinct(caller.state.account.regions.values())];
}

function valuesOfTag(caller: Caller, key: string): Promise<(string | null)[]> {
  return once(caller, `values of tag ${key}`, async () => {
    const rows = await caller.db
      .selectDistinct({ value: sql<string>`${resources.tagValues} ->> ${key}::text` })
      .from(resources)
      .where(inAccount(resources, caller.accountId, sql`${resources.tagValues} ? ${key}::text`));
    return [null, ...rows.map((row) => row.value)];
  });
}

/** The column that holds a key of the target, as text. */
function columnOf(key: string): SQL {
  if (key === REGION_KEY) return sql`${resources.region}`;
  if (key === PROJECT_KEY) return sql`${resources.projectId}::text`;
  return sql`(${resources.tagValues} ->> ${key.slice(TAG_PREFIX.length)}::text)`;
}

async function valuesOf(caller: Caller, key: string): Promise<(string | null)[]> {
  if (key === REGION_KEY) return regionsOf(caller);
  if (key === PROJECT_KEY) return [...caller.state.account.projectIds];
  return valuesOfTag(caller, key.slice(TAG_PREFIX.length));
}

async function clauseTest(caller: Caller, clause: Clause, certainty: Certainty): Promise<RowTest> {
  const passes = (value: unknown) => {
    const truth = clause.test(value ?? undefined);
    return certainty === "surely" ? truth === true : truth !== false;
  };
  return whereValue(columnOf(clause.key), await valuesOf(caller, clause.key), passes, certainty);
}

function patternTest(caller: Caller, type: string, pattern: ResourcePattern, certainty: Certainty): RowTest {
  const matchesIn = (region: string | null) => {
    const { urn } = resourceTarget(caller.state.account, { id: "", type, region, projectId: "", tags: [] });
    return urn !== null && pattern.matchesHead(urn);
  };
  const regions = regionsOf(caller);
  if (!regions.some(matchesIn)) return false;
  const path = pattern.path === "*" || sql`${resources.id} like ${likePattern(pattern.path)}`;
  return allOf(whereValue(resources.region, regions, matchesIn, certainty), path);
}

type Combination = [id: string, region: string | null, projectId: string, ...tagValues: (string | null)[]];

/** A variable that reads the target ties columns together, so each combination of them that occurs is evaluated. */
async function combinationTest(
  caller: Caller,
  action: Action,
  type: string,
  statement: CompiledStatement,
  certainty: Certainty,
): Promise<RowTest> {
  const tagKeys = statement.keys.filter((key) => key.startsWith(TAG_PREFIX));
  const id = statement.resources ? sql`${resources.id}` : sql`''::text`;
  const columns = [id, ...[REGION_KEY, PROJECT_KEY, ...tagKeys].map(columnOf)];
  const combination = sql<string>`to_jsonb(array[${sql.join(columns, sql`, `)}])::text`;
  const name = `combinations of ${JSON.stringify([type, statement.resources !== null, tagKeys])}`;
  const occurring = await once(caller, name, async () => {
    const rows = await caller.db
      .selectDistinct({ json: combination })
      .from(resources)
      .where(inAccount(resources, caller.accountId, eq(resources.type, type)));
    return rows.map((row) => row.json);
  });
  const passes = (json: string | null) => {
    const [id, region, projectId, ...values]: Combination = JSON.parse(`${json}`);
    const tags = tagKeys.flatMap((key, at) => {
      const value = values[at];
      return typeof value === "string" ? [{ key: key.slice(TAG_PREFIX.length), value }] : [];
    });
    const target = resourceTarget(caller.state.account, { id, type, region, projectId, tags });
    const { outcome } = evaluateStatement(statement, caller.principal, action, target, caller.context);
    return certainty === "surely" ? outcome === Outcome.allow : outcome !== Outcome.nothing;
  };
  return whereValue(combination, occurring, passes, certainty);
}

/** The resources of one type for which a statement's Resource and Condition hold. */
export async function statementTest(
  caller: Caller,
  action: Action,
  type: string,
  statement: CompiledStatement,
  certainty: Certainty,
): Promise<RowTest> {
  const bound = bindToRequest(statement, caller.principal, action, caller.context);
  if (!bound || (bound.failing && certainty === "surely")) return false;
  if (statement.variables?.some(({ key }) => isTargetKey(key))) {
    return combinationTest(caller, action, type, statement, certainty);
  }
  const patterns = bound.resources?.map((pattern) => patternTest(caller, type, pattern, certainty)) ?? [true];
  const clauses = await Promise.all(bound.clauses.map((clause) => clauseTest(caller, clause, certainty)));
  return allOf(anyOf(...patterns), ...clauses);
}
