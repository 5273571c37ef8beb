import { matchGlob } from "../glob.js";
import type { TypeSpellings } from "../model.js";
import { foldCase } from "../text.js";
import { splitUrn } from "../urn.js";
import { parseTemplate } from "../variables.js";
import type { ReadAction } from "./actions.js";
import { actionsMatching, type ReaderCatalog, typesOfService } from "./catalog-checks.js";
import type { Code } from "./codes.js";
import type { Report } from "./report.js";
import { UUID } from "./resources.js";
import type { ReadStatement } from "./structure.js";
import { nearest } from "./suggest.js";
import { quote, withoutInvisible } from "./tree.js";

type Parts = NonNullable<ReturnType<typeof splitUrn>>;

/** What an action is decided on: any resource, none, those of some services, or those of one type. */
type Subject = "any" | "none" | { service: string; type?: TypeSpellings | undefined };

interface Problem {
  code: Code;
  message: string;
}

const AGENCY: TypeSpellings = { name: "iam:agency", spellings: ["agency"] };
const ASSUME = "iam:agencies:assume";
/** The API's other actions of these two services are decided on the account or on a project. */
const ON_ANY_RESOURCE = /^(?:iam|eps):resources:/;
/** Wildcards of shells, SQL and regular expressions. */
const FOREIGN_WILDCARD = /\[[^[\]]*\][*+]?|\{[^{}]*\}|\.\*\$$|[%^]/g;

/** Warns of a Resource that no request with the statement's actions can match. In a Deny that would go unnoticed. */
export function warnOfResources(statements: readonly ReadStatement[], catalog: ReaderCatalog, report: Report): void {
  for (const statement of statements) {
    if (statement.patterns.length === 0 || statement.actions.length === 0) continue;
    const checker = new PatternChecker(statement, catalog);
    let isSound = true;
    for (const { text, place } of statement.patterns) {
      // A variable before the path has a warning of its own.
      const isMisplaced = text.split(":", 4).some((part) => part.includes("${"));
      const problem = isMisplaced ? null : checker.problemOf(text);
      isSound &&= !isMisplaced && !problem;
      if (problem) report.add(problem.code, place, problem.message, () => checker.mend(text));
    }
    if (!isSound || statement.effect !== "Deny") continue;
    for (const { text, place } of checker.uncoveredActions()) {
      const message = `"${text}" is never denied: no Resource of this statement is one that it is decided on.`;
      report.add("RESOURCE_NEVER_MATCHES", place, `${message} Give it a statement of its own.`);
    }
  }
}

function subjectOf({ pattern, service }: ReadAction, catalog: ReaderCatalog): Subject {
  if (service !== "iam" && service !== "eps") {
    const type = catalog.vocabulary.resourceTypes.get(pattern.slice(0, pattern.lastIndexOf(":")));
    return service === "*" ? "any" : { service, type };
  }
  const named = actionsMatching(catalog, service, pattern);
  if (named.length === 0 || named.some((name) => ON_ANY_RESOURCE.test(name))) return "any";
  return named.includes(ASSUME) ? { service, type: AGENCY } : "none";
}

function fits(subject: Subject, { service, type }: Parts): boolean {
  if (typeof subject === "string") return subject === "any";
  const [written, wanted] = [foldCase(service), subject.service];
  const overlaps = written.includes("*")
    ? wanted.includes("*") || matchGlob(written, wanted)
    : matchGlob(wanted, written);
  return overlaps && (subject.type?.spellings.some((spelling) => matchGlob(foldCase(type), spelling)) ?? true);
}

/** Applies `edit` to the path's own text, and leaves its variables as they are. */
function editPath(path: string, edit: (text: string) => string): string {
  return path.replace(/(\$\{[^}]*\}?)|(?:[^$]|\$(?!\{))+/g, (text, variable) => (variable ? text : edit(text)));
}

class PatternChecker {
  private readonly statement: ReadStatement;
  private readonly catalog: ReaderCatalog;
  private readonly subjects: Subject[];
  private readonly namesUnknownService: boolean;
  private readonly types = new Map<string, readonly string[]>();

  constructor(statement: ReadStatement, catalog: ReaderCatalog) {
    this.statement = statement;
    this.catalog = catalog;
    this.subjects = statement.actions.map((action) => subjectOf(action, catalog));
    this.namesUnknownService = statement.actions.some(
      ({ service }) => !catalog.services.some(({ name }) => matchGlob(service, name)),
    );
  }

  problemOf(text: string): Problem | null {
    const parts = splitUrn(text);
    if (!parts) return null;
    const cause = this.causeOf(parts);
    if (cause) return { code: "RESOURCE_NEVER_MATCHES", message: `${quote(text)} ${cause}.` };
    const { service, type } = parts;
    if (!this.isKnownService(service)) {
      return { code: "UNKNOWN_SERVICE", message: `The catalog has no service ${quote(service)}.` };
    }
    if (this.isKnownType(parts)) return null;
    return { code: "UNKNOWN_RESOURCE_TYPE", message: `The service ${service} has no resource type ${quote(type)}.` };
  }

