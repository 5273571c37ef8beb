import { badInput } from "./errors.js";

/** A TypedDocumentNode or a TypedDocumentString, described without depending on `graphql`. */
export type TypedDocument<Result, Variables> = { __apiType?: (variables: Variables) => Result } & (
  | { kind: string; definitions: readonly unknown[] }
  | { length: number }
);

/** The members of graphql-js's executable nodes, all in one. */
interface Node {
  kind: string;
  operation?: string;
  value?: Node | string | boolean;
  name?: Node;
  alias?: Node;
  variable?: Node;
  type?: Node;
  typeCondition?: Node;
  defaultValue?: Node;
  selectionSet?: Node;
  definitions?: Node[];
  variableDefinitions?: Node[];
  selections?: Node[];
  arguments?: Node[];
  directives?: Node[];
  values?: Node[];
  fields?: Node[];
}

const all = (nodes: Node[] = []) => nodes.map(print).join(" ");
const inParentheses = (nodes?: Node[]) => (nodes?.length ? `(${all(nodes)})` : "");
const after = (prefix: string, node?: Node) => (node ? prefix + print(node) : "");

function print(node: Node | undefined): string {
  if (!node) return "";
  const name = print(node.name);
  const rest = all(node.directives) + print(node.selectionSet);
  switch (node.kind) {
    case "Document":
      // Documents that are put together from parts often hold a fragment twice.
      return [...new Set(node.definitions?.map(print))].join(" ");
    case "OperationDefinition":
      return `${node.operation} ${name}${inParentheses(node.variableDefinitions)}${rest}`;
    case "VariableDefinition":
      return `${print(node.variable)}:${print(node.type)}${after("=", node.defaultValue)}${rest}`;
    case "FragmentDefinition":
      return `fragment ${name}${after(" on ", node.typeCondition)}${rest}`;
    case "FragmentSpread":
    case "InlineFragment":
      return `...${name}${after("on ", node.typeCondition)}${rest}`;
    case "SelectionSet":
      return `{${all(node.selections)}}`;
    case "Field":
      return `${node.alias ? `${print(node.alias)}:` : ""}${name}${inParentheses(node.arguments)}${rest}`;
    case "Directive":
      return `@${name}${inParentheses(node.arguments)}`;
    case "Argument":
    case "ObjectField":
      return `${name}:${print(node.value as Node)}`;
    case "Variable":
      return `$${name}`;
    case "NamedType":
      return name;
    case "ListType":
      return `[${print(node.type)}]`;
    case "NonNullType":
      return `${print(node.type)}!`;
    case "ListValue":
      return `[${all(node.values)}]`;
    case "ObjectValue":
      return `{${all(node.fields)}}`;
    case "StringValue":
      return JSON.stringify(node.value);
    case "NullValue":
      return "null";
    case "Name":
    case "IntValue":
    case "FloatValue":
    case "BooleanValue":
    case "EnumValue":
      return String(node.value);
    default:
      throw badInput(`A document holds only operations and fragments, and no ${node.kind}.`);
  }
}

export function textOf(document: unknown): string {
  if (typeof document === "string" || document instanceof String) return document.toString();
  if ((document as Node | undefined)?.kind === "Document") return print(document as Node);
  throw badInput("request takes a GraphQL document, as a string or a TypedDocumentNode.");
}

/** False too for a query that merely holds the word: a retry that is missed does no harm, unlike one too many. */
export function isSurelyQuery(text: string): boolean {
  return !/\bmutation\b/.test(text);
}
