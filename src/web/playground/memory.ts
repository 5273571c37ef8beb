import { useSyncExternalStore } from "react";
import { forgetAndReload, tabStorage } from "./storage.js";
import type { Known } from "./tour/known.js";
import { firstValues } from "./tour/tour.js";

interface SignIn {
  token: string;
  userId: string;
  name: string;
  account: string;
  isOwner: boolean;
}

/** What the last run has to say. */
interface Notice {
  ran: string;
  /** Where this is another tab, the tour goes there. */
  shownOn: string;
  text: string;
  failed: boolean;
  /** The tab that a further Run goes on to, unless the reader has edited this one or picked another sender. */
  next?: { name: string; token: string | null };
  /** Whether to run the tab that the tour goes to. */
  run?: boolean;
}

export interface Memory {
  known: Known;
  /** Newest first. */
  signIns: SignIn[];
  /** The token that requests carry, or none. */
  token: string | null;
  notice: Notice | null;
}

const KEY = "tenantry:memory";

const stored = tabStorage.getItem(KEY);
let memory: Memory = { known: firstValues(), signIns: [], token: null, ...JSON.parse(stored ?? "{}"), notice: null };
const listeners = new Set<() => void>();

export function recall(): Memory {
  return memory;
}

export function remember(change: Partial<Memory>): void {
  memory = { ...memory, ...change };
  tabStorage.setItem(KEY, JSON.stringify(memory));
  for (const listener of listeners) listener();
}

/** Keeps only the way into the account that the tour made: the server may take no second one. */
export function startAnew(): void {
  const { account, login, password } = memory.known;
  forgetAndReload(KEY, JSON.stringify({ known: { ...firstValues(), ...(password && { account, login, password }) } }));
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useMemory(): Memory {
  return useSyncExternalStore(subscribe, recall);
}

// Saved at once, so that a password which was noted down is the same after a reload.
remember({});
