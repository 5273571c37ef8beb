// The rules of deciding, written plainly and slowly. It shares no code with src/engine, which tests hold against it.
import { BlockList, isIP } from "node:net";
import type { PolicyDocument, Statement } from "../../src/engine/document.js";

export interface ModelGrant {
  document: PolicyDocument;
  region: string | null;
  projectId: string | null;
  /** When the membership ends through which it is held. */
  expiresAt?: number;
}

export interface ModelUser {
  id: string;
  name: string;
  accountId?: string;
  accountName: string;
  externalId?: string | null;
  tags?: readonly { key: string; value: string }[];
  isOwner?: boolean;
  enabled?: boolean;
}

export interface ModelRequest {
  action: string;
  projectId?: string | null;
  region?: string | null;
  /** Every spelling of the target's URN. */
  urns?: string[];
  tags?: readonly { key: string; value: string }[];
  context?: Record<string, unknown>;
  /** The shares of the target to the user or their groups. */
  shares?: readonly Pick<ModelGrant, "document" | "expiresAt">[];
}

const lower = (text: string) => text.toLowerCase();

/** A variable's own `*` and `?` are swapped for these, which are no wildcards, and back again to be compared. */
const LITERALS = { "*": "\uE000", "?": "\uE001" };
const hide = (text: string) => text.replace(/[*?]/g, (char) => LITERALS[char]);
const reveal = (text: string) => text.replaceAll(LITERALS["*"], "*").replaceAll(LITERALS["?"], "?");

/** The text with its variables put in, or null if one of them is unresolved. */
function substitute(text: string, keys: Map<string, unknown>) {
  let result = "";
  for (let at = 0; at < text.length; ) {
    const close = text.indexOf("}", at);
    const inside = text.startsWith("${", at) && close > 0 ? text.slice(at + 2, close) : "";
    const [name = "", quoted] = inside.split(",").map((part) => part.trim());
    if (name === "" || inside.includes("{")) {
      result += text[at++];
      continue;
    }
    const value = ["$", "*", "?"].includes(name) ? name : (keys.get(lower(name)) ?? []);
    if (Array.isArray(value) && quoted === undefined) return null;
    result += hide(Array.isArray(value) ? quoted.slice(1, -1) : String(value));
    at = close + 1;
  }
  return result;
}

function fits(pattern: string, text: string, questionMark = false) {
  const source = [...pattern].map((char) => {
    if (char === "*") return ".*";
    return questionMark && char === "?" ? "." : `\\u{${reveal(char).codePointAt(0)?.toString(16)}}`;
  });
  return new RegExp(`^${source.join("")}$`, "su").test(text);
}

function partsFit(pattern: string, text: string, count: number) {
  const [wanted, actual] = [pattern.split(":"), text.split(":")];
  const headFits = wanted.slice(0, count).every((part, index) => fits(lower(part), lower(actual[index] ?? "")));
  return headFits && fits(wanted.slice(count).join(":"), actual.slice(count).join(":"));
}

function inRange(address: string, range: string) {
  const [network = "", bits] = range.split("/");
  const plain = address.replace(/^::ffff:(?=.*\.)/, "");
  if (isIP(plain) !== isIP(network)) return false;
  const family = isIP(plain) === 4 ? "ipv4" : "ipv6";
  const list = new BlockList();
  list.addSubnet(network, Number(bits ?? (family === "ipv4" ? 32 : 128)), family);
  return list.check(plain, family);
}

function isReadable(operator: string, value: unknown) {
  if (typeof value === "object") return false;
  if (operator.startsWith("Number")) return /^-?\d+(\.\d+)?$/.test(String(value));
  if (operator.startsWith("Date")) return /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/.test(String(value));
  if (operator === "Bool") return /^(true|false)$/i.test(String(value));
  return operator === "IpAddress" ? isIP(String(value)) !== 0 : typeof value === "string";
}

function compare(operator: string, actual: string, pattern: string) {
  const wanted = reveal(pattern);
  const toNumber = operator.startsWith("Date") ? Date.parse : Number;
  const sign = Math.sign(toNumber(actual) - toNumber(wanted));
  if (/LessThan|GreaterThan/.test(operator)) {
    return sign === 0 ? operator.endsWith("Equals") : sign === (operator.includes("Less") ? -1 : 1);
  }
  if (operator === "NumberEquals") return sign === 0;
  if (operator === "IpAddress") return inRange(actual, wanted);
  if (operator === "StringEquals") return actual === wanted;
  if (operator === "StringMatch") return fits(pattern, actual, true);
  if (operator === "StringStartWith") return lower(actual).startsWith(lower(wanted));
  if (operator === "StringEndWith") return lower(actual).endsWith(lower(wanted));
  if (operator === "StringLike") return lower(actual).includes(lower(wanted));
  return lower(actual) === lower(wanted);
}

