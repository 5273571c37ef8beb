import { toApiError } from "../common/failures.js";
import { Keyring } from "../core/identity/keyring.js";
import { systemRequest } from "../core/identity/request-context.js";
import { runOperation } from "../core/runner.js";
import type { ServerContext } from "../core/server-context.js";
import { removeTotpAsOperator } from "../modules/mfa/operations.js";
import { rotateSecretKey } from "../modules/secret-key/operations.js";
import { addKeyToFile, keyFileIn } from "../server/key-file.js";
import { createLog } from "../server/log.js";
import { openServerContext } from "../server/open-context.js";
import type { Settings } from "../server/settings.js";
import { UsageError } from "./usage-error.js";

// Each returns the lines that say what was done.

async function withServer(settings: Settings, act: (server: ServerContext) => Promise<string>): Promise<string> {
  const server = await openServerContext(settings, await createLog("error"), { checkCatalog: false });
  try {
    return await act(server);
  } catch (error) {
    const known = toApiError(error);
    throw known.code === "INTERNAL_SERVER_ERROR" ? error : known;
  } finally {
    await server.database.close();
  }
}

export function removeTotp(settings: Settings, account: string, login: string | undefined): Promise<string> {
  return withServer(settings, async (server) => {
    const user = await runOperation(systemRequest(server, "operator"), removeTotpAsOperator, { account, login });
    if (!user.hasTotp) return `"${user.name}" has no second factor.\n`;
    return `Removed the second factor of "${user.name}", and ended their sign-ins.\n`;
  });
}

export function rotateKey(settings: Settings): Promise<string> {
  const { secretKeys, databaseUrl, dataDir } = settings;
  if (databaseUrl && secretKeys.length === 0) {
    throw new UsageError("Set TENANTRY_SECRET_KEY to the new key and then the old one, separated by a comma.");
  }
  return withServer(settings, async (server) => {
    const folder = secretKeys.length === 0 ? dataDir : null;
    if (folder !== null) server.keyring = new Keyring(addKeyToFile(folder));
    const { rotated, unreadable } = await runOperation(systemRequest(server, "operator"), rotateSecretKey, undefined);
    const key = folder === null ? "the first key of TENANTRY_SECRET_KEY" : `a new key in ${keyFileIn(folder)}`;
    const done = `Encrypted ${rotated === 1 ? "1 secret" : `${rotated} secrets`} again, with ${key}.`;
    if (unreadable === 0) return `${done} Earlier backups still need the earlier keys.\n`;
    throw new Error(
      `${done} No key decrypts ${unreadable} more: add theirs to TENANTRY_SECRET_KEY, and run this again.`,
    );
  });
}
