import type { Catalog } from "../../catalog/catalog.js";
import { ApiError, badInput } from "../../common/errors.js";
import { parseAction } from "../../engine/action.js";
import { type DescribedResource, findType } from "../../engine/evaluate/described-resource.js";
import { unknownType } from "../../engine/evaluate/unknown-type.js";
import { quote } from "../../engine/evaluate/verdict.js";
import type { Entity, Evaluation, Properties } from "./requests.js";

// AuthZEN's entities as the inputs of `check`. What names nothing here throws NOT_FOUND, which is a denial or an empty
// search. What is malformed throws BAD_USER_INPUT.

const MAX_DEPTH = 8;
/** As many as a check takes, beside a resource's project and region. */
const MAX_ENTRIES = 102;
/** Each dotted key repeats its parents' names, so the keys can be far longer than the request. */
const MAX_KEYS_LENGTH = 16_384;

type Entry = [key: string, value: unknown];

export function requireSubjectType(type: string): "user" | "principal" {
  if (type === "user" || type === "principal") return type;
  throw new ApiError("NOT_FOUND", `subject.type: ${quote(type)} is unknown. Use "user" or "principal".`);
}

export function userIdOf({ type, id }: Entity): string {
  return requireSubjectType(type) === "user" ? `external:${id}` : id;
}

/** The catalog's name for a type that is given in full, or by a last part that only one type has. */
export function typeOf({ vocabulary, resourceTypes }: Catalog, given: string): string {
  const inFull = findType(vocabulary, given);
  if (inFull) return inFull;
  const ending = `:${given.toLowerCase()}`;
  const [only, ...others] = [...resourceTypes.keys()].filter((name) => name.toLowerCase().endsWith(ending));
  if (only && others.length === 0) return only;
  const message = only
    ? `${quote(given)} could be ${[only, ...others].join(" or ")}. Name it in full.`
    : unknownType(vocabulary, given).message;
  throw new ApiError("NOT_FOUND", `resource.type: ${message}`);
}

export function actionOf(type: string, name: string): string {
  const action = name.includes(":") ? name : `${type}:${name}`;
  if (parseAction(action)) return action;
  throw badInput("action.name", "Give an operation such as read, or a full action such as docs:documents:read.");
}

function isNested(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function isTooDeep(value: unknown, depth = 0): boolean {
  return isNested(value) && (depth === MAX_DEPTH || Object.values(value).some((item) => isTooDeep(item, depth + 1)));
}

/** Conditions read single values and lists, so a nested member gets a dotted key. */
function* flatten(properties: object, prefix: string): Generator<Entry> {
  for (const name of Object.keys(properties)) {
    const [key, value] = [prefix + name, (properties as Properties)[name]];
    if (Array.isArray(value))
      yield [key, value.map((item) => (typeof item === "object" ? JSON.stringify(item) : item))];
    else if (isNested(value)) yield* flatten(value, `${key}.`);
    else if (value !== null) yield [key, value];
  }
}

function entriesOf(properties: Properties | null | undefined, prefix: string, path: string): Entry[] {
  if (!properties) return [];
  if (isTooDeep(properties)) throw badInput(path, `Nest at most ${MAX_DEPTH} levels.`);
  const entries: Entry[] = [];
  let length = 0;
  for (const entry of flatten(properties, prefix)) {
    length += entry[0].length;
    if (entries.push(entry) > MAX_ENTRIES || length > MAX_KEYS_LENGTH) {
      throw badInput(path, `Give at most 100 values, whose dotted keys have ${MAX_KEYS_LENGTH} characters in all.`);
    }
  }
  return entries;
}

type HasProperties = Pick<Entity, "properties">;

export function contextOf(request: {
  subject: HasProperties;
  action?: HasProperties;
  context?: Evaluation["context"];
}): Properties | undefined {
  if (!request.subject.properties && !request.action?.properties && !request.context) return undefined;
  const entries = [
    ...entriesOf(request.subject.properties, "g:PrincipalTag/", "subject.properties"),
    ...entriesOf(request.action?.properties, "action:", "action.properties"),
    ...entriesOf(request.context, "", "context"),
  ];
  if (entries.length === 0) return undefined;
  const context: Properties = Object.create(null);
  for (const [key, value] of entries) {
    if (key in context) throw badInput("context", `The key ${quote(key)} is given twice.`);
    context[key] = value;
  }
  return context;
}

function placeIn(properties: Properties, key: "projectId" | "region"): string | undefined {
  const value = properties[key] ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  throw badInput(`resource.properties.${key}`, "Give a string.");
}

/** A resource's place and tags. */
export function detailsOf({ properties }: HasProperties): Omit<DescribedResource, "type" | "id"> {
  if (!properties) return {};
  const tags = entriesOf(properties, "", "resource.properties")
    .filter(([key]) => key !== "projectId" && key !== "region")
    .map(([key, value]) => ({ key, value: typeof value === "string" ? value : JSON.stringify(value) }));
  return { projectId: placeIn(properties, "projectId"), region: placeIn(properties, "region"), tags };
}

export function resourceOf(catalog: Catalog, resource: Entity): DescribedResource {
  if (resource.id === "") throw badInput("resource.id", "Give the resource's id.");
  return { type: typeOf(catalog, resource.type), id: resource.id, ...detailsOf(resource) };
}
