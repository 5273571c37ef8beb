// The rules of deciding, written plainly and slowly. It shares no code with src/policy, which tests hold against it.
import { BlockList, isIP } from "node:net";
import type { PolicyDocument, Statement } from "../../src/engine/document.js";

export interface ModelGrant {
  document: PolicyDocument;
  region: string | null;
  projectId: string | null;
}

export interface ModelUser {
  id: string;
  name: string;
  accountName: string;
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
}

const lower = (text: string) => text.toLowerCase();

function fits(pattern: string, text: string, questionMark = false) {
  const source = [...pattern].map((char) => {
    if (char === "*") return ".*";
    return questionMark && char === "?" ? "." : `\\u{${char.codePointAt(0)?.toString(16)}}`;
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

function compare(operator: string, actual: string, wanted: string) {
  const toNumber = operator.startsWith("Date") ? Date.parse : Number;
  const sign = Math.sign(toNumber(actual) - toNumber(wanted));
  if (/LessThan|GreaterThan/.test(operator)) {
    return sign === 0 ? operator.endsWith("Equals") : sign === (operator.includes("Less") ? -1 : 1);
  }
  if (operator === "NumberEquals") return sign === 0;
  if (operator === "IpAddress") return inRange(actual, wanted);
  if (operator === "StringEquals") return actual === wanted;
  if (operator === "StringMatch") return fits(wanted, actual, true);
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
  const covered = (statement.Resource ?? ["*"]).some(
    (pattern) => pattern === "*" || pattern === "*:*:*:*:*" || request.urns?.some((urn) => partsFit(pattern, urn, 4)),
  );
  const truths = Object.entries(statement.Condition ?? {}).flatMap(([name, byKey]) =>
    Object.entries(byKey).map(([key, values]) => referenceClause(name, values, keys.get(lower(key)) ?? undefined)),
  );
  if (!named || !covered || truths.includes(false)) return "nothing";
  return truths.includes("error") ? `failing ${statement.Effect}` : statement.Effect;
}

/** The reason that a check must give. */
export function referenceDecision(user: ModelUser, grants: readonly ModelGrant[], request: ModelRequest) {
  if (user.isOwner) return "OWNER";
  if (user.enabled === false) return "USER_DISABLED";
  const [service = ""] = lower(request.action).split(":");
  const keys = new Map<string, unknown>([
    ...Object.entries(request.context ?? {}).map(([key, value]) => [lower(key), value] as const),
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

  const results = grants
    .filter(({ projectId }) => projectId === null || (projectId === request.projectId && service !== "iam"))
    .filter(({ region }) => region === null || (region === request.region && !["iam", "eps", "bss"].includes(service)))
    .flatMap(({ document }) => document.Statement.map((statement) => judge(statement, request, keys)));
  if (results.includes("Deny")) return "EXPLICIT_DENY";
  if (results.includes("failing Deny")) return "ERROR";
  if (results.includes("Allow")) return "ALLOWED";
  return results.includes("failing Allow") ? "ERROR" : "NO_MATCH";
}
