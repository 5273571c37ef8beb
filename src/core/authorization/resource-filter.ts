import type { SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { distinct, groupBy } from "../../common/collections.js";
import { amongIds, amongTexts } from "../../db/conditions.js";
import { resources } from "../../db/tables/resources.js";
import { statementsFor } from "../../engine/evaluate/compile.js";
import { scopesOf } from "../../engine/evaluate/grants.js";
import type { Action, CompiledStatement, Grant } from "../../engine/model.js";
import type { Caller } from "../identity/caller.js";
import { type ShareSet, shareSetsOf } from "../state/held-shares.js";
import { once } from "../state/loaders.js";
import { knownAction } from "./authorize.js";
import { allOf, anyOf, isAmong, noneOf, type RowTest, toSql } from "./row-tests.js";
import { sharedTest } from "./share-filter.js";
import { type Certainty, statementTest } from "./statement-filter.js";

/** A caller of a list, whose guard has said which of its rows they may see. */
export interface NarrowedCaller extends Caller {
  visibleRows(): Promise<SQL>;
  reach(): Promise<Reach | null>;
}

/** The only projects and shares in which some resources can be. Where there is none, they can be anywhere. */
export interface Reach {
  projectIds: string[];
  shareSets: ShareSet[];
}

const dialect = new PgDialect();

function scopeTest(caller: Caller, action: Action, grants: Grant[]): RowTest {
  const applies = scopesOf(action.service, caller.state.account.vocabulary);
  const regions = distinct(grants.flatMap((grant) => grant.region ?? [])).sort();
  const projectIds = distinct(grants.flatMap((grant) => grant.projectId ?? [])).sort();
  return anyOf(
    grants.some((grant) => grant.region === null && grant.projectId === null),
    applies.region && isAmong(resources.region, regions),
    applies.project && projectIds.length > 0 && amongIds(resources.projectId, projectIds),
  );
}

async function matchedBy(
  caller: Caller,
  action: Action,
  type: string,
  effect: CompiledStatement["effect"],
  certainty: Certainty,
): Promise<RowTest> {
  const held = caller.principal.grantSets
    .flatMap((set) => set.all)
    .flatMap((grant) => statementsFor(grant.policy, action).map((statement) => ({ grant, statement })))
    .filter(({ statement }) => statement.effect === effect);
  // Statements without a Resource or Condition differ only in where they are granted, and become one test.
  const alike = groupBy(held, ({ statement }) => (statement.resources || statement.clauses.length ? statement : null));
  const tests = [...alike].map(async ([statement, entries]) => {
    const grants = entries.map((entry) => entry.grant);
    const matches = statement === null || (await statementTest(caller, action, type, statement, certainty));
    return allOf(scopeTest(caller, action, grants), matches);
  });
  return anyOf(...(await Promise.all(tests)));
}

/** Mirrors `requireOnResource`; a property test holds the two together. */
async function allowedOn(caller: Caller, name: string, type: string, fallback?: string): Promise<RowTest> {
  const action = knownAction(name, type);
  const allowed = await matchedBy(caller, action, type, "Allow", "surely");
  const denied = await matchedBy(caller, action, type, "Deny", "maybe");
  const allowedInstead = fallback !== undefined && (await allowedOn(caller, fallback, type));
  const unmentioned = allowedInstead !== false && noneOf(await matchedBy(caller, action, type, "Allow", "maybe"));
  return allOf(
    anyOf(allowed, await sharedTest(caller, action, type), allOf(unmentioned, allowedInstead)),
    noneOf(denied),
  );
}

/** The SQL condition for the resources on which the caller may do the action, in which `{type}` may stand. */
function resourcesAllowing(caller: Caller, action: string, fallback?: string): Promise<SQL> {
  return once(caller, `resources allowing ${action} or ${fallback}`, async () => {
    if (caller.principal.user.isOwner) return toSql(true);
    const types = [...caller.server.catalog.resourceTypes.keys()];
    const tests = await Promise.all(
      types.map(async (type) => ({ type, test: await allowedOn(caller, action, type, fallback) })),
    );
    // Types with the same test share it, which keeps the statement short and its plan simple.
    const alike = groupBy(tests, ({ test }) => JSON.stringify(dialect.sqlToQuery(toSql(test))));
    const ofTypes = [...alike.values()].map((entries) => {
      const sameTypes = entries.map((entry) => entry.type);
      return allOf(amongTexts(resources.type, sameTypes), entries[0]?.test ?? false);
    });
    return toSql(anyOf(...ofTypes));
  });
}

async function reachOf(caller: Caller, names: string[]): Promise<Reach | null> {
  if (caller.principal.user.isOwner) return null;
  const types = [...caller.server.catalog.resourceTypes.keys()];
  const actions = distinct(names.flatMap((name) => types.map((type) => knownAction(name, type))));
  const allowsOne = ({ policy }: Grant) =>
    actions.some((action) => statementsFor(policy, action).some(({ effect }) => effect === "Allow"));
  const held = caller.principal.grantSets.flatMap((set) => set.all);
  if (held.some((grant) => grant.projectId === null && allowsOne(grant))) return null;
  const projectIds = distinct(held.filter(allowsOne).flatMap((grant) => grant.projectId ?? []));
  return { projectIds, shareSets: await shareSetsOf(caller, caller.principal.user, actions) };
}

/** The caller, for a list that shows only the resources on which they may do the action. */
export function narrowedTo(caller: Caller, action: string, fallback?: string): NarrowedCaller {
  return {
    ...caller,
    visibleRows: () => resourcesAllowing(caller, action, fallback),
    reach: () => reachOf(caller, fallback ? [action, fallback] : [action]),
  };
}
