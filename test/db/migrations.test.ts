import { expect, it } from "vitest";
import { migrationHashes, recordedHashes } from "./migration-hashes.js";

// A database that has run a migration never runs it again.
it("keeps the released migrations as they were, in their order", () => {
  expect(migrationHashes(), "For a new migration, run backup:fixture").toEqual(recordedHashes());
});
