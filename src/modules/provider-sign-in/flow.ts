import { randomBytes } from "node:crypto";
import querystring from "node:querystring";
import { badInput } from "../../common/errors.js";
import type { SystemCaller } from "../../core/identity/caller.js";
import { hashSecret } from "../../core/identity/secrets.js";
import type { ServerContext } from "../../core/server-context.js";
import { writeAsSystem } from "../../core/write/as-system.js";
import { ExplainedRefusal } from "../../core/write/audit-log.js";
import type { ProviderRow } from "../../db/tables/identity-providers.js";
import { claimsToShow, identityOf } from "../identity-providers/claims.js";
import { type Assertion, hasSignInPage } from "../identity-providers/protocol.js";
import { unknownProvider } from "../identity-providers/refusals.js";
import { startAtProvider } from "../identity-providers/verify.js";
import type { NewFlow } from "./flow-store.js";
import { findUserOf } from "./link-store.js";

export const TRIAL = "finishProviderTrial";

export const newHandle = (): string => randomBytes(32).toString("base64url");

/** An address under the server's own, relative to the console. Not one under /sso, which would lead on to any provider. */
export function readReturnTo({ publicUrl }: ServerContext, given = ""): string {
  const base = `${publicUrl}/console/`;
  const url = given.length <= 2000 && URL.canParse(given, base) ? new URL(given, base).href : "";
  // The router decodes a path, and a proxy may also merge its slashes or follow its dots.
  const path = querystring.unescape(url.slice(publicUrl.length).replace(/[?#].*/, ""));
  if (url.startsWith(`${publicUrl}/`) && !/^[/\\]+sso[/\\]|[/\\]\.\.?[/\\]/i.test(path)) return url;
  throw badInput("returnTo", `Give an address under ${publicUrl}/, outside /sso, of at most 2,000 characters.`);
}

/** Where to send the browser, and the flow to store for its return. */
export async function newFlow(
  server: ServerContext,
  provider: ProviderRow,
  ending: Pick<NewFlow, "browserHash" | "returnTo">,
): Promise<{ url: string; flow: NewFlow }> {
  if (!hasSignInPage(provider)) throw unknownProvider();
  const state = newHandle();
  const { url, checks } = await startAtProvider(server, provider, state);
  const { accountId, id: providerId } = provider;
  return { url, flow: { accountId, providerId, handleHash: hashSecret(state), checks, ...ending } };
}

async function describePerson(server: ServerContext, provider: ProviderRow, assertion: Assertion): Promise<object> {
  try {
    const identity = identityOf(provider, assertion);
    const known = await findUserOf(server.database.db, provider, identity.subject);
    return { ...identity, userName: known?.user.name ?? null };
  } catch (error) {
    if (error instanceof ExplainedRefusal) return { why: error.why };
    throw error;
  }
}

/** Records what the provider sent, and what a sign-in would make of it. */
export async function recordTrial(caller: SystemCaller, provider: ProviderRow, assertion: Assertion): Promise<void> {
  const after = { ...(await describePerson(caller.server, provider, assertion)), claims: claimsToShow(assertion) };
  await writeAsSystem(caller, { accountId: provider.accountId, operation: TRIAL }, async (tx) => {
    tx.audit.push({ targetIds: [provider.id], after });
  });
}
