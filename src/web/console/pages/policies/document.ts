// A policy in the three forms that the console holds: as the server stores it, as the visual editor's rows, and as text.

interface StoredStatement {
  Sid?: string;
  Effect: "Allow" | "Deny";
  Action: string[];
  Resource?: string[];
  Condition?: Record<string, Record<string, string[]>>;
}

export interface Clause {
  id: number;
  operator: string;
  key: string;
  values: string[];
}

export interface Statement {
  id: number;
  sid: string | undefined;
  effect: StoredStatement["Effect"];
  actions: string[];
  resources: string[];
  clauses: Clause[];
}

let lastId = 0;

export function newClause(): Clause {
  return { id: ++lastId, operator: "StringEquals", key: "", values: [] };
}

export function newStatement(): Statement {
  return { id: ++lastId, sid: undefined, effect: "Allow", actions: [], resources: [], clauses: [] };
}

/** `document` is in the stored form, as the API returns it. */
export function statementsOf(document: unknown): Statement[] {
  return (document as { Statement: StoredStatement[] }).Statement.map((stored) => ({
    id: ++lastId,
    sid: stored.Sid,
    effect: stored.Effect,
    actions: stored.Action,
    resources: stored.Resource ?? [],
    clauses: Object.entries(stored.Condition ?? {}).flatMap(([operator, keys]) =>
      Object.entries(keys).map(([key, values]) => ({ id: ++lastId, operator, key, values })),
    ),
  }));
}

const quote = (text: string) => JSON.stringify(text);
const member = (key: string, value: string) => `${quote(key)}: ${value}`;
const block = (open: string, items: string[], close: string) =>
  `${open}\n  ${items.join(",\n").replaceAll("\n", "\n  ")}\n${close}`;

function list(texts: string[]): string {
  const line = `[${texts.map(quote).join(", ")}]`;
  return line.length <= 64 ? line : block("[", texts.map(quote), "]");
}

function conditionText(clauses: Clause[]): string {
  const operators = [...new Set(clauses.map(({ operator }) => operator))];
  const keysUnder = (operator: string) =>
    clauses.filter((clause) => clause.operator === operator).map(({ key, values }) => member(key, list(values)));
  return block(
    "{",
    operators.map((operator) => member(operator, block("{", keysUnder(operator), "}"))),
    "}",
  );
}

/** Not through an object, which would drop one of two clauses on the same key. This way the server reports them. */
export function textOf(statements: Statement[]): string {
  const texts = statements.map(({ sid, effect, actions, resources, clauses }) => {
    const members = [
      ...(sid === undefined ? [] : [member("Sid", quote(sid))]),
      member("Effect", quote(effect)),
      member("Action", list(actions)),
      ...(resources.length > 0 ? [member("Resource", list(resources))] : []),
      ...(clauses.length > 0 ? [member("Condition", conditionText(clauses))] : []),
    ];
    return block("{", members, "}");
  });
  return block("{", [member("Version", quote("1.1")), member("Statement", block("[", texts, "]"))], "}");
}

export function formatDocument(document: unknown): string {
  return textOf(statementsOf(document));
}
