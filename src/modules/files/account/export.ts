import { Document, isMap, isSeq, visit } from "yaml";
import { pick } from "../../../common/collections.js";
import { escapeSteering, STEERING } from "../../../common/terminal.js";
import type { Caller } from "../../../core/identity/caller.js";
import type { UserState } from "../../../core/state/account-state.js";
import { runInSlices, type Work } from "../../../engine/analysis/work.js";
import { type Named, slicesOf } from "../plan.js";
import { tagsAsObject } from "../users.js";
import type { Entry, Section } from "./format.js";
import { grantsOf, membersByGroup, sortedBy } from "./holdings.js";
import { missingActionFor, PARTS, type Snapshot } from "./snapshot.js";

export interface AccountExport {
  file: string;
  omitted: string[];
}

type Sections = { [Name in Section]?: Entry<Name>[] };

const byName = <T extends Named>(things: readonly T[]) => sortedBy(things, ({ name }) => name);

/** Leaves out what is as it would be in a new entry, so that a file stays short. */
function filled<T extends object>(entry: T): T {
  const isSaid = ([key, value]: [string, unknown]) =>
    key === "enabled" ? value === false : Boolean(value) && (key !== "tags" || Object.keys(value as object).length > 0);
  return Object.fromEntries(Object.entries(entry).filter(isSaid)) as T;
}

function memberEntry({ kind, name, groupEnds }: UserState, groupId: string) {
  const end = groupEnds?.get(groupId);
  if (kind === "USER" && end === undefined) return name;
  return { [kind.toLowerCase()]: name, ...(end !== undefined && { expiresAt: new Date(end).toISOString() }) };
}

function* sectionsOf(caller: Caller, snapshot: Snapshot): Work<Sections> {
  const [hidesMembers, hidesGrants] = [missingActionFor(caller, "members"), missingActionFor(caller, "grants")];
  const members = membersByGroup(caller);
  const groups: Entry<"groups">[] = [];
  for (const { id, ...group } of byName(snapshot.groups)) {
    const entry: Entry<"groups"> = filled(group);
    if (!hidesMembers) entry.members = byName(members.get(id) ?? []).map((user) => memberEntry(user, id));
    if (!hidesGrants) {
      const grants = grantsOf(caller, id).map((grant) => filled(pick(grant, "policy", "project", "region")));
      entry.grants = sortedBy(
        grants,
        ...(["project", "region", "policy"] as const).map((key) => (one: object) => Reflect.get(one, key)),
      );
    }
    groups.push(entry);
    yield;
  }
  const users: Entry<"users">[] = [];
  for (const { id: _, isOwner, ...user } of byName(snapshot.users)) {
    if (!isOwner) users.push(filled({ ...user, tags: tagsAsObject(user.tags) }));
    yield;
  }
  const projects = byName(snapshot.projects.filter(({ isDefault }) => !isDefault));
  return {
    regions: byName(snapshot.regions).map((region) => filled(pick(region, "name", "description", "parent"))),
    projects: projects.map((project) => filled(pick(project, "name", "description", "enabled"))),
    policies: byName(snapshot.policies).map((policy) => filled(pick(policy, "name", "description", "document"))),
    users,
    agencies: byName(snapshot.agencies).map(({ id: _, trustedAccount, ...agency }) => ({
      ...filled(agency),
      trustedAccount,
    })),
    groups,
  };
}

/** Text that any YAML reader would take for a number, a flag or a date gets quotes. */
function yamlOf(value: object, oneLineEach?: (root: unknown) => unknown[]): string {
  const document = new Document(value, { compat: "yaml-1.1", aliasDuplicateObjects: false });
  for (const node of oneLineEach?.(document.contents) ?? []) if (isMap(node)) node.flow = true;
  visit(document, {
    Scalar(_key, node) {
      if (String(node.value).search(STEERING) >= 0) node.type = "QUOTE_DOUBLE";
    },
  });
  return escapeSteering(document.toString({ lineWidth: 0, blockQuote: false, doubleQuotedAsJSON: true }));
}

const itemsOf = (node: unknown) => (isSeq(node) ? node.items : []);

/** A user, a member and a grant each take one line, so that a change to one is one line of a diff. */
function oneLinersOf(section: string, list: unknown): unknown[] {
  if (section !== "groups") return section === "policies" ? [] : itemsOf(list);
  return itemsOf(list).flatMap((group) =>
    isMap(group) ? [...itemsOf(group.get("members")), ...itemsOf(group.get("grants"))] : [],
  );
}

function* write(caller: Caller, snapshot: Snapshot, format: "YAML" | "JSON"): Work<AccountExport> {
  const hidden = PARTS.filter((part) => missingActionFor(caller, part));
  const omitted = hidden.map((part) => `${part} (needs ${missingActionFor(caller, part)})`);
  const all = Object.entries(yield* sectionsOf(caller, snapshot));
  const sections = all.filter(([name]) => !hidden.some((part) => part === name));
  const head = { version: 1, settings: snapshot.settings };
  if (format === "JSON") {
    const json = JSON.stringify({ ...head, ...Object.fromEntries(sections) }, null, 2);
    return { file: `${escapeSteering(json)}\n`, omitted };
  }
  const parts = [...omitted.map((what) => `# Left out: ${what}\n`), yamlOf(head)];
  for (const [name, entries] of sections) {
    parts.push(entries.length === 0 ? `${name}: []\n` : `${name}:\n`);
    for (const slice of slicesOf<object>(entries, name === "users" ? 100 : 1)) {
      const list = yamlOf({ list: slice }, (root) => oneLinersOf(name, isMap(root) && root.get("list")));
      parts.push(list.slice("list:\n".length));
      yield;
    }
  }
  return { file: parts.join(""), omitted };
}

export function writeAccountFile(caller: Caller, snapshot: Snapshot, format: "YAML" | "JSON"): Promise<AccountExport> {
  return runInSlices(write(caller, snapshot, format));
}
