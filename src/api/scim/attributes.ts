import { isStorable } from "../../common/input.js";
import { quote } from "../../engine/evaluate/verdict.js";
import { ScimError } from "./errors.js";

// A SCIM resource is JSON whose attribute names ignore letter case.

export type Attributes = Record<string, unknown>;

export const CORE_SCHEMA = "urn:ietf:params:scim:schemas:core:2.0:";
export const ENTERPRISE_USER = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";

const CORE_PREFIX = /^urn:ietf:params:scim:schemas:core:2\.0:(User|Group)(:|$)/i;
const MAX_DEPTH = 8;
const MAX_KEPT_LENGTH = 16_384;

/** A name that comes in another case is stored in the standard's. */
const SPELLINGS = new Map(
  `userName externalId displayName nickName profileUrl title userType preferredLanguage locale timezone active name
  formatted familyName givenName middleName honorificPrefix honorificSuffix emails phoneNumbers ims photos addresses
  entitlements roles x509Certificates value display type primary streetAddress locality region postalCode country
  members employeeNumber costCenter organization division department manager ${ENTERPRISE_USER}`
    .split(/\s+/)
    .map((name) => [name.toLowerCase(), name]),
);

export function isComplex(value: unknown): value is Attributes {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function keyIn(attributes: Attributes, name: string): string | undefined {
  return Object.keys(attributes).find((key) => sameName(key, name));
}

export function getAttribute(attributes: unknown, name: string): unknown {
  if (!isComplex(attributes)) return undefined;
  const key = keyIn(attributes, name);
  return key === undefined ? undefined : attributes[key];
}

/** Null, like undefined, removes the attribute. */
export function setAttribute(attributes: Attributes, name: string, value: unknown): void {
  if (!/^[A-Za-z$][\w$:./-]*$/.test(name))
    throw new ScimError("invalidPath", `${quote(name)} is not an attribute's name.`);
  const key = keyIn(attributes, name) ?? SPELLINGS.get(name.toLowerCase()) ?? name;
  if (value === null || value === undefined) delete attributes[key];
  else attributes[key] = value;
}

export function listOf(value: unknown): unknown[] {
  return value === null || value === undefined ? [] : [value].flat();
}

/** Entra ID sends "True" and "False". */
export function booleanOf(value: unknown, name: string): boolean {
  const text = typeof value === "string" || typeof value === "boolean" ? String(value).toLowerCase() : "";
  if (text === "true" || text === "false") return text === "true";
  throw new ScimError("invalidValue", `${name}: Give true or false.`);
}

/** An attribute of the core schema may come with that schema's name before it, or in an object of that name. */
export function unqualified(attributes: Attributes): Attributes {
  const entries = Object.entries(attributes).flatMap(([key, value]): [string, unknown][] => {
    const [prefix = ""] = CORE_PREFIX.exec(key) ?? [];
    if (prefix === "") return [[key, value]];
    if (prefix !== key) return [[key.slice(prefix.length), value]];
    return isComplex(value) ? Object.entries(value) : [];
  });
  return Object.fromEntries(entries);
}

/** A request's body, once it is known to be an object that can be walked and stored. */
export function readBody(body: unknown): Attributes {
  const check = (value: unknown, depth: number): void => {
    if (typeof value === "string" && !isStorable(value)) {
      throw new ScimError("invalidValue", "Remove the NUL character or lone surrogate.");
    }
    if (typeof value !== "object" || value === null) return;
    if (depth > MAX_DEPTH) throw new ScimError("invalidSyntax", `Nest at most ${MAX_DEPTH} levels.`);
    for (const item of Object.values(value)) check(item, depth + 1);
  };
  if (!isComplex(body)) throw new ScimError("invalidSyntax", "The body must be one JSON object.");
  check(body, 1);
  return unqualified(body);
}

export function requireSmall(value: unknown): void {
  if ((JSON.stringify(value) ?? "").length <= MAX_KEPT_LENGTH) return;
  throw new ScimError("invalidValue", `A user's or group's attributes take at most ${MAX_KEPT_LENGTH} characters.`);
}

/** A copy with the standard's spellings, and without nulls or passwords. */
export function normalized(value: unknown): unknown {
  if (Array.isArray(value)) return value.filter((item) => item !== null).map(normalized);
  if (!isComplex(value)) return value;
  const copy: Attributes = {};
  for (const [name, item] of Object.entries(value)) {
    if (/(^|[:.])password$/i.test(name)) continue;
    setAttribute(copy, name, item !== null && sameName(name, "primary") ? booleanOf(item, name) : normalized(item));
  }
  return copy;
}

/** The names that lead to an attribute: perhaps an extension's URN, the attribute, and perhaps a sub-attribute. */
export function namesIn(path: string): string[] {
  if (!/^urn:/i.test(path)) return path.split(".");
  const isCore = path.toLowerCase().startsWith(CORE_SCHEMA);
  if (/:(User|Group)$/i.test(path) && !isCore) return [path];
  const cut = path.lastIndexOf(":");
  return [...(isCore ? [] : [path.slice(0, cut)]), ...path.slice(cut + 1).split(".")];
}

function narrowed(value: unknown, paths: string[][], keeps: boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => narrowed(item, paths, keeps));
  if (!isComplex(value)) return value;
  const entries = Object.entries(value).flatMap(([key, item]) => {
    const below = paths.filter(([name = ""]) => sameName(name, key)).map((path) => path.slice(1));
    const isWhole = below.some((path) => path.length === 0);
    if (below.length === 0 || isWhole) return isWhole === keeps ? [[key, item]] : [];
    return [[key, narrowed(item, below, keeps)]];
  });
  return Object.fromEntries(entries);
}

/** The parameters `attributes` and `excludedAttributes`. */
export class Projection {
  private readonly keeps: boolean;
  private readonly paths: string[][];

  constructor(parameters: Attributes) {
    const pathsIn = (name: string) =>
      listOf(getAttribute(parameters, name))
        .flatMap((list) => String(list).split(",", 100))
        .slice(0, 100)
        .flatMap((path) => (path.trim() ? [namesIn(path.trim())] : []));
    const wanted = pathsIn("attributes");
    this.keeps = wanted.length > 0;
    this.paths = this.keeps ? wanted : pathsIn("excludedAttributes");
  }

  get isGiven(): boolean {
    return this.paths.length > 0;
  }

  shows(name: string): boolean {
    const named = this.paths.filter(([first = ""]) => sameName(first, name));
    return this.keeps ? named.length > 0 : !named.some((path) => path.length === 1);
  }

  apply(resource: Attributes): Attributes {
    return {
      schemas: resource.schemas,
      id: resource.id,
      ...(narrowed(resource, this.paths, this.keeps) as Attributes),
    };
  }
}
