import { matchGlob } from "./glob.js";
import type { Action } from "./model.js";

const MAX_ACTION_LENGTH = 128;
const CONCRETE_ACTION = /^[\w.-]+:[\w.-]+:[\w.-]+$/;

/** Callers may send endless new names, so a full table is emptied and a new epoch begins. */
export const ACTION_TABLE_SIZE = 2048;
const MAX_SPELLINGS = 4 * ACTION_TABLE_SIZE;

/** Not a Map, which would compare a name letter by letter each time. A property's name is compared by identity. */
let bySpelling: Record<string, Action | undefined> = Object.create(null);
let spellings = 0;
let nextSlot = 0;
let epoch = 0;

/** Null for a pattern, or for anything else that is not one action. */
export function parseAction(text: string): Action | null {
  if (typeof text !== "string" || text.length > MAX_ACTION_LENGTH) return null;
  return bySpelling[text] ?? (CONCRETE_ACTION.test(text) ? intern(text) : null);
}

/** The same action with a slot of the present epoch, for one that was parsed long ago. */
export function refreshAction(action: Action): Action {
  return action.epoch === epoch ? action : (bySpelling[action.name] ?? intern(action.name));
}

export function normalizePattern(pattern: string): string {
  return pattern === "*" ? "*:*:*" : pattern.toLowerCase();
}

export function matchesAction(normalizedPattern: string, action: Pick<Action, "name">): boolean {
  // Both have exactly two colons, so a `*` that took one in could never complete the match.
  return matchGlob(normalizedPattern, action.name);
}

function intern(text: string): Action {
  if (nextSlot === ACTION_TABLE_SIZE || spellings >= MAX_SPELLINGS) {
    bySpelling = Object.create(null);
    spellings = 0;
    nextSlot = 0;
    epoch++;
  }
  // A copy, because a slice of a large request would keep all of that request in memory.
  const spelling = text.split(":").join(":");
  const name = spelling.toLowerCase();
  const [service = "", type = "", operation = ""] = name.split(":");
  const action = bySpelling[name] ?? { name, service, type, operation, slot: nextSlot++, epoch, scoped: null };
  bySpelling[name] = action;
  bySpelling[spelling] = action;
  spellings++;
  return action;
}
