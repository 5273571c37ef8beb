import { createStore } from "./store.js";

/** The agency under which this tab acts. It is no secret: the server confirms it beside the cookie each time. */
export interface Role {
  accountId: string;
  accountName: string;
  agencyId: string;
  agencyName: string;
}

const STORAGE_KEY = "tenantry.role";

export const role = createStore<Role | null>(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "null"));

export function setRole(next: Role | null): void {
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify(next));
  role.set(next);
}

export function roleHeaders(): Record<string, string> {
  const current = role.get();
  return current ? { "tenantry-role": `${current.accountId}/${current.agencyId}` } : {};
}

/** Makes the next page that loads in this tab start without a role. */
export function forgetRole(): void {
  sessionStorage.removeItem(STORAGE_KEY);
}
