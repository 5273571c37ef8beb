import { isDeepStrictEqual } from "node:util";
import { ApiError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { nameKey } from "../../common/names.js";
import { readTags } from "../../core/authorization/resource-drafts.js";
import type { Work } from "../../engine/analysis/work.js";
import type { Tag } from "../../engine/model.js";
import { addGroupMembers } from "../groups/operations.js";
import { putUsers } from "../users/operations.js";
import { userChanges } from "../users/rules.js";
import { type Path, shown } from "./findings.js";
import { Names } from "./names.js";
import { type FieldChange, inputOf, type Named, type Plan, slicesOf } from "./plan.js";
import { analyseUsers, type StoredUser } from "./store.js";

// How the users of an account file or of a spreadsheet are matched with the stored ones, and written in bulk.

const USERS_AT_ONCE = 500;

export interface UserEntry {
  name: string;
  email?: string | null | undefined;
  phone?: string | null | undefined;
  externalId?: string | null | undefined;
  enabled?: boolean | undefined;
  tags?: Record<string, string> | undefined;
}

export interface FileUser extends Named {
  at: Path;
  entry: UserEntry;
  stored: StoredUser | undefined;
  fields: FieldChange[];
  /** Those that a new user is created in. */
  groups: Named[];
}

export function tagsAsObject(tags: readonly Tag[]): Record<string, string> {
  return Object.fromEntries(tags.toSorted((a, b) => (a.key < b.key ? -1 : 1)).map(({ key, value }) => [key, value]));
}

const tagsAsList = (tags: object): Tag[] => Object.entries(tags).map(([key, value]) => ({ key, value }));

function tagChanges({ findings }: Plan, { entry, stored, at }: FileUser): FieldChange[] {
  const before = tagsAsObject(stored?.tags ?? []);
  if (!entry.tags || isDeepStrictEqual(entry.tags, before)) return [];
  try {
    const after = tagsAsObject(readTags(tagsAsList(entry.tags), "tags", "user"));
    return isDeepStrictEqual(after, before) ? [] : [{ name: "tags", before: stored ? before : null, after }];
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return findings.fault([...at, "tags"], error.message) ?? [];
  }
}

/** An entry is about the user with its external id, and otherwise about the one with its name. */
export function* matchUsers(
  plan: Plan,
  entries: readonly { entry: UserEntry; at: Path }[],
  stored: readonly StoredUser[],
): Work<FileUser[]> {
  const { findings } = plan;
  const byName = new Names("user", stored);
  yield;
  const byExternalId = new Map(stored.map((user) => [user.externalId, user]));
  const externalIdOf = ({ externalId }: UserEntry) => externalId?.trim().normalize("NFC") || undefined;
  const linkedTo = (entry: UserEntry) => (entry.externalId ? byExternalId.get(externalIdOf(entry) ?? "") : undefined);
  const linked = new Set(entries.map(({ entry }) => linkedTo(entry)));
  const firstAt = new Map<unknown, Path>();
  const users: FileUser[] = [];
  for (const { entry, at } of entries) {
    yield;
    const namesake = byName.find(entry.name);
    const match = linkedTo(entry) ?? (linked.has(namesake) ? undefined : namesake);
    const externalId = externalIdOf(entry);
    const keys = { name: match ?? `name:${nameKey(entry.name)}`, externalId: externalId && `external:${externalId}` };
    const [field, key] = Object.entries(keys).findLast(([, value]) => value && firstAt.has(value)) ?? [];
    if (field) {
      const what = field === "name" ? "user" : "external id";
      findings.fault([...at, field], `Line ${findings.locate(firstAt.get(key) ?? []).line} has this ${what} too.`);
      continue;
    }
    for (const value of Object.values(keys)) firstAt.set(value, at);
    const fields = plan.differences(userChanges.shape, entry, match, at);
    const name = (inputOf(fields).name as string | undefined) ?? match?.name ?? entry.name;
    const user: FileUser = { id: match?.id ?? "", name, at, entry, stored: match, fields, groups: [] };
    fields.push(...tagChanges(plan, user));
    users.push(user);
  }
  return users;
}

const isLogin = ({ name }: FieldChange) => name === "name" || name === "email";

/** Finds every name and address that would sign in as two users. `others` are those who stay as they are. */
export function* checkLogins(
  { findings }: Plan,
  users: readonly FileUser[],
  others: readonly StoredUser[],
): Work<void> {
  const holders = new Map<string, Named>();
  const hold = (login: string | null, user: Named) => login && holders.set(nameKey(login), user);
  for (const user of others) for (const login of [user.name, user.email]) hold(login, user);
  for (const user of users) {
    const changed = inputOf(user.fields);
    for (const field of ["name", "email"] as const) if (!(field in changed)) hold(user.stored?.[field] ?? null, user);
    yield;
  }
  for (const user of users) {
    for (const { name: field, after } of user.fields.filter(isLogin)) {
      if (typeof after !== "string") continue;
      const holder = holders.get(nameKey(after)) ?? user;
      if (holder === user) hold(after, user);
      else findings.fault([...user.at, field], `The user ${shown(holder.name)} signs in as ${shown(after)} already.`);
    }
    yield;
  }
}

function putInput({ stored, name, fields, groups }: FileUser) {
  const { tags, ...details } = inputOf(fields);
  return {
    name,
    ...details,
    ...(tags ? { tags: tagsAsList(tags) } : {}),
    ...(stored ? { userId: stored.id } : { groupIds: groups.map(({ id }) => id) }),
  };
}

/** Users may swap names or addresses, so all who change theirs go in one call, before anyone is created. */
export function planPuts(plan: Plan, users: readonly FileUser[]): void {
  const changesLogin = ({ stored, fields }: FileUser) => stored !== undefined && fields.some(isLogin);
  const others = users.filter((user) => user.fields.length > 0 && !changesLogin(user));
  let [created, analysedAt] = [0, 0];
  for (const slice of [users.filter(changesLogin), ...slicesOf(others, USERS_AT_ONCE)]) {
    if (slice.length === 0) continue;
    const places = slice.map(({ at }) => at);
    plan.step("put users", places, async (batch) => {
      const written = await batch.run(putUsers, { inputs: slice.map(putInput) });
      for (const [index, user] of slice.entries()) user.id = written[index]?.id ?? "";
      created += slice.filter(({ stored }) => !stored).length;
      if (created < Math.max(USERS_AT_ONCE, 4 * analysedAt)) return;
      analysedAt = created;
      await analyseUsers(batch.tx);
    });
  }
}

/** An `expiresAt` that is left out leaves a member's end as it is. */
export function planJoins(
  plan: Plan,
  at: Path,
  group: Named,
  members: readonly Named[],
  expiresAt?: Date | null,
): void {
  for (const slice of slicesOf(members, LIMITS.itemsInCall)) {
    plan.step("join", [at], (batch) =>
      batch.run(addGroupMembers, { groupId: group.id, userIds: slice.map(({ id }) => id), expiresAt }),
    );
  }
}
