import { type SQLWrapper, sql } from "drizzle-orm";
import { distinct } from "../../common/collections.js";
import { escapeLike, inAccount } from "../../db/conditions.js";
import { resources } from "../../db/tables/resources.js";
import { ACCOUNT_TARGET, resourceTarget } from "../../engine/evaluate/target.js";
import { keyValue, PROJECT_KEY, REGION_KEY, TAG_PREFIX } from "../../engine/keys.js";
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

async function clauseTest(caller: Caller, action: Action, clause: Clause, certainty: Certainty): Promise<RowTest> {
  const passes = (value: unknown) => {
    const truth = clause.test(value ?? undefined);
    return certainty === "surely" ? truth === true : truth !== false;
  };
  if (clause.key === REGION_KEY) return whereValue(resources.region, regionsOf(caller), passes, certainty);
  if (clause.key === PROJECT_KEY) {
    return whereValue(sql`${resources.projectId}::text`, [...caller.state.account.projectIds], passes, certainty);
  }
  if (clause.key.startsWith(TAG_PREFIX)) {
    const key = clause.key.slice(TAG_PREFIX.length);
    const column = sql`(${resources.tagValues} ->> ${key}::text)`;
    return whereValue(column, await valuesOfTag(caller, key), passes, certainty);
  }
  return passes(keyValue(clause.key, caller.principal, action, ACCOUNT_TARGET, caller.context));
}

function patternTest(caller: Caller, type: string, pattern: ResourcePattern, certainty: Certainty): RowTest {
  const matchesIn = (region: string | null) => {
    const { urn } = resourceTarget(caller.state.account, { id: "", type, region, projectId: "", tags: [] });
    return urn !== null && pattern.matchesHead(urn);
  };
  const regions = regionsOf(caller);
  if (!regions.some(matchesIn)) return false;
  const path = pattern.path === "*" || sql`${resources.id} like ${escapeLike(pattern.path).replaceAll("*", "%")}`;
  return allOf(whereValue(resources.region, regions, matchesIn, certainty), path);
}

/** The resources of one type for which a statement's Resource and Condition hold. */
export async function statementTest(
  caller: Caller,
  action: Action,
  type: string,
  statement: CompiledStatement,
  certainty: Certainty,
): Promise<RowTest> {
  const patterns = statement.resources?.map((pattern) => patternTest(caller, type, pattern, certainty)) ?? [true];
  const clauses = await Promise.all(statement.clauses.map((clause) => clauseTest(caller, action, clause, certainty)));
  return allOf(anyOf(...patterns), ...clauses);
}
