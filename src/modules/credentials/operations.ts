import { pick } from "../../common/collections.js";
import { limitExceeded } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { parseInput } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import { exemptUntil } from "../../core/authorization/escalation-rule.js";
import { policy, SIGNED_IN } from "../../core/authorization/guards.js";
import { issueCredential, storePassword } from "../../core/identity/credential-store.js";
import { accessEndOf } from "../../core/identity/lasting-access.js";
import { hashFor, hashReplacement } from "../../core/identity/passwords.js";
import type { OfParent } from "../../core/operation.js";
import { defineMutation, defineQuery } from "../../core/operation.js";
import { userIn } from "../../core/state/lookups.js";
import type { CredentialRow } from "../../db/tables/users.js";
import { refuseIfAgency, refuseIfOthersOwner } from "../users/rules.js";
import { confirmPassword, newKey } from "./rules.js";

import * as store from "./store.js";

const audited = (key: CredentialRow) => pick(key, "userId", "description", "expiresAt");

export const listAccessKeys = defineQuery({
  name: "listAccessKeys",
  guard: policy("iam:credentials:listCredentials", { user: "parent.id" }),
  run: (caller, { parent }: OfParent) => store.accessKeysOf(caller, parent.id),
});

export const createAccessKey = defineMutation({
  name: "createAccessKey",
  guard: policy("iam:credentials:createCredential", { user: "input.userId" }),
  async run(write, { input }: { input: Given<typeof newKey> }) {
    const key = parseInput(newKey, input);
    const user = userIn(write, key.userId);
    refuseIfAgency(write, user);
    refuseIfOthersOwner(write, user, "iam:credentials:createCredential");
    if ((await store.accessKeysOf(write, user.id)).length >= LIMITS.accessKeysOfUser) {
      throw limitExceeded(
        "ACCESS_KEYS",
        `A user has at most ${LIMITS.accessKeysOfUser} access keys. Delete one first.`,
      );
    }

    // A key must not be able to outlive itself by making another.
    const end = Math.min(key.expiresAt?.getTime() ?? Infinity, accessEndOf(write) ?? Infinity);
    const expiresAt = Number.isFinite(end) ? new Date(end) : null;
    // Another user's key would otherwise let someone whose own rights end hand out that user's for good.
    const hasEnds = write.principal.ends !== undefined && exemptUntil(write) < Infinity;
    const isLent = write.holdsUntil !== null || (user.id !== write.principal.user.id && hasEnds);
    const { row, secret } = await issueCredential(write.tx, {
      kind: "ACCESS_KEY",
      userId: user.id,
      description: key.description ?? "",
      createdById: write.principal.user.id,
      expiresAt,
      // Under an agency the provider is another account's, and has no say here.
      providerId: write.actor.role ? null : write.actor.credential.providerId,
      holdsUntil: isLent ? expiresAt : null,
    });
    write.audit({ targetIds: [row.id, user.id], after: audited(row) });
    return { accessKey: row, secret };
  },
});

export const deleteAccessKey = defineMutation({
  name: "deleteAccessKey",
  guard: policy("iam:credentials:deleteCredential", { accessKey: "id" }),
  async run(write, { id }: { id: string }) {
    const key = await store.deleteAccessKey(write.tx, id);
    refuseIfOthersOwner(write, userIn(write, key.userId), "iam:credentials:deleteCredential");
    write.audit({ targetIds: [key.id, key.userId], before: audited(key) });
    return key.id;
  },
});

export const changePassword = defineMutation({
  name: "changePassword",
  guard: SIGNED_IN,
  prepare: async (caller, input: { currentPassword: string; newPassword: string }) => ({
    reconfirm: await confirmPassword(caller, input.currentPassword, "currentPassword"),
    passwordHash: await hashReplacement(caller, input.newPassword, "newPassword"),
  }),
  async run(write, _input, { reconfirm, passwordHash }) {
    await reconfirm(write);
    const { id } = write.principal.user;
    write.audit({ targetIds: [id] });
    return storePassword(write.tx, id, passwordHash, { keptId: write.actor.credential.id, revokeKeys: false });
  },
});

export const resetPassword = defineMutation({
  name: "resetPassword",
  guard: policy("iam:users:resetUserPassword"),
  prepare: (caller, { password }: { userId: string; password: string; revokeKeys: boolean }) =>
    hashFor(caller, password, "password"),
  async run(write, { userId, revokeKeys }, passwordHash) {
    const user = userIn(write, userId);
    refuseIfAgency(write, user);
    refuseIfOthersOwner(write, user, "iam:users:resetUserPassword");
    write.audit({ targetIds: [user.id], after: { revokeKeys } });
    return storePassword(write.tx, user.id, passwordHash, { keptId: write.actor.credential.id, revokeKeys });
  },
});
