import { randomBytes } from "node:crypto";
import { toApiError } from "../common/failures.js";
import { type RequestContext, systemRequest } from "../core/identity/request-context.js";
import { runOperation } from "../core/operation.js";
import { createAccountAsOperator, resetPasswordAsOperator } from "../modules/accounts/operations.js";
import { createLog } from "../server/log.js";
import { openServerContext } from "../server/open-context.js";
import type { Settings } from "../server/settings.js";
import { readPipedPassword } from "./piped-password.js";

interface PasswordSource {
  passwordStdin?: boolean;
}

/** Reads or makes a password, and prints one that it made. It is never an argument, which others could see. */
async function withPassword(
  settings: Settings,
  { passwordStdin }: PasswordSource,
  act: (request: RequestContext, password: (minLength: number) => string) => Promise<string>,
): Promise<void> {
  const given = passwordStdin ? await readPipedPassword(process.stdin) : undefined;
  // On Windows, `echo secret | tenantry …` sends the space before the bar too.
  if (given !== given?.trim())
    process.stderr.write("warning: The password begins or ends with a space, which is kept.\n");
  let made: string | undefined;
  const password = (minLength: number) => {
    if (given !== undefined) return given;
    made ??= randomBytes(96).toString("base64url").slice(0, Math.max(minLength, 24));
    return made;
  };

  const server = await openServerContext(settings, await createLog("error"), { checkCatalog: false });
  try {
    const done = await act(systemRequest(server, "operator"), password);
    process.stdout.write(`${done}\n${made === undefined ? "" : `Password: ${made}\n`}`);
  } catch (error) {
    const known = toApiError(error);
    throw known.code === "INTERNAL_SERVER_ERROR" ? error : known;
  } finally {
    await server.database.close();
  }
}

export function createAccount(
  settings: Settings,
  account: string,
  options: PasswordSource & { email: string },
): Promise<void> {
  return withPassword(settings, options, async (request, password) => {
    const owner = await runOperation(request, createAccountAsOperator, {
      account,
      email: options.email,
      password: password(0),
    });
    return `Created the account "${owner.name}". Its owner signs in as "${owner.name}" or ${owner.email}.`;
  });
}

export function resetPassword(
  settings: Settings,
  account: string,
  options: PasswordSource & { user?: string; keepKeys?: boolean },
): Promise<void> {
  return withPassword(settings, options, async (request, password) => {
    const revokeKeys = !options.keepKeys;
    const user = await runOperation(request, resetPasswordAsOperator, {
      account,
      login: options.user,
      password,
      revokeKeys,
    });
    return `Reset the password of "${user.name}", and ended their sign-ins${revokeKeys ? " and access keys" : ""}.`;
  });
}
