import { ApiError, NotFoundError } from "../../common/errors.js";
import { isUuid } from "../../common/ids.js";
import { LIMITS } from "../../common/limits.js";
import { loadResource } from "../authorization/authorize.js";
import type { Caller } from "../identity/caller.js";
import { adviceOn, findReferenced, NAMED_KINDS, type NamedKind } from "./lookup.js";

/** What an id stands for. "any" is a user, group, policy or project; "other" has no references, only UUIDs. */
export type IdKind = NamedKind | "resource" | "urn" | "any" | "other";

export interface TakesIds {
  /** What the input's `id` and `ids` stand for, at any depth. Other members are known by their names. */
  idOf?: IdKind;
}

/** Members that hold ids, wherever they are in an input. */
const MEMBERS = new Map<string, IdKind | "verbatim">([
  ...[...NAMED_KINDS, "resource" as const].flatMap((kind) => [
    [`${kind}Id`, kind] as const,
    [`${kind}Ids`, kind] as const,
  ]),
  ["actorId", "user"],
  ["templateId", "policy"],
  ["toProjectId", "project"],
  ["attachedToId", "resource"],
  ["urn", "urn"],
  ["targetId", "any"],
  ["accountId", "other"],
  ["agencyId", "other"],
  // A caller's own JSON, rows that the server supplied, and steps that are resolved when their turn comes.
  ...["context", "document", "before", "after", "jwks", "attributes", "tags", "parent", "changes"].map(
    (name) => [name, "verbatim"] as const,
  ),
]);

/** No input has an id below this depth. */
const MAX_DEPTH = 8;

/** Gets each id that is not a UUID in lower case, and gives what is to stand there. `path` is only lent. */
type Replace = (text: string, kind: IdKind, path: readonly (string | number)[]) => string;

/** The input with its ids replaced. What does not change is not copied. */
function replaceIds<Input>(input: Input, idOf: IdKind | undefined, replace: Replace): Input {
  const path: (string | number)[] = [];
  const visitMember = (key: string | number, value: unknown, kind: IdKind | undefined): unknown => {
    if (typeof value === "string" ? !kind || isUuid(value) : typeof value !== "object" || value === null) return value;
    path.push(key);
    const result = typeof value === "string" ? replace(value, kind as IdKind, path) : visit(value as object, kind);
    path.pop();
    return result;
  };
  const visit = (value: object, kind: IdKind | undefined): unknown => {
    if (path.length > MAX_DEPTH || ArrayBuffer.isView(value)) return value;
    if (Array.isArray(value)) {
      const items = value.map((item, index) => visitMember(index, item, kind));
      return items.some((item, index) => item !== value[index]) ? items : value;
    }
    let copy: Record<string, unknown> | undefined;
    for (const key in value) {
      const isOwnId = key === "id" || key === "ids";
      const held = isOwnId ? (idOf ?? (path.length === 0 ? "other" : undefined)) : MEMBERS.get(key);
      if (held === "verbatim") continue;
      const before = (value as Record<string, unknown>)[key];
      const after = visitMember(key, before, held);
      if (after === before) continue;
      copy ??= { ...value };
      copy[key] = after;
    }
    return copy ?? value;
  };
  return typeof input === "object" && input !== null ? (visit(input, undefined) as Input) : input;
}

function inLowerCase(text: string): string | undefined {
  const id = text.length === 36 ? text.toLowerCase() : "";
  return isUuid(id) ? id : undefined;
}

function findAny(caller: Caller, text: string): string | undefined {
  const { users, groups, policies, projects } = caller.state;
  const id = inLowerCase(text);
  // Any other UUID may be a resource's own id, in which letter case counts.
  if (id)
    return [users, groups, policies, projects, caller.server.catalog.systemPolicies].some((all) => all.get(id))
      ? id
      : undefined;
  return NAMED_KINDS.map((kind) => findReferenced(caller, kind, text)).find(Boolean);
}

function resourceIdIn(text: string, kind: IdKind): string {
  if (kind === "urn") return text.slice(text.lastIndexOf(":") + 1);
  return kind === "resource" ? text : "";
}

/** Callers choose resources' ids, so a UUID with capitals stays unless only its lower-case form is stored. */
async function storedInLowerCase(caller: Caller, ids: string[]): Promise<Set<string>> {
  const isStored = async (id: string) => (await loadResource(caller, id)) !== null;
  const found = await Promise.all(
    ids.slice(0, 2 * LIMITS.itemsInCall).map(async (id) => {
      const [exact, lower] = await Promise.all([isStored(id), isStored(id.toLowerCase())]);
      return lower && !exact ? id : [];
    }),
  );
  return new Set(found.flat());
}

function explained(caller: Caller, { idOf }: TakesIds, input: unknown, error: unknown): unknown {
  if (!(error instanceof NotFoundError)) return error;
  const kind = NAMED_KINDS.find((one) => one === error.what);
  if (!kind) return error;
  const { details } = error;
  const isInItem = (path: readonly unknown[]) => details.item === undefined || path[1] === details.item;
  let message: string | undefined;
  replaceIds(input, idOf, (text, held, path) => {
    const advice =
      message === undefined && isInItem(path) && held === kind && text !== "me" && adviceOn(caller, kind, text);
    const place = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
    if (advice) message = `${place.slice(1)}: ${advice}`;
    return text;
  });
  return message === undefined ? error : new ApiError("NOT_FOUND", message, details);
}

/**
 * Runs `work`, the guard and then the operation, on the input with real ids in it. A reference that names nothing stays
 * as it is, and so fails just where a missing id would: never before the guard.
 */
export function withReferences<Input, Output>(
  caller: Caller,
  operation: TakesIds,
  given: Input,
  work: (input: Input) => Output | Promise<Output>,
): Output | Promise<Output> {
  const resourceIds: string[] = [];
  let hasMisses = false;
  const input = replaceIds(given, operation.idOf, (text, kind) => {
    if (kind === "any") return findAny(caller, text) ?? text;
    if (kind === "other") return inLowerCase(text) ?? text;
    if (kind === "resource" || kind === "urn") {
      const id = resourceIdIn(text, kind);
      if (!isUuid(id) && inLowerCase(id)) resourceIds.push(id);
      return text;
    }
    const id = inLowerCase(text) ?? findReferenced(caller, kind, text);
    if (id === undefined && text !== "me") hasMisses = true;
    return id ?? text;
  });
  if (!hasMisses && resourceIds.length === 0) return work(input);

  return storedInLowerCase(caller, resourceIds)
    .then((lower) => {
      const asStored: Replace = (text, kind) => {
        const id = resourceIdIn(text, kind);
        return lower.has(id) ? text.slice(0, -id.length) + id.toLowerCase() : text;
      };
      return work(replaceIds(input, operation.idOf, asStored));
    })
    .catch((error: unknown) => {
      throw explained(caller, operation, input, error);
    });
}
