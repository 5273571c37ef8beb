import type { PolicyLevel } from "../document.js";
import { matchGlob } from "../glob.js";
import type { Vocabulary } from "../model.js";
import { type ReadAction, readingsOf } from "./actions.js";
import type { Report } from "./report.js";
import type { ReadStatement } from "./structure.js";
import { isSwap, nearest } from "./suggest.js";

export interface ReaderCatalog {
  actions: readonly string[];
  services: readonly { name: string }[];
  vocabulary: Vocabulary;
}

interface KnownAction {
  name: string;
  /** In lower case. */
  type: string;
  operation: string;
}

type Written = Omit<ReadAction, "place">;
type ActionsByService = ReadonlyMap<string, readonly KnownAction[]>;

const indexes = new WeakMap<ReaderCatalog, ActionsByService>();

export function checkStatedLevel(
  statements: readonly ReadStatement[],
  level: PolicyLevel,
  catalog: ReaderCatalog,
  report: Report,
): void {
  if (level === "MIXED") return;
  const contrary = [...indexOf(catalog).keys()].filter(
    (service) => catalog.vocabulary.globalServices.has(service) !== (level === "GLOBAL"),
  );
  for (const action of statements.flatMap((statement) => statement.actions)) {
    const service = contrary.find((name) => matchGlob(action.service, name));
    if (!service) continue;
    const kind = level === "GLOBAL" ? "regional" : "global";
    const message = `"${action.text}" cannot be in a ${level} policy, because ${service} is a ${kind} service.`;
    report.add("LEVEL_MISMATCH", action.place, `${message} Leave the level out to have it derived.`);
  }
}

export function warnOfUnknownActions(
  statements: readonly ReadStatement[],
  catalog: ReaderCatalog,
  report: Report,
): void {
  const index = indexOf(catalog);
  for (const action of statements.flatMap((statement) => statement.actions)) {
    const { service, text, place } = action;
    if (!service.includes("*") && !index.has(service)) {
      const message = `The catalog has no service "${service}".`;
      report.add("UNKNOWN_SERVICE", place, message, () => withNearestService(action, index));
      continue;
    }
    const code = text.includes("*") ? "MATCHES_NOTHING" : "UNKNOWN_ACTION";
    if (report.isFull(code)) continue;
    const candidates = actionsOfService(service, index);
    if (matchesAny(action, candidates)) continue;
    const message = text.includes("*")
      ? `"${text}" matches no action in the catalog.`
      : `The catalog has no action "${text}".`;
    report.add(code, place, message, () => withNearestParts(action, candidates));
  }
}

/** What a malformed action was meant to be. Within the catalog's services it is always one that matches an action. */
export function suggestAction(text: string, catalog: ReaderCatalog): string | undefined {
  const index = indexOf(catalog);
  const readings = readingsOf(text).map((reading): Written => {
    const pattern = reading.toLowerCase();
    const service = pattern.slice(0, pattern.indexOf(":"));
    return { text: service + reading.slice(service.length), pattern, service };
  });
  const own = readings.find((reading) => matchesAny(reading, actionsOfService(reading.service, index)));
  if (own) return own.text;
  for (const reading of readings.filter(({ service }) => service !== "*")) {
    const known = index.get(reading.service);
    const mended = known ? withNearestParts(reading, known) : withNearestService(reading, index);
    if (mended) return mended;
  }
  // Of a service that the catalog lacks, only an operation's name tells which part is missing.
  const foreign = readings.filter(({ service }) => !service.includes("*") && !index.has(service));
  const all = actionsOfService("*", index);
  return (foreign.find((reading) => reading.pattern.includes(":*:") && matchesAny(reading, all)) ?? foreign[0])?.text;
}

/** The types that a service's resources and actions have, as written. Empty for a service that the catalog lacks. */
export function typesOfService(catalog: ReaderCatalog, service: string): string[] {
  const stored = [...catalog.vocabulary.resourceTypes.keys()].map((name) => name.split(":"));
  const ofActions = actionsOfService(service, indexOf(catalog)).map(({ name }) => name.split(":")[1] ?? "");
  return [
    ...new Set([...stored.flatMap(([name = "", type = ""]) => (matchGlob(service, name) ? [type] : [])), ...ofActions]),
  ];
}

/** The catalog's actions of one service that a pattern matches. All is in lower case. */
export function actionsMatching(catalog: ReaderCatalog, service: string, pattern: string): string[] {
  const names = actionsOfService(service, indexOf(catalog)).map(
    ({ type, operation }) => `${service}:${type}:${operation}`,
  );
  return names.filter((name) => matchGlob(pattern, name));
}

function actionsOfService(service: string, index: ActionsByService): readonly KnownAction[] {
  return index.get(service) ?? [...index].flatMap(([name, all]) => (matchGlob(service, name) ? all : []));
}

function matchesAny({ pattern }: Written, candidates: readonly KnownAction[]): boolean {
  const [, type = "", operation = ""] = pattern.split(":");
  return candidates.some((known) => matchGlob(type, known.type) && matchGlob(operation, known.operation));
}

/** Short names are all one letter apart (`kms`, `ims`), so the rest of the action has to bear the guess out. */
function withNearestService(action: Written, index: ActionsByService): string | undefined {
  const fitting = [...index].flatMap(([name, known]) => (matchesAny(action, known) ? [name] : []));
  const isTelling = action.service.length > 3 || !action.pattern.split(":")[1]?.includes("*");
  const service = nearest(action.service, isTelling ? fitting : fitting.filter((name) => isSwap(action.service, name)));
  return service && service + action.text.slice(action.service.length);
}

/** Mends the type, then the operation, and keeps the wildcards. */
function withNearestParts({ text, service }: Written, candidates: readonly KnownAction[]): string | undefined {
  const mended = [service];
  let remaining = candidates;
  for (const at of [1, 2]) {
    const written = text.split(":")[at] ?? "";
    const names = remaining.map((known) => known.name.split(":")[at] ?? "");
    const fits = (pattern: string, name = ""): boolean => matchGlob(pattern.toLowerCase(), name.toLowerCase());
    const part = names.some((name) => fits(written, name))
      ? written
      : nearest(written, spellingsLike(written, names), 3);
    if (!part) break;
    mended.push(part);
    remaining = remaining.filter((_, position) => fits(part, names[position]));
  }
  if (mended.length === 3) return mended.join(":");
  const actions = candidates.map((known) => known.name);
  return text.includes("*") ? undefined : nearest(text, actions, 2);
}

/** For `lsit*`, the names' beginnings of about that length, each with a wildcard. */
function spellingsLike(written: string, names: readonly string[]): Set<string> {
  if (!written.includes("*")) return new Set(names);
  const stem = written.indexOf("*");
  if (stem !== written.length - 1) return new Set();
  return new Set([1, 0, -1].flatMap((extra) => names.map((name) => `${name.slice(0, stem + extra)}*`)));
}

function indexOf(catalog: ReaderCatalog): ActionsByService {
  const cached = indexes.get(catalog);
  if (cached) return cached;
  const index = new Map<string, KnownAction[]>(catalog.services.map(({ name }) => [name.toLowerCase(), []]));
  for (const name of catalog.actions) {
    const [service = "", type = "", operation = ""] = name.toLowerCase().split(":");
    index.get(service)?.push({ name, type, operation });
  }
  indexes.set(catalog, index);
  return index;
}
