import type { Db } from "../../db/database.js";
import type { SystemActor, SystemCaller } from "../identity/caller.js";
import { type Attempt, recordingRefusal } from "./audit-log.js";
import { commit, type Transaction } from "./transaction.js";

interface SystemAttempt extends Pick<Attempt, "accountId" | "operation"> {
  /** The user for whom the system acts, whom the audit log then names. */
  user?: SystemActor["user"];
}

function attemptOf({ actor, origin }: SystemCaller, { user = null, ...attempt }: SystemAttempt): Attempt {
  return { ...attempt, actor: { ...actor, user }, origin };
}

/** The write path for a system actor, which no guard and no rule against escalation binds. */
export function writeAsSystem<T>(
  caller: SystemCaller,
  attempt: SystemAttempt,
  work: (tx: Transaction) => Promise<T>,
  createAccount?: (db: Db) => Promise<void>,
): Promise<T> {
  return commit(caller.server, attemptOf(caller, attempt), work, createAccount);
}

/** Records in the audit log that `work` was refused, if it is. */
export function auditingRefusal<T>(
  caller: SystemCaller,
  attempt: SystemAttempt,
  input: object,
  work: () => Promise<T>,
): Promise<T> {
  return recordingRefusal(caller.server, attemptOf(caller, attempt), input, work);
}
