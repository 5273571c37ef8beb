import type { TestAccount } from "./api.js";

export type Samples = Record<string, (account: TestAccount) => object | Promise<object>>;

/**
 * For each mutation, arguments with which a new account's owner succeeds, from all the files in samples/. The tests over
 * all mutations fail for a new one until it has some.
 */
export const ARGUMENTS: Samples = Object.assign(
  {},
  ...Object.values(import.meta.glob("./samples/*.ts", { eager: true, import: "samples" })),
);
