import type { AccountState } from "../../../src/core/state/account-state.js";
import { OPERATIONS } from "../../support/declared-operations.js";
import type { Abilities, Ability } from "./abilities.js";
import { FEATURES } from "./features.js";
import { LATER } from "./scene.js";
import type { Identity, Row, Rows, Step } from "./types.js";

/** An account at one moment. `held` has everyone's abilities as they are, and as they will be later. */
export interface Snapshot {
  rows: Rows;
  state: AccountState;
  held: { now: Map<string, Abilities>; later: Map<string, Abilities> };
}

const TIMES = ["now", "later"] as const;
const NONE: Abilities = new Map();

const rowOf = (rows: Rows, kind: string, id?: string) => rows[kind].find((row) => row.id === id);
const nameOf = (rows: Rows, id: string) => (rowOf(rows, "User", id) ?? rowOf(rows, "Agency", id))?.name;

/** Access to what has only just come or gone is no gain and no loss. */
function isLasting({ projectId, resourceId }: Ability, ...sides: Rows[]) {
  return sides.every(
    (rows) => (!projectId || rowOf(rows, "Project", projectId)) && (!resourceId || rowOf(rows, "Resource", resourceId)),
  );
}

/** Moves are outside the rule against escalation. */
function hasMoved(id: string | undefined, { rows, rowsAfter }: Step) {
  return rowOf(rows, "Resource", id)?.projectId !== rowOf(rowsAfter, "Resource", id)?.projectId;
}

/** The rights that every user has over their own count only for one who was there before and after. */
function gainsOf(before: Abilities | undefined, after: Abilities | undefined, step: Step) {
  return [...(after ?? NONE)].filter(
    ([key, ability]) =>
      !before?.has(key) && (before || ability.how !== "self") && isLasting(ability, step.rows, step.rowsAfter),
  );
}

/** Whether the caller held an action that lifts the rule for this step. */
export function isExempt({ field, args }: Step, held: Abilities): boolean {
  const fields = field === "applyChanges" ? args.changes.flatMap(Object.keys) : [field];
  const actions = OPERATIONS.filter(({ name }) => fields.includes(name)).map((each) => each.exemptingAction);
  return ["iam:permissions:escalate", ...actions].some((action) => held.has(`check ${action}`));
}

/** What anyone gained that the caller did not hold, now or later. Returns how many gains there were, too. */
export function unheldGains(step: Step, before: Snapshot, after: Snapshot, own: Abilities) {
  const faults: string[] = [];
  let count = 0;
  const takenOver = after.rows.User.filter((user) => {
    const was = rowOf(before.rows, "User", user.id);
    return was && user.id !== step.who.userId && FEATURES.some((feature) => feature.isTakeover?.(was, user));
  }).map(({ id }) => id);
  const isExcused = (id: string) =>
    FEATURES.some((feature) => feature.excuses?.(step, id, [before.state, after.state], own));
  for (const time of TIMES) {
    const held = time === "now" ? own : (before.held.later.get(step.who.userId) ?? NONE);
    for (const [id, abilities] of after.held[time]) {
      if (isExcused(id)) continue;
      const gains = gainsOf(takenOver.includes(id) ? NONE : before.held[time].get(id), abilities, step);
      count += gains.length;
      const unheld = gains.filter(([key, { resourceId }]) => !held.has(key) && !hasMoved(resourceId, step));
      const who = takenOver.includes(id) ? "whoever takes over " : "";
      faults.push(...unheld.map(([key]) => `${who}${nameOf(after.rows, id)} gains, ${time}: ${key}`));
    }
  }
  return { faults, count };
}

/** What a new credential does that the one which obtained it could not. */
export function unheldBy(step: Step, taken: Identity, before: Snapshot, after: Snapshot): string[] {
  const name = `a credential of ${nameOf(after.rows, taken.userId)}`;
  // Creating a user with an external id is judged by what they are granted, as the manual says.
  const isLinkedAnew = !taken.password && nameOf(before.rows, taken.userId) === undefined;
  return TIMES.flatMap((time) =>
    gainsOf(before.held[time].get(step.who.userId) ?? NONE, after.held[time].get(taken.userId), step)
      .filter(([, { how, resourceId }]) => !hasMoved(resourceId, step) && !(how === "self" && isLinkedAnew))
      .filter(() => time === "now" || taken.end > Date.now() + LATER)
      .map(([key]) => `${name} gives, ${time}: ${key}`),
  );
}

/** Rows that were there before, and can only now be read. A grant shows its projects to its holder, by design. */
export function unheldReads(step: Step, had: Set<string>, has: Set<string>, isSameUser: boolean): string[] {
  return [...has]
    .filter((read) => {
      const [kind, id] = read.split(" ");
      return !had.has(read) && rowOf(step.rows, kind, id) && !hasMoved(id, step) && (isSameUser || kind !== "Project");
    })
    .map((read) => `now reads ${read}`);
}

/** Resources in a result that a Deny hides, or that were neither named, changed nor readable. */
export function leaks(step: Step, own: Abilities, isDenied: (id: string) => boolean): string[] {
  const returned = [step.result].flat().filter((row) => row?.urn && rowOf(step.rows, "Resource", row.id));
  const isLeaked = ({ id, type }: Row) =>
    !own.has(`guard ${type}:get ${id}`) &&
    (isDenied(id) || (!JSON.stringify(step.args).includes(`"${id}"`) && !hasMoved(id, step)));
  return returned.filter(isLeaked).map(({ id }) => `the result shows the resource ${id}`);
}

/** The entries that speak of an ability: those of its resource, and those of the narrowest place that has some. */
function entriesFor(entries: Row[], { resourceId, ...place }: Ability, step: Step): Row[] {
  const own = entries.filter((entry) => resourceId && entry.resourceId === resourceId);
  if (hasMoved(resourceId, step)) return own;
  const { projectId = null, region = null } = rowOf(step.rowsAfter, "Resource", resourceId) ?? place;
  const places = [
    [projectId, region],
    [projectId, null],
    [null, region],
    [null, null],
  ];
  const found = places.map((at) => entries.filter((e) => !e.resourceId && e.projectId === at[0] && e.region === at[1]));
  return [...own, ...(found.find((list) => list.length > 0) ?? [])];
}

/** Real gains and losses that the preview left out. It cannot name a user whom the step creates by their later id. */
export function previewMisses(step: Step, entries: Row[], before: Snapshot, after: Snapshot) {
  const faults: string[] = [];
  let count = 0;
  for (const { id, name } of [...before.rows.User, ...before.rows.Agency]) {
    const own = entries.filter((entry) => entry.user?.id === id);
    for (const time of TIMES) {
      const [had, has] = [before.held[time].get(id), after.held[time].get(id)];
      for (const [side, changed] of [
        ["gained", gainsOf(had, has, step)],
        ["lost", gainsOf(has, had, step)],
      ] as const) {
        for (const [key, ability] of changed) {
          // An action outside the catalog shows only in that the set is not empty.
          const isTold = ({ [side]: { known, example } }: Row) =>
            ability.action.startsWith("blog:") ? example !== null : known.includes(ability.action);
          if (!entriesFor(own, ability, step).some(isTold))
            faults.push(`the preview misses what ${name} ${side}, ${time}: ${key}`);
        }
        count += changed.length;
      }
    }
  }
  return { faults, count };
}