  /** The pattern with all its problems mended, if that can be done. */
  mend(text: string): string | undefined {
    const written = splitUrn(text);
    if (!written) return undefined;
    const isArn = foldCase(written.service) === "arn";
    const parts = isArn ? { ...written, region: "*", path: text.replace(/^.*:(?:[^/]*\/)?/s, "") || "*" } : written;
    const region = parts.region.replaceAll("?", "*");
    const accountId = this.isAccount(parts.accountId) ? parts.accountId : "*";
    return this.likelyTypes(parts)
      .map(([service, type]) =>
        [service, region, accountId, type, this.plainPath({ ...parts, service, type })].join(":"),
      )
      .find((mended) => mended !== text && !this.problemOf(mended));
  }

  uncoveredActions(): ReadAction[] {
    const patterns = this.statement.patterns.flatMap(({ text }) => splitUrn(text) ?? []);
    return this.statement.actions.filter((_, at) => !patterns.some((parts) => fits(this.subjects[at] ?? "any", parts)));
  }

  private causeOf(parts: Parts): string | null {
    const { service, region, accountId, type, path } = parts;
    if (foldCase(service) === "arn") return "is an AWS ARN, which matches no resource here";
    if (this.subjects.every((subject) => subject === "none")) {
      return "never matches: the API decides this statement's actions on the account or a project, not on a resource";
    }
    if (!this.subjects.some((subject) => fits(subject, parts))) {
      return "matches no resource that this statement's actions are decided on";
    }
    if ((region + type).includes("?")) return 'takes "?" literally, since "*" is the only wildcard';
    if (!this.isAccount(accountId)) return `matches no account: its third part must be the account's id, or "*"`;
    if (this.plainPath(parts) !== path) {
      return 'takes spaces, letter case and all of its path literally, since "*" is the only wildcard';
    }
    const namesAgency = foldCase(`${service}:${type}`) === AGENCY.name && !/[*$]/.test(path) && !UUID.test(path);
    return namesAgency && this.statement.effect === "Deny"
      ? "matches no agency: its path must be the agency's id"
      : null;
  }

  private isAccount(accountId: string): boolean {
    return UUID.test(accountId) || (accountId.includes("*") && /^[\da-f*-]+$/i.test(accountId));
  }

  /** The path as its author is likely to have meant it. */
  private plainPath({ service, type, path }: Parts): string {
    const name = foldCase(`${service}:${type}`);
    if (name === AGENCY.name && UUID.test(path)) return path.toLowerCase();
    const isStored = name.includes("*") || this.catalog.vocabulary.resourceTypes.has(name);
    // Braces around a key are a malformed variable, which has a warning of its own.
    const hasKey = !parseTemplate(path, true) && /\{\s*g:/i.test(path);
    const edited = editPath(withoutInvisible(path).trimStart(), (text) =>
      (isStored && !hasKey ? text.replace(FOREIGN_WILDCARD, (found) => (found === "^" ? "" : "*")) : text).replace(
        /\?+/g,
        "*",
      ),
    );
    return edited || "*";
  }

  /** A service that the statement's actions name has had its warning there. */
  private isKnownService(written: string): boolean {
    const service = foldCase(written);
    const names = [
      ...this.catalog.services.map(({ name }) => name),
      ...this.statement.actions.map((each) => each.service),
    ];
    return names.some((name) => matchGlob(service, name));
  }

  private isKnownType({ service, type }: Parts): boolean {
    // A wildcard may stand for a service that the catalog lacks.
    const types = service.includes("*") && this.namesUnknownService ? [] : this.typesOf(foldCase(service));
    return types.length === 0 || types.some((known) => matchGlob(foldCase(type), known.toLowerCase()));
  }

  private typesOf(service: string): readonly string[] {
    const types = this.types.get(service) ?? [
      ...typesOfService(this.catalog, service),
      ...(matchGlob(service, "iam") ? AGENCY.spellings : []),
    ];
    this.types.set(service, types);
    return types;
  }

  /** The service and type as written, then with a slip mended, then those of the statement's actions. */
  private likelyTypes({ service, type }: Parts): [string, string][] {
    const names = this.catalog.services.map(({ name }) => name);
    const services = [service, ...names.filter((name) => nearest(service, [name]))];
    const respelt = services.flatMap((name): [string, string][] => [
      [name, type],
      [name, nearest(type, this.typesOf(foldCase(name))) ?? type],
    ]);
    const ofActions = this.subjects.flatMap((subject): [string, string][] =>
      typeof subject === "string" ? [] : [[subject.service, subject.type?.name.split(":")[1] ?? "*"]],
    );
    return [...respelt, ...ofActions.slice(0, 8)];
  }
}
