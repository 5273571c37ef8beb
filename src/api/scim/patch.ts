import { isDeepStrictEqual } from "node:util";
import { LIMITS } from "../../common/limits.js";
import { quote } from "../../engine/evaluate/verdict.js";
import {
  type Attributes,
  booleanOf,
  getAttribute,
  isComplex,
  listOf,
  namesIn,
  normalized,
  requireSmall,
  sameName,
  setAttribute,
  unqualified,
} from "./attributes.js";
import { ScimError } from "./errors.js";
import { equalitiesOf, type Filter, matches, parseFilter } from "./filter.js";

/** One operation of a PATCH, on `names[filter].sub`. */
export interface Step {
  op: "add" | "replace" | "remove";
  names: string[];
  filter?: Filter;
  sub?: string | undefined;
  value: unknown;
}

const PATH = /^([A-Za-z][\w$:./-]{0,300})(?:\[(.+)\](?:\.([A-Za-z$][\w$-]*))?)?$/s;
const MULTI_VALUED = /^(emails|phoneNumbers|ims|photos|addresses|entitlements|roles|x509Certificates)$/i;

function stepAt(op: Step["op"], path: string, value: unknown): Step {
  const [, attribute, filter, sub] = PATH.exec(path.trim()) ?? [];
  const names = attribute === undefined ? [] : namesIn(attribute);
  if (names.length === 0 || names.length > 3 || names.includes("")) {
    throw new ScimError(
      "invalidPath",
      `${quote(path)} is not a path. Write it like name.givenName or emails[type eq "work"].value.`,
    );
  }
  return { op, names, value, sub, ...(filter !== undefined && { filter: parseFilter(filter) }) };
}

function stepsOf(operation: unknown, index: number): Step[] {
  const [given, path, value] = ["op", "path", "value"].map((name) => getAttribute(operation, name));
  const op = (["add", "replace", "remove"] as const).find((one) => typeof given === "string" && sameName(one, given));
  const place = `Operations[${index}]`;
  if (!op) throw new ScimError("invalidSyntax", `${place}.op: Use add, replace or remove.`);
  if (op !== "remove" && value === undefined) throw new ScimError("invalidValue", `${place}.value: This is required.`);
  if (typeof path === "string" && path !== "") return [stepAt(op, path, value)];
  if (path) throw new ScimError("invalidPath", `${place}.path: Give a string.`);
  if (op === "remove") throw new ScimError("noTarget", `${place}.path: Say what to remove.`);
  if (!isComplex(value))
    throw new ScimError("invalidValue", `${place}.value: Without a path, give an object of attributes.`);
  return Object.entries(unqualified(value)).map(([key, item]) => stepAt(op, key, item));
}

export function readPatch(body: Attributes): Step[] {
  const operations = getAttribute(body, "Operations");
  if (!Array.isArray(operations)) throw new ScimError("invalidSyntax", "Operations: Give a list of operations.");
  const steps = operations.slice(0, LIMITS.itemsInCall + 1).flatMap(stepsOf);
  if (steps.length <= LIMITS.itemsInCall) return steps;
  throw new ScimError("tooMany", `A PATCH has at most ${LIMITS.itemsInCall} operations. Split it.`);
}

/** A complex value changes only the sub-attributes that it has. Any other takes the place of the old one. */
function merged(old: unknown, value: unknown): unknown {
  if (!isComplex(old) || !isComplex(value)) return normalized(value);
  const result = { ...old };
  for (const [name, item] of Object.entries(value)) setAttribute(result, name, merged(getAttribute(old, name), item));
  return normalized(result);
}

/** At most one item is primary, so one that is newly marked takes the mark from the others. */
function withOnePrimary(items: unknown[], changed: unknown[]): unknown[] {
  const isPrimary = (item: unknown) => booleanOf(getAttribute(item, "primary") ?? false, "primary");
  const chosen = changed.findLast(isPrimary);
  return items.map((item) => (chosen && item !== chosen && isPrimary(item) ? merged(item, { primary: false }) : item));
}

/** Entra ID sets `emails[type eq "work"].value` also where there is no such item yet. */
function itemFor(filter: Filter): Attributes {
  const item = normalized(Object.fromEntries(equalitiesOf(filter))) as Attributes;
  if (Object.keys(item).length > 0 && matches(filter, item)) return item;
  throw new ScimError("noTarget", "No value matches the path's filter.");
}

function editItems(old: unknown[], { op, filter, sub, value }: Step): unknown[] {
  const isTarget = (item: unknown) => isComplex(item) && (!filter || matches(filter, item));
  if (op === "remove") {
    return old.flatMap((item) => (!isTarget(item) ? [item] : sub ? [merged(item, { [sub]: null })] : []));
  }
  const change = sub ? { [sub]: value } : listOf(value)[0];
  if (!isComplex(change)) throw new ScimError("invalidValue", "Give an object, or name a sub-attribute in the path.");
  const items = old.some(isTarget) ? old : [...old, filter ? itemFor(filter) : {}];
  const edited = items.map((item) => (isTarget(item) ? merged(item, change) : item));
  return withOnePrimary(
    edited,
    edited.filter((item, index) => item !== items[index]),
  );
}

function editList(old: unknown[], step: Step): unknown[] {
  if (step.filter || step.sub) return editItems(old, step);
  const given = listOf(normalized(step.value));
  if (step.op === "replace") return withOnePrimary(given, given);
  const keyOf = (item: unknown) => JSON.stringify(getAttribute(item, "value") ?? item);
  if (step.op === "remove") {
    const removed = new Set(given.map(keyOf));
    return step.value === undefined || step.value === null ? [] : old.filter((item) => !removed.has(keyOf(item)));
  }
  const added = given.filter((item) => !old.some((held) => isDeepStrictEqual(held, item)));
  return withOnePrimary([...old, ...added], added);
}

function applyAt(holder: Attributes, [name = "", ...rest]: string[], step: Step): void {
  const old = getAttribute(holder, name);
  const isList = Array.isArray(old) || MULTI_VALUED.test(name) || (rest.length === 0 && step.filter !== undefined);
  let value: unknown;
  if (isList) {
    if (rest.length > (step.filter ? 0 : 1))
      throw new ScimError("invalidPath", `The path goes too deep into ${quote(name)}.`);
    value = editList(listOf(old), { ...step, sub: step.sub ?? rest[0] });
  } else if (rest.length > 0) {
    value = isComplex(old) ? old : {};
    if (old !== undefined && value !== old && step.op === "remove") return;
    applyAt(value as Attributes, rest, step);
  } else if (step.op !== "remove") value = merged(old, step.value);
  const isEmpty = typeof value === "object" && value !== null && Object.keys(value).length === 0;
  setAttribute(holder, name, isEmpty ? null : value);
}

/** The resource after the steps. The one that is given stays as it is. */
export function patched(resource: Attributes, steps: readonly Step[]): Attributes {
  const result = structuredClone(resource);
  for (const step of steps) {
    requireSmall(step.value);
    applyAt(result, step.names, step);
    requireSmall(result);
  }
  return result;
}
