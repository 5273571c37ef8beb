import { randomBytes } from "node:crypto";
import { toApiError } from "../common/failures.js";
import { type RequestContext, systemRequest } from "../core/identity/request-context.js";
import { runOperation } from "../core/runner.js";
import { createAccountAsOperator, resetPasswordAsOperator } from "../modules/accounts/operations.js";
import * as managed from "../modules/managed-accounts/operations.js";
import { createLog } from "../server/log.js";
import { openServerContext } from "../server/open-context.js";
import type { Settings } from "../server/settings.js";
import { readPipedPassword } from "./piped-password.js";

interface PasswordSource {
  passwordStdin?: boolean;
}

/** Opens the database, and prints what `act` returns. */
async function asOperator(
  settings: Settings,
  act: (request: RequestContext) => Promise<string>,
  mayCreate = false,
): Promise<void> {
  const server = await openServerContext(settings, await createLog("error"), { checkCatalog: false, mayCreate });
  try {
    process.stdout.write(`${await act(systemRequest(server, "operator"))}\n`);
  } catch (error) {
    const known = toApiError(error);
    throw known.code === "INTERNAL_SERVER_ERROR" ? error : known;
  } finally {
    await server.database.close();
  }
}

/** Reads or makes a password, and prints one that it made. It is never an argument, which others could see. */
async function withPassword(
  settings: Settings,
  { passwordStdin, mayCreate }: PasswordSource & { mayCreate?: boolean },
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

  await asOperator(
    settings,
    async (request) => {
      const done = await act(request, password);
      return made === undefined ? done : `${done}\nPassword: ${made}`;
    },
    mayCreate,
  );
}

export function createAccount(
  settings: Settings,
  account: string,
  options: PasswordSource & { email: string },
): Promise<void> {
  return withPassword(settings, { ...options, mayCreate: true }, async (request, password) => {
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

export function listAccounts(settings: Settings, { json }: { json?: boolean }): Promise<void> {
  return asOperator(settings, async (request) => {
    const accounts = await runOperation(request, managed.listAccountsAsOperator, undefined);
    if (json) return JSON.stringify(accounts, null, 2);
    const names = new Map(accounts.map(({ id, name }) => [id, name]));
    const lines = accounts.map(({ id, name, createdAt, managerId, mayManage, suspendedBy }) => {
      const notes = [
        mayManage && "may manage",
        managerId && `managed by ${names.get(managerId)}`,
        suspendedBy && `suspended by the ${suspendedBy.toLowerCase()}`,
      ].filter(Boolean);
      return `${id}  ${createdAt.toISOString().slice(0, 10)}  ${name}${notes.length > 0 ? `  (${notes.join(", ")})` : ""}`;
    });
    return lines.join("\n") || "There are no accounts.";
  });
}

export function updateAccount(
  settings: Settings,
  account: string,
  change: { mayManage: boolean } | { suspended: boolean },
): Promise<void> {
  return asOperator(settings, async (request) => {
    const { name } = await runOperation(request, managed.updateAccountAsOperator, { account, ...change });
    if ("suspended" in change) return `The account "${name}" is ${change.suspended ? "" : "not "}suspended.`;
    return `The account "${name}" is ${change.mayManage ? "" : "not "}marked as one that may manage others.`;
  });
}

export function deleteAccount(settings: Settings, account: string): Promise<void> {
  return asOperator(settings, async (request) => {
    const { name } = await runOperation(request, managed.deleteAccountAsOperator, { account });
    return `Deleted the account "${name}".`;
  });
}
