import type { Catalog } from "../../catalog/catalog.js";
import { conflict } from "../../common/errors.js";
import { isUuid } from "../../common/ids.js";
import { nameKey, pickByName } from "../../common/names.js";
import { quote } from "../../engine/evaluate/verdict.js";
import { nearest } from "../../engine/language/suggest.js";
import { isProjectVisible } from "../authorization/visible-projects.js";
import type { Caller } from "../identity/caller.js";
import { withoutSecrets } from "../identity/secrets.js";
import type { AccountState, UserState } from "../state/account-state.js";
import { systemPoliciesIn } from "../state/system-policies.js";

export const NAMED_KINDS = ["user", "group", "policy", "project"] as const;

export type NamedKind = (typeof NAMED_KINDS)[number];

interface Named {
  id: string;
  name: string;
}

const NAME = "name:";
const EXTERNAL = "external:";

const byName = (thing: Named) => nameKey(thing.name);
const byUserName = (user: UserState) => (user.kind === "USER" ? nameKey(user.name) : null);
const byExternalId = (user: UserState) => user.externalId;
const pick = <T extends Named>(candidates: readonly T[], name: string) =>
  pickByName(candidates, name, (thing) => [thing.name]);

export function userNamed(state: AccountState, name: string): UserState | undefined {
  return pick(state.users.findAll(byUserName, nameKey(name)), name);
}

/** External ids are another system's, so letter case counts. */
export function userWithExternalId(state: AccountState, externalId: string): UserState | undefined {
  const find = (id: string) => state.users.findAll(byExternalId, id)[0];
  return find(externalId) ?? find(externalId.trim().normalize("NFC"));
}

function policyNamed(state: AccountState, catalog: Catalog, name: string): Named | undefined {
  const key = nameKey(name);
  const system = systemPoliciesIn(state, catalog).filter((policy) => byName(policy) === key);
  return pick<Named>([...state.policies.findAll(byName, key), ...system], name);
}

function thingNamed(caller: Caller, kind: NamedKind, name: string): Named | undefined {
  const { state } = caller;
  if (kind === "user") return userNamed(state, name);
  if (kind === "policy") return policyNamed(state, caller.server.catalog, name);
  if (kind === "group") return pick(state.groups.findAll(byName, nameKey(name)), name);
  // Operations that are open to everyone take projects, so a name finds only what the caller could list.
  const project = pick(state.projects.findAll(byName, nameKey(name)), name);
  return project && (project.id === state.defaultProjectId || isProjectVisible(caller, project.id))
    ? project
    : undefined;
}

/**
 * Throws if the name is in use, other than by those in `exceptIds`. The unique keys of the tables miss one case: a twin
 * from before names were compared this way, once its counterpart is gone.
 */
export function refuseTwin(
  { state }: Caller,
  kind: "user" | "group" | "policy",
  name: string,
  exceptIds: ReadonlySet<string | undefined> = new Set(),
): void {
  const key = nameKey(name);
  const holders: Named[] =
    kind === "user"
      ? state.users.findAll(byUserName, key)
      : (kind === "group" ? state.groups : state.policies).findAll(byName, key);
  if (holders.every(({ id }) => exceptIds.has(id))) return;
  throw conflict("NAME_TAKEN", `A ${kind} with this name exists. Choose another.`);
}

/** The id that `name:NAME` or `external:ID` stands for. Undefined for any other text, and where nothing matches. */
export function findReferenced(caller: Caller, kind: NamedKind, text: string): string | undefined {
  if (text.startsWith(NAME)) return thingNamed(caller, kind, text.slice(NAME.length))?.id;
  if (kind !== "user" || !text.startsWith(EXTERNAL)) return undefined;
  return userWithExternalId(caller.state, text.slice(EXTERNAL.length))?.id;
}

/** Why a text that is no id names nothing, where there is something to say. Only for a caller who passed the guard. */
export function adviceOn(caller: Caller, kind: NamedKind, text: string): string | undefined {
  if (isUuid(text)) return undefined;
  const shown = (value: string) => quote(withoutSecrets(value));
  const prefixes = kind === "user" ? [NAME, EXTERNAL] : [NAME];
  const meant = prefixes.map((prefix) => prefix + text).find((reference) => findReferenced(caller, kind, reference));
  if (meant) return `${shown(text)} is not the id of a ${kind}. Write ${shown(meant)}.`;

  const [, written, rest = ""] = /^\s*([\w-]{1,20})\s*[:：=](.*)$/su.exec(text) ?? [];
  if (written === undefined) return undefined;
  const prefix = /^ext/i.test(written) ? EXTERNAL : nearest(`${written}:`, [NAME, EXTERNAL]);
  if (!prefix || !prefixes.includes(prefix)) {
    const forms = kind === "user" ? '"name:NAME" or "external:ID"' : 'or "name:NAME"';
    return `${shown(text)} is not a reference to a ${kind}. Give its id, ${forms}.`;
  }
  if (rest.trim() === "") return `${shown(text)} names no ${kind}: nothing follows the colon.`;
  if (!text.startsWith(prefix)) return `${shown(text)} is not a reference. Write ${shown(prefix + rest.trim())}.`;
  return `This account has no ${kind} ${shown(text)}.`;
}
