import { useSyncExternalStore } from "react";
import { tabStorage } from "./storage.js";
import type { Known } from "./tour/known.js";
import { firstValues } from "./tour/tour.js";

interface SignIn {
  token: string;
  userId: string;
  name: string;
  account: string;
  isOwner: boolean;
}

/** What the last run has to say, shown on the tab that the tour goes to. */
interface Notice {
  ran: string;
  shownOn: string;
  text: string;
  failed: boolean;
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

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useMemory(): Memory {
  return useSyncExternalStore(subscribe, recall);
}

// Saved at once, so that a password which was noted down is the same after a reload.
remember({});
