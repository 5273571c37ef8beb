import pLimit from "p-limit";
import { conflict } from "../../common/errors.js";
import { verdictOn } from "../../core/authorization/authorize.js";
import { allPolicies, policy, SIGNED_IN } from "../../core/authorization/guards.js";
import type { Caller } from "../../core/identity/caller.js";
import type { Batch } from "../../core/operation.js";
import { defineBatch, defineQuery } from "../../core/operation.js";
import { dryRunBatch } from "../../core/runner.js";
import { revisionAfter } from "../../core/write/transaction.js";
import { tryOut } from "./access-report.js";
import { planFor } from "./account/compare.js";
import { snapshotOf } from "./account/snapshot.js";
import type { Plan } from "./plan.js";
import type { ImportedRow } from "./sheets/import.js";
import type { Sheet } from "./sheets/read.js";
import { allUsers } from "./store.js";

// A file changes nothing by itself: it is compared with the account, and the ordinary operations do the rest.

const LIST_USERS = "iam:users:listUsers";
const CHECK = "iam:permissions:check";

/** Reading a file takes many times its size in memory, so a server reads one at a time. */
const oneAtATime = pLimit(1);

const readAccountFile = (text: string) =>
  oneAtATime(async () => (await import("./account/read.js")).readAccountFile(text));
const readSheet = (base64: string) => oneAtATime(async () => (await import("./sheets/read.js")).readSheet(base64));

/** Runs the work inside the account's lock, and undoes whatever it changed. */
async function undone<T>(caller: Caller, work: (batch: Batch) => Promise<T>): Promise<T> {
  let result: T | undefined;
  await dryRunBatch(caller, async (batch) => {
    result = await work(batch);
  });
  return result as T;
}

interface FileInput {
  file: string;
  prune?: boolean | null | undefined;
}

export const exportAccount = defineQuery({
  name: "exportAccount",
  heavy: true,
  guard: SIGNED_IN,
  async run(caller, { format }: { format?: "YAML" | "JSON" | null | undefined }) {
    const { writeAccountFile } = await import("./account/export.js");
    const [reader, snapshot] = await undone(caller, async (batch) => {
      const locked = batch.caller();
      return [locked, await snapshotOf(locked)] as const;
    });
    return writeAccountFile(reader, snapshot, format ?? "YAML");
  },
});

export const planAccountFile = defineQuery({
  name: "planAccountFile",
  heavy: true,
  guard: allPolicies(policy(LIST_USERS), policy(CHECK)),
  async run(caller, { file, prune }: FileInput) {
    const read = await readAccountFile(file);
    const { result, access } = await tryOut(caller, async (batch) => {
      const { plan, fingerprint } = await planFor(batch.caller(), read, prune ?? false);
      plan.findings.refuseIfFaulty();
      await plan.run(batch);
      return { revision: batch.before.revision, fingerprint, changes: plan.changes };
    });
    return { ...result, access, warnings: read.findings.warnings };
  },
});

export const applyAccountFile = defineBatch({
  name: "applyAccountFile",
  heavy: true,
  guard: policy(LIST_USERS),
  prepare: (_caller, { file }: FileInput & { ifFingerprint?: string | null | undefined }) => readAccountFile(file),
  async run(batch, { prune, ifFingerprint }, read) {
    const { plan, fingerprint } = await planFor(batch.caller(), read, prune ?? false);
    if ((ifFingerprint ?? fingerprint) !== fingerprint) {
      throw conflict("STALE", "The account or the file has changed since the plan. Plan again.");
    }
    plan.findings.refuseIfFaulty();
    await plan.run(batch);
    return { revision: revisionAfter(batch.tx), changeCount: plan.changes.length };
  },
});

export const exportUsers = defineQuery({
  name: "exportUsers",
  heavy: true,
  guard: policy(LIST_USERS),
  async run(caller) {
    const { writeUsersCsv } = await import("./sheets/export.js");
    const [reader, users] = await undone(caller, async (batch) => {
      const locked = batch.caller();
      return [locked, await allUsers(locked)] as const;
    });
    return writeUsersCsv(reader, users);
  },
});

function summaryOf({ findings }: Plan, rows: readonly ImportedRow[], revision: number) {
  const count = (outcome: ImportedRow["outcome"]) => rows.filter((row) => row.outcome === outcome).length;
  const counts = { createdCount: count("CREATED"), updatedCount: count("UPDATED"), unchangedCount: count("UNCHANGED") };
  return { revision, ...counts, warnings: findings.warnings };
}

async function importSheet(batch: Batch, sheet: Sheet) {
  const { plan, rows } = await (await import("./sheets/import.js")).planImport(batch.caller(), sheet);
  plan.findings.refuseIfFaulty();
  await plan.run(batch);
  return { plan, rows };
}

export const previewUserImport = defineQuery({
  name: "previewUserImport",
  heavy: true,
  guard: policy(LIST_USERS),
  async run(caller, { file }: { file: string }) {
    const sheet = await readSheet(file);
    const work = async (batch: Batch) => {
      const { plan, rows } = await importSheet(batch, sheet);
      return { ...summaryOf(plan, rows, batch.before.revision), rows };
    };
    if (!verdictOn(caller, CHECK).allowed) return { ...(await undone(caller, work)), access: null };
    const { result, access } = await tryOut(caller, work);
    return { ...result, access };
  },
});

export const importUsers = defineBatch({
  name: "importUsers",
  heavy: true,
  guard: policy(LIST_USERS),
  prepare: (_caller, { file }: { file: string; ifRevision?: number | null | undefined }) => readSheet(file),
  async run(batch, { ifRevision }, sheet) {
    const { revision } = batch.before;
    if ((ifRevision ?? revision) !== revision) {
      throw conflict("STALE", `The account is at revision ${revision} by now. Preview the import again.`);
    }
    const { plan, rows } = await importSheet(batch, sheet);
    return summaryOf(plan, rows, revisionAfter(batch.tx));
  },
});
