import { runOperation } from "../../core/runner.js";
import * as directory from "../../modules/directory/operations.js";
import { getGroup, listGroups } from "../../modules/groups/operations.js";
import { type Attributes, getAttribute, listOf, sameName } from "./attributes.js";
import { ScimError } from "./errors.js";
import { type Filter, requiredText } from "./filter.js";
import { patched, type Step } from "./patch.js";
import { attributesToKeep, type Endpoint, locationOf, requiredTextIn, resourceOf } from "./resources.js";

type Group = Awaited<ReturnType<typeof getGroup.run>>;
type Creation = Parameters<typeof directory.createSyncedGroup.run>[1];
type Members = Creation["members"];

const attributesOf = (group: Group): Attributes => ({ ...group.directoryAttributes, displayName: group.name });

function detailsOf(sent: Attributes, id?: string): Creation["details"] {
  const all = attributesToKeep(sent, id);
  const { displayName: _, ...attributes } = all;
  return { name: requiredTextIn(all, "displayName"), attributes };
}

function idsIn(members: unknown): string[] {
  return listOf(members).map((member) => {
    const id = getAttribute(member, "value");
    if (typeof id === "string") return id;
    throw new ScimError("invalidValue", 'members: Give each as {"value": "USER ID"}.');
  });
}

function idsMatching(filter: Filter): string[] {
  if (filter.op === "or") return filter.filters.flatMap(idsMatching);
  if (filter.op === "eq" && sameName(filter.attrPath, "value")) return [String(filter.compValue)];
  throw new ScimError("invalidFilter", 'Name a member as members[value eq "USER ID"].');
}

function exactly(members: unknown): Members {
  return { add: idsIn(members), remove: [], removeOthers: true };
}

/** The steps' net effect, which needs no look at the members that they leave alone. */
function membersAfter(steps: readonly Step[]): Members {
  const isMember = new Map<string, boolean>();
  let removeOthers = false;
  for (const { op, names, filter, sub, value } of steps) {
    if (sub || names.length > 1) throw new ScimError("mutability", "members: Add or remove a member as a whole.");
    const ids = op === "remove" && filter ? [] : idsIn(value);
    if (!filter && (op === "replace" || (op === "remove" && (value ?? null) === null))) {
      isMember.clear();
      removeOthers = true;
    }
    if (filter && op !== "add") for (const id of idsMatching(filter)) isMember.set(id.toLowerCase(), false);
    for (const id of ids) isMember.set(id.toLowerCase(), op !== "remove");
  }
  const those = (wanted: boolean) => [...isMember].flatMap(([id, is]) => (is === wanted ? id : []));
  return { add: those(true), remove: those(false), removeOthers };
}

const isAboutMembers = ({ names: [name = ""] }: Step) => sameName(name, "members");

export const GROUPS: Endpoint<Group> = {
  type: "Group",
  candidates: (request, filter, args) =>
    runOperation(request, listGroups, { ...args, name: (filter && requiredText(filter, "displayName")) ?? null }),
  async present(request, groups, shows) {
    const groupIds = groups.map((group) => group.id);
    const all = shows("members") ? await runOperation(request, directory.listSyncedMembers, { groupIds }) : null;
    return groups.map((group) => {
      const members = (all?.get(group.id) ?? []).map(({ id, name }) => {
        return { value: id, display: name, type: "User", $ref: locationOf(request, `Users/${id}`) };
      });
      return resourceOf(request, "Group", group, { ...attributesOf(group), ...(all && { members }) });
    });
  },
  get: (request, id) => runOperation(request, getGroup, { id }),
  create: (request, body) =>
    runOperation(request, directory.createSyncedGroup, {
      details: detailsOf(body),
      members: { ...exactly(getAttribute(body, "members")), removeOthers: false },
    }),
  replace(request, id, body) {
    const members = getAttribute(body, "members");
    return runOperation(request, directory.updateSyncedGroup, {
      id,
      edit: (group) => detailsOf(body, group.id),
      // A rename by PUT that says nothing of members must not empty the group.
      members: members === undefined ? membersAfter([]) : exactly(members),
    });
  },
  patch(request, id, steps) {
    const others = steps.filter((step) => !isAboutMembers(step));
    return runOperation(request, directory.updateSyncedGroup, {
      id,
      edit: (group) => detailsOf(patched(attributesOf(group), others), group.id),
      members: membersAfter(steps.filter(isAboutMembers)),
    });
  },
  remove: (request, id) => runOperation(request, directory.deleteSyncedGroup, { id }),
};