/** One operator on one key's value, which is undefined when the key is absent. */
export function referenceClause(name: string, values: string[], value: unknown): boolean | "error" {
  const absent = value === undefined;
  if (name === "Null") return values.includes(String(absent));
  if (name === "IsNull") return absent;
  if (name === "IsNotNull") return !absent;
  if (name === "IsNullOrEmpty") return absent || ['""', "[]"].includes(JSON.stringify(value));
  const [any, all, negated] = [name.startsWith("ForAnyValue:"), name.startsWith("ForAllValues:"), name.includes("Not")];
  if (absent) return name.endsWith("IfExists") || all || (negated && !any);
  const operator = name.replace(/^.*:|Not|AnyOf|IfExists/g, "");
  const items = any || all ? [value].flat() : [value];
  if (!items.every((item) => isReadable(operator, item))) return "error";
  const holds = (item: unknown) => values.some((wanted) => compare(operator, String(item), wanted)) !== negated;
  return any ? items.some(holds) : items.every(holds);
}

function judge(statement: Statement, request: ModelRequest, keys: Map<string, unknown>) {
  const named = statement.Action.some((pattern) => pattern === "*" || partsFit(pattern, request.action, 3));
  const written = statement.Resource ?? ["*"];
  const isAny = written.includes("*") || written.includes("*:*:*:*:*");
  const patterns = (isAny ? [] : written).map((pattern) => {
    const [head, path] = [pattern.split(":").slice(0, 4), substitute(pattern.split(":").slice(4).join(":"), keys)];
    const matches = request.urns?.some((urn) => partsFit([...head, path ?? "*"].join(":"), urn, 4)) ?? false;
    return { unresolved: path === null, truth: matches && path === null ? "error" : matches };
  });
  const clauses = Object.entries(statement.Condition ?? {}).flatMap(([name, byKey]) =>
    Object.entries(byKey).map(([key, texts]) => {
      const values = name.includes("String") ? texts.map((text) => substitute(text, keys)) : texts;
      const unresolved = values.includes(null);
      return {
        unresolved,
        truth: unresolved ? "error" : referenceClause(name, values, keys.get(lower(key)) ?? undefined),
      };
    }),
  );
  if (statement.Effect === "Allow" && [...patterns, ...clauses].some(({ unresolved }) => unresolved)) return "nothing";
  const found = (truth: unknown) => patterns.some((pattern) => pattern.truth === truth);
  const truths = [isAny || found(true) || (found("error") && "error"), ...clauses.map(({ truth }) => truth)];
  if (!named || truths.includes(false)) return "nothing";
  return truths.includes("error") ? `failing ${statement.Effect}` : statement.Effect;
}

/** The reason that a check must give. */
export function referenceDecision(user: ModelUser, grants: readonly ModelGrant[], request: ModelRequest) {
  if (user.isOwner) return "OWNER";
  if (user.enabled === false) return "USER_DISABLED";
  const [service = ""] = lower(request.action).split(":");
  const keys = new Map<string, unknown>([
    ["g:domainid", user.accountId],
    ["g:userexternalid", user.externalId],
    ...(user.tags ?? []).map(({ key, value }) => [`g:principaltag/${lower(key)}`, value] as const),
    ...Object.entries(request.context ?? {})
      .filter(([, value]) => value !== null)
      .map(([key, value]) => [lower(key), value] as const),
    ...(request.tags ?? []).map(({ key, value }) => [`g:resourcetag/${lower(key)}`, value] as const),
    ["g:username", user.name],
    ["g:userid", user.id],
    ["g:domainname", user.accountName],
    ["g:currenttime", new Date().toISOString()],
    ["g:servicename", service],
    ["g:projectname", request.region],
    ["g:enterpriseprojectid", request.projectId],
  ]);
  keys.set("g:mfapresent", keys.get("g:mfapresent") ?? false);

  const lasts = ({ expiresAt = Infinity }) => Date.now() < expiresAt;
  const isShared = (request.shares ?? [])
    .filter(lasts)
    .some(({ document }) => document.Statement.some((statement) => judge(statement, request, keys) === "Allow"));
  const results = grants
    .filter(lasts)
    .filter(({ projectId }) => projectId === null || (projectId === request.projectId && service !== "iam"))
    .filter(({ region }) => region === null || (region === request.region && !["iam", "eps", "bss"].includes(service)))
    .flatMap(({ document }) => document.Statement.map((statement) => judge(statement, request, keys)));
  if (results.includes("Deny")) return "EXPLICIT_DENY";
  if (results.includes("failing Deny")) return "ERROR";
  if (results.includes("Allow") || (isShared && service !== "iam")) return "ALLOWED";
  return results.includes("failing Allow") ? "ERROR" : "NO_MATCH";
}
