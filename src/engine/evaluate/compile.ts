import { matchesAction, normalizePattern } from "../action.js";
import type { PolicyDocument, Statement } from "../document.js";
import { matchGlob } from "../glob.js";
import type { Action, Clause, CompiledPolicy, CompiledStatement, ResourcePattern } from "../model.js";
import { compileTest, parseOperator } from "../operators.js";
import { foldCase } from "../text.js";
import { splitUrn } from "../urn.js";

const NO_EFFECTS = new Uint8Array(0);

/** Takes what the reader has accepted. Anything that it does not understand is thrown, never skipped. */
export function compilePolicy(document: PolicyDocument): CompiledPolicy {
  return policyOf(document, document.Statement.map(compileStatement));
}

function policyOf(document: PolicyDocument, statements: readonly CompiledStatement[]): CompiledPolicy {
  return { document, statements, effects: NO_EFFECTS, statementsBySlot: null, epoch: -1 };
}

/** A policy that decides as all of these do together. */
export function mergePolicies(policies: readonly CompiledPolicy[]): CompiledPolicy {
  if (policies.length === 1) return policies[0] as CompiledPolicy;
  const document: PolicyDocument = {
    Version: "1.1",
    Statement: policies.flatMap((policy) => policy.document.Statement),
  };
  return policyOf(
    document,
    policies.flatMap((policy) => policy.statements),
  );
}

/** The statements that name the action, whatever their Resource and Condition. */
export function statementsFor(policy: CompiledPolicy, action: Pick<Action, "name">): readonly CompiledStatement[] {
  return policy.statements.filter(({ actions }) => actions.some((pattern) => matchesAction(pattern, action)));
}

function compileStatement(statement: Statement, index: number): CompiledStatement {
  const resources = statement.Resource ?? ["*"];
  return {
    index,
    effect: statement.Effect,
    actions: statement.Action.map(compileAction),
    resources: resources.includes("*") || resources.includes("*:*:*:*:*") ? null : resources.map(compileResource),
    clauses: Object.entries(statement.Condition ?? {}).flatMap(([operator, keys]) =>
      Object.entries(keys).map(([key, values]) => compileClause(operator, key, values)),
    ),
  };
}

function compileAction(text: string): string {
  const pattern = normalizePattern(text);
  if (pattern.split(":").length !== 3) throw new Error(`The action "${text}" does not have three parts.`);
  return pattern;
}

function compileResource(text: string): ResourcePattern {
  const parts = splitUrn(text);
  if (!parts) throw new Error(`The resource "${text}" does not have five parts.`);
  const service = foldCase(parts.service);
  const region = foldCase(parts.region);
  const accountId = foldCase(parts.accountId);
  const type = foldCase(parts.type);
  return {
    matchesHead: (urn) =>
      matchGlob(service, urn.service) &&
      matchGlob(region, urn.region) &&
      matchGlob(accountId, urn.accountId) &&
      urn.types.some((spelling) => matchGlob(type, spelling)),
    path: parts.path,
  };
}

function compileClause(name: string, writtenKey: string, values: readonly string[]): Clause {
  const operator = parseOperator(name);
  if (!operator) throw new Error(`The operator "${name}" is unknown.`);
  const test = compileTest(operator, values);
  if (!test) throw new Error(`The values of "${writtenKey}" do not suit ${name}.`);
  return { operator: name, key: foldCase(writtenKey), writtenKey, values, test };
}
