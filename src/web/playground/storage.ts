// Tabs, history and sign-ins hold passwords and tokens, so all of them live in sessionStorage and end with the browser tab.
import type { Storage } from "@graphiql/toolkit";

/** GraphiQL keeps these beside its tabs, and adds a tab at each reload where the two disagree. */
const DUPLICATES = ["graphiql:query", "graphiql:variables"];

/** The first proportions of the panes: more room for the operation and its variables than GraphiQL gives. */
const DEFAULTS: Record<string, string> = { "graphiql:editorFlex": "1.4", "graphiql:secondaryEditorFlex": "2" };

/** A browser may forbid storage. The page then works until it is reloaded. */
function attempt<Result>(action: (storage: globalThis.Storage) => Result): Result | null {
  try {
    return action(sessionStorage);
  } catch {
    return null;
  }
}

let closed = false;

export const tabStorage: Storage = {
  getItem: (key) => attempt((storage) => storage.getItem(key)) ?? DEFAULTS[key] ?? null,
  setItem(key, value) {
    if (!closed && !DUPLICATES.includes(key)) attempt((storage) => storage.setItem(key, value));
  },
  removeItem: (key) => void attempt((storage) => storage.removeItem(key)),
  clear: () => void attempt((storage) => storage.clear()),
  get length() {
    return attempt((storage) => storage.length) ?? 0;
  },
};

/** Forgets everything but one item, and loads the page anew. */
export function forgetAndReload(key: string, value: string): void {
  // GraphiQL saves with a delay, which could otherwise bring its tabs back.
  closed = true;
  tabStorage.clear();
  attempt((storage) => storage.setItem(key, value));
  location.reload();
}
