import { matchesAction, normalizePattern } from "../action.js";
import type { PolicyDocument, Statement } from "../document.js";
import { matchGlob } from "../glob.js";
import type { Action, Clause, CompiledPolicy, CompiledStatement, KeyLookup, ResourcePattern } from "../model.js";
import { compileTest, parseOperator } from "../operators.js";
import { foldCase } from "../text.js";
import { splitUrn } from "../urn.js";
import { fillTemplate, parseTemplate, variablesIn } from "../variables.js";

const NO_EFFECTS = new Uint8Array(0);
const NONE: readonly never[] = [];

/** Takes what the reader has accepted. Anything that it does not understand is thrown, never skipped. */
export function compilePolicy(document: PolicyDocument): CompiledPolicy {
  const statements = document.Statement.map(compileStatement);
  return { document, statements, effects: NO_EFFECTS, statementsBySlot: null, epoch: -1 };
}

/** The statements that name the action, whatever their Resource and Condition. */
export function statementsFor(policy: CompiledPolicy, action: Pick<Action, "name">): readonly CompiledStatement[] {
  return policy.statements.filter(({ actions }) => actions.some((pattern) => matchesAction(pattern, action)));
}

function compileStatement(statement: Statement, index: number): CompiledStatement {
  const patterns = statement.Resource ?? ["*"];
  const resources = patterns.includes("*") || patterns.includes("*:*:*:*:*") ? null : patterns.map(compileResource);
  const clauses = Object.entries(statement.Condition ?? {}).flatMap(([operator, keys]) =>
    Object.entries(keys).map(([key, values]) => compileClause(operator, key, values)),
  );
  const templates = resources?.flatMap(({ template }) => template ?? []) ?? [];
  const variables = [...templates.flatMap(variablesIn), ...clauses.flatMap((clause) => clause.variables)];
  const keys = new Set([...clauses, ...variables].map(({ key }) => key));
  return {
    index,
    effect: statement.Effect,
    actions: statement.Action.map(compileAction),
    resources,
    clauses,
    variables: templates.length > 0 || clauses.some(({ fill }) => fill) ? variables : null,
    keys: keys.size === 0 ? NONE : [...keys],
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
    head: `${parts.service}:${parts.region}:${parts.accountId}:${parts.type}:`,
    path: parts.path,
    template: parseTemplate(parts.path, true),
  };
}

function compileClause(name: string, writtenKey: string, values: readonly string[]): Clause {
  const operator = parseOperator(name);
  if (!operator) throw new Error(`The operator "${name}" is unknown.`);
  const key = foldCase(writtenKey);
  const plain = (texts: readonly string[]): Clause => {
    const test = compileTest(operator, texts);
    if (!test) throw new Error(`The values of "${writtenKey}" do not suit ${name}.`);
    return { operator: name, key, writtenKey, values: texts, test, variables: NONE, fill: null };
  };
  const isGlob = operator.base.endsWith("Match");
  const templates = operator.kind === "string" ? values.map((value) => parseTemplate(value, isGlob)) : [];
  if (!templates.some(Boolean)) return plain(values);

  const fill = (lookup: KeyLookup): Clause | null => {
    const texts = templates.map((template, at) => (template ? fillTemplate(template, lookup) : values[at]));
    return texts.every((text) => typeof text === "string") ? plain(texts) : null;
  };
  return {
    operator: name,
    key,
    writtenKey,
    values,
    test: () => "error",
    variables: templates.flatMap(variablesIn),
    fill,
  };
}
