import { ApiError, conflict } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { PUBLIC, SIGNED_IN } from "../../core/authorization/guards.js";
import { countPasswordAttempt } from "../../core/identity/attempts.js";
import type { SystemCaller } from "../../core/identity/caller.js";
import { hashSecret } from "../../core/identity/secrets.js";
import { defineMutation, defineSystemOperation } from "../../core/operation.js";
import type { Reader } from "../../db/database.js";
import { createAccount } from "../accounts/new-account.js";
import type { newAccount } from "../accounts/rules.js";
import { hasAccounts } from "../accounts/store.js";
import { deleteRoleSession } from "../agencies/store.js";
import { deleteSession } from "../credentials/store.js";
import { signInByPassword, type signInInput } from "./password.js";
import type { NewSession } from "./sessions.js";
import { startSession } from "./sessions.js";

async function entering(caller: SystemCaller, session: NewSession): Promise<NewSession> {
  await caller.continueAs(session.token);
  return session;
}

export const signUp = defineSystemOperation({
  name: "signUp",
  guard: PUBLIC,
  async run(caller, { input }: { input: Given<typeof newAccount> }) {
    const { server, origin, token } = caller;
    const { signup, operatorToken } = server.rules;
    // Hashes are compared, so the time taken says nothing of the token.
    const isOperator = token !== null && operatorToken !== undefined && hashSecret(token) === hashSecret(operatorToken);
    const admit = async (db: Reader) => {
      // Read in every mode, so that an outage shows before the hash and the write's longer time-out.
      const isFirst = !(await hasAccounts(db));
      if (isOperator || signup === "open" || (signup === "first" && isFirst)) return;
      const message =
        "This server takes no new accounts. Sign in, or ask its operator for one. To allow more, the operator " +
        'starts it with "npm start -- --signup open" or "tenantry serve --signup open".';
      throw new ApiError("FORBIDDEN", message, { reason: "SIGNUP_CLOSED" });
    };
    if (!isOperator) await countPasswordAttempt(server, origin);
    await admit(server.database.authPool);
    return entering(caller, await createAccount(caller, input, startSession, admit));
  },
});

export const isSignUpOpen = defineSystemOperation({
  name: "isSignUpOpen",
  guard: PUBLIC,
  run: async ({ server: { rules, database } }) =>
    rules.signup === "open" || (rules.signup === "first" && !(await hasAccounts(database.authPool))),
});

export const signIn = defineSystemOperation({
  name: "signIn",
  guard: PUBLIC,
  run: async (caller, { input }: { input: Given<typeof signInInput> }) =>
    entering(caller, await signInByPassword(caller, input)),
});

export const signOut = defineMutation({
  name: "signOut",
  guard: SIGNED_IN,
  async run(write) {
    const { credential, user, role } = write.actor;
    if (role) {
      if (!role.session)
        throw conflict("NOT_A_SESSION", "To end your own sign-in, leave out the header Tenantry-Role.");
      await deleteRoleSession(write.tx, role.session.id);
      write.audit({ targetIds: [role.agency.id] });
      return true;
    }
    if (credential.kind !== "SESSION") {
      throw conflict("NOT_A_SESSION", "An access key cannot sign out. To end it, use deleteAccessKey.");
    }
    await deleteSession(write.tx, credential.id);
    write.audit({ targetIds: [user.id] });
    return true;
  },
});
