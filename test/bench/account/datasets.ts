import { type Account, makeAccount, type Size } from "./account.js";
import { times } from "./random.js";

const USUAL: Size = {
  scale: 1,
  users: 10_000,
  groups: 500,
  projects: 200,
  regions: 8,
  policies: 128,
  grants: 5000,
  resources: 100_000,
};

const SMALL: Size = {
  scale: 1,
  users: 100,
  groups: 10,
  projects: 10,
  regions: 8,
  policies: 16,
  grants: 100,
  resources: 100,
};

/** Each has a database of its own. */
export const DATASETS = {
  usual: { accounts: 1, size: USUAL },
  large: { accounts: 1, size: { ...USUAL, scale: 10 } },
  many: { accounts: 1000, size: SMALL },
};

export type DatasetName = keyof typeof DATASETS;

export function makeAccounts(name: DatasetName): Account[] {
  const { accounts, size } = DATASETS[name];
  return times(accounts, (index) => makeAccount(size, index + 1));
}

export function describeDataset(name: DatasetName): string {
  const { accounts, size } = DATASETS[name];
  const parts = (["users", "groups", "projects", "policies", "grants", "resources"] as const).map((kind) => {
    return `${(size[kind] * (kind === "policies" ? 1 : size.scale)).toLocaleString("en")} ${kind}`;
  });
  return `${accounts === 1 ? "one account" : `${accounts.toLocaleString("en")} accounts, each`} of ${parts.join(", ")}`;
}
