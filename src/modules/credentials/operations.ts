import { eq } from "drizzle-orm";
import { z } from "zod";
import type { Caller } from "../../core/identity/caller.js";
import { loadChildren } from "../../core/state/loaders.js";
import type { Write } from "../../core/write/write.js";
import { pick } from "../../common/collections.js";
import { found, limitExceeded } from "../../common/errors.js";
import { description, parseInput } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import { amongIds, hasId, inAccount } from "../../db/conditions.js";
import { type CredentialRow, credentials } from "../../db/tables/users.js";
import { endCredentials, issueCredential } from "../../core/identity/credential-store.js";
import { refuseIfOthersOwner, userIn } from "../users/operations.js";

const isKey = eq(credentials.kind, "ACCESS_KEY");

const newKey = z.object({
  userId: z.string(),
  description: description(),
  expiresAt: z
    .date()
    .refine((date) => date.getTime() > Date.now(), "Give a time in the future.")
    .nullish(),
});

const audited = (key: CredentialRow) => pick(key, "userId", "description", "expiresAt");

export function accessKeysOf(caller: Caller, userId: string): Promise<CredentialRow[]> {
  return loadChildren(caller, "access keys", userId, (userIds) =>
    caller.db
      .select({ parentId: credentials.userId, row: credentials })
      .from(credentials)
      .where(inAccount(credentials, caller.accountId, isKey, amongIds(credentials.userId, userIds)))
      .orderBy(credentials.createdAt, credentials.id),
  );
}

export async function createAccessKey(
  write: Write,
  input: unknown,
): Promise<{ accessKey: CredentialRow; secret: string }> {
  const key = parseInput(newKey, input);
  const user = userIn(write, key.userId);
  refuseIfOthersOwner(write, user, "iam:credentials:createCredential");
  if ((await accessKeysOf(write, user.id)).length >= LIMITS.accessKeysOfUser) {
    throw limitExceeded("ACCESS_KEYS", `A user has at most ${LIMITS.accessKeysOfUser} access keys. Delete one first.`);
  }

  // A key must not be able to outlive itself by making another.
  const callersEnd = write.credential.kind === "ACCESS_KEY" ? write.credential.expiresAt : null;
  const end = Math.min(key.expiresAt?.getTime() ?? Infinity, callersEnd ?? Infinity);
  const { row, secret } = await issueCredential(write.tx, {
    kind: "ACCESS_KEY",
    userId: user.id,
    description: key.description ?? "",
    createdById: write.user.id,
    expiresAt: Number.isFinite(end) ? new Date(end) : null,
  });
  if (user.id !== write.user.id) write.effects.takenOver.push(user.id);
  write.audit({ targetIds: [row.id, user.id], after: audited(row) });
  return { accessKey: row, secret };
}

export async function deleteAccessKey(write: Write, id: string): Promise<string> {
  const [deleted] = await endCredentials(write.tx, isKey, hasId(credentials.id, id));
  const key = found(deleted, "access key");
  refuseIfOthersOwner(write, userIn(write, key.userId), "iam:credentials:deleteCredential");
  write.audit({ targetIds: [key.id, key.userId], before: audited(key) });
  return key.id;
}
