import type { Entry, Node } from "./tree.js";

/** A policy language that is not this one. */
export interface Dialect {
  /** Ends the sentence "This is …". */
  name: string;
  /** How to write the policy here, when another version alone is not enough. */
  advice: string;
}

const ACTIONS =
  'Here Version is "1.1", actions are service:resourceType:operation, and resources are service:region:accountId:type:path.';

const AWS: Dialect = { name: "an AWS policy", advice: ACTIONS };

const BY_VERSION = new Map<string, Dialect>([
  ["2012-10-17", AWS],
  ["2008-10-17", AWS],
  ["1", { name: "an Alibaba Cloud policy (version 1)", advice: ACTIONS }],
  ["2.0", { name: "a Tencent Cloud policy (version 2.0)", advice: ACTIONS }],
  ["1.0", { name: "a Huawei Cloud role (version 1.0)", advice: ACTIONS }],
  ["5.0", { name: "a Huawei Cloud identity policy (version 5.0)", advice: 'Here Version is "1.1".' }],
]);

const STATEMENTS = 'Here a policy has Version "1.1" and a list named Statement, each with an Effect and an Action.';

const BY_KEY = new Map<string, Dialect>([
  ["bindings", { name: "a Google Cloud policy", advice: STATEMENTS }],
  ["includedpermissions", { name: "a Google Cloud role", advice: STATEMENTS }],
  ["assignablescopes", { name: "an Azure role definition", advice: STATEMENTS }],
]);

function entryOf(node: Node | undefined, key: string): Entry | undefined {
  return node?.kind === "object" ? node.entries.find((entry) => entry.key.toLowerCase() === key) : undefined;
}

const itemsOf = (node: Node | undefined): Node[] => (node?.kind === "list" ? node.items : node ? [node] : []);

/** AWS lets a policy leave out its version, and people change that first. */
function looksLikeAws(tree: Node): boolean {
  const statements = itemsOf(entryOf(tree, "statement")?.value);
  const texts = (key: string) =>
    statements
      .flatMap((statement) => itemsOf(entryOf(statement, key)?.value))
      .flatMap((node) => (node.kind === "string" && node.value !== "*" ? [node.value] : []));
  const actions = texts("action");
  if (actions.length === 0 || !actions.every((action) => /^[\w-]+:[\w*]+$/.test(action))) return false;
  const hasArn = texts("resource").some((resource) => resource.startsWith("arn:aws"));
  return hasArn || (!entryOf(tree, "version") && actions.every((action) => /:[A-Z*]/.test(action)));
}

/** The language that a policy is written in, if it is a known other one. `version` is set if that gave it away. */
export function findDialect(tree: Node): { dialect: Dialect; version?: Node } | null {
  const version = entryOf(tree, "version")?.value;
  const stated = version?.kind === "string" ? BY_VERSION.get(version.value.trim()) : undefined;
  if (stated) return { dialect: stated, version };
  if (entryOf(tree, "statement")) return looksLikeAws(tree) ? { dialect: AWS } : null;
  const holders = [tree, entryOf(tree, "properties")?.value];
  const [, dialect] = [...BY_KEY].find(([key]) => holders.some((holder) => entryOf(holder, key))) ?? [];
  return dialect ? { dialect } : null;
}

/** The same tree with "1.1" in place of its version. */
export function withOwnVersion(tree: Node, version: Node): Node {
  if (tree.kind !== "object") return tree;
  const value: Node = { path: version.path, kind: "string", value: "1.1" };
  return { ...tree, entries: tree.entries.map((entry) => (entry.value === version ? { ...entry, value } : entry)) };
}
