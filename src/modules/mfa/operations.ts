import { ApiError, conflict } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { policy, SIGNED_IN, systemOnly } from "../../core/authorization/guards.js";
import { countPasswordAttempt } from "../../core/identity/attempts.js";
import { userIdFor } from "../../core/identity/caller.js";
import { requireLastingAccess } from "../../core/identity/lasting-access.js";
import { defineMutation, defineSystemOperation } from "../../core/operation.js";
import { writeAsSystem } from "../../core/write/as-system.js";
import { findLogin } from "../accounts/store.js";
import { refuseIfAgency, refuseIfOthersOwner } from "../users/rules.js";
import { getUser } from "../users/store.js";
import { hashRecoveryCode, newRecoveryCodes, newSeed, stepOf } from "./codes.js";
import { confirmPresence } from "./rules.js";

import * as store from "./store.js";

const UNBIND = "iam:mfa:unbindMFADevice";
const ENROLMENT_MS = 900_000;

export const beginTotp = defineMutation({
  name: "beginTotp",
  guard: SIGNED_IN,
  prepare: async (caller, { password }: { password: string }) => ({
    reconfirm: await confirmPresence(caller, password),
    seed: await newSeed(`${caller.principal.user.name}@${caller.state.account.name}`),
  }),
  async run(write, _input, { reconfirm, seed }) {
    await reconfirm(write);
    const user = await getUser(write, "me");
    if (user.hasTotp) throw conflict("TOTP_ENROLLED", "You have a second factor. To replace it, remove it first.");
    const id = newId();
    const encryptedSeed = write.server.keyring.encrypt(seed.secret, id);
    await store.insertEnrolment(write.tx, {
      id,
      userId: user.id,
      encryptedSeed,
      pendingFor: write.actor.credential.id,
    });
    write.audit({ targetIds: [user.id] });
    return seed;
  },
});

export const confirmTotp = defineMutation({
  name: "confirmTotp",
  guard: SIGNED_IN,
  prepare: (caller, _input: { code: string }) => countPasswordAttempt(caller.server, caller.origin),
  async run(write, { code }) {
    const factor = await store.findFactor(write.db, write.accountId, write.principal.user.id);
    if (factor?.pendingFor !== write.actor.credential.id || factor.createdAt.getTime() < Date.now() - ENROLMENT_MS) {
      throw conflict("NO_ENROLMENT", "Call beginTotp first, and confirm within 15 minutes with the same token.");
    }
    const lastStep = await stepOf(write.server.keyring.decrypt(factor.encryptedSeed, factor.id), code);
    if (lastStep === null) {
      const message = "This is not the code that the app should show now. Check the device's clock.";
      throw new ApiError("BAD_USER_INPUT", message, { reason: "WRONG_CODE", issues: [{ path: "code", message }] });
    }
    const recoveryCodes = newRecoveryCodes();
    const recoveryHashes = recoveryCodes.map((one) => hashRecoveryCode(factor.id, one));
    await store.confirmEnrolment(write.tx, factor, { lastStep, recoveryHashes });
    write.audit({ targetIds: [factor.userId], before: { hasTotp: false }, after: { hasTotp: true } });
    return recoveryCodes;
  },
});

export const removeTotp = defineMutation({
  name: "removeTotp",
  guard: policy(UNBIND, { user: "userId" }),
  prepare: (caller, { userId, password }: { userId: string; password?: string | null }) =>
    userIdFor(caller, userId) === caller.principal.user.id ? confirmPresence(caller, password ?? "") : undefined,
  async run(write, { userId }, reconfirm) {
    await reconfirm?.(write);
    const user = await getUser(write, userId);
    refuseIfAgency(write, user);
    refuseIfOthersOwner(write, user, UNBIND);
    if (!reconfirm) requireLastingAccess(write, "remove another user's second factor");
    write.audit({ targetIds: [user.id], before: { hasTotp: user.hasTotp }, after: { hasTotp: false } });
    return store.deleteFactor(write.tx, user, write.actor.credential.id);
  },
});

/** Without a login, it is the owner's. Returns the user as they were. */
export const removeTotpAsOperator = defineSystemOperation({
  name: "removeTotpAsOperator",
  guard: systemOnly("operator"),
  async run(caller, input: { account: string; login: string | undefined }) {
    const login = await findLogin(caller.server.database.db, input.account, input.login ?? null);
    if (!login) throw new ApiError("NOT_FOUND", `There is no account named "${input.account}".`);
    const { account, user } = login;
    if (!user) throw new ApiError("NOT_FOUND", `The account "${account.name}" has no user "${input.login}".`);
    await writeAsSystem(caller, { accountId: account.id, operation: "removeTotp" }, (tx) => {
      tx.audit.push({ targetIds: [user.id], before: { hasTotp: user.hasTotp }, after: { hasTotp: false } });
      return store.deleteFactor(tx, user);
    });
    return user;
  },
});
