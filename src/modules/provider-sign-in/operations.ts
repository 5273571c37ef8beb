import { z } from "zod";
import { ApiError } from "../../common/errors.js";
import { type Given, isStorable, parseInput, text } from "../../common/input.js";
import { PUBLIC, policy } from "../../core/authorization/guards.js";
import { countPasswordAttempt } from "../../core/identity/attempts.js";
import type { SystemCaller } from "../../core/identity/caller.js";
import { hashSecret } from "../../core/identity/secrets.js";
import { defineMutation, defineSystemOperation } from "../../core/operation.js";
import { auditingRefusal } from "../../core/write/as-system.js";
import { ExplainedRefusal } from "../../core/write/audit-log.js";
import type { ProviderRow } from "../../db/tables/identity-providers.js";
import { findLogin } from "../accounts/store.js";
import { identityOf } from "../identity-providers/claims.js";
import type { Answer } from "../identity-providers/protocol.js";
import { flowEnded, unknownProvider } from "../identity-providers/refusals.js";
import { findProvider, getProvider } from "../identity-providers/store.js";
import { verifyAnswer, verifyToken } from "../identity-providers/verify.js";
import { admit } from "../sign-in/admit.js";
import { newFlow, newHandle, readReturnTo, recordTrial, TRIAL } from "./flow.js";
import * as flows from "./flow-store.js";
import { providerProof } from "./proof.js";

// A browser takes three steps: it starts, brings the provider's answer, and finishes with a ticket. Only the last
// checks its cookie, because a browser sends no SameSite cookie with the POST that brings a SAML answer.

const IN_BROWSER = "signInWithProvider";
const BY_TOKEN = "signInWithIdToken";

interface Named {
  accountId: string;
  name: string;
}

async function providerNamed({ server }: SystemCaller, { accountId, name }: Named): Promise<ProviderRow> {
  const provider = isStorable(name) && (await findProvider(server.database.authPool, accountId, { name }));
  if (!provider) throw unknownProvider();
  return provider;
}

function audited<T>(
  caller: SystemCaller,
  operation: string,
  provider: ProviderRow,
  work: () => Promise<T>,
): Promise<T> {
  return auditingRefusal(caller, { accountId: provider.accountId, operation }, { providerId: provider.id }, work);
}

/** `browser` is the secret in the browser's cookie. Returns the provider's address to send it to. */
export const startProviderSignIn = defineSystemOperation({
  name: "startProviderSignIn",
  guard: PUBLIC,
  async run(caller, input: Named & { browser: string; returnTo: string | undefined }) {
    const { server, origin } = caller;
    await countPasswordAttempt(server, origin);
    const ending = { browserHash: hashSecret(input.browser), returnTo: readReturnTo(server, input.returnTo) };
    const provider = await providerNamed(caller, input);
    return audited(caller, IN_BROWSER, provider, async () => {
      if (!provider.enabled) throw unknownProvider();
      const { url, flow } = await newFlow(server, provider, ending);
      await flows.insertFlow(server.database.db, flow);
      return url;
    });
  },
});

/** Returns the ticket with which to finish, or for a trial the page that shows its result. */
export const takeProviderAnswer = defineSystemOperation({
  name: "takeProviderAnswer",
  guard: PUBLIC,
  async run(caller, { answer, ...named }: Named & { answer: Answer }): Promise<{ ticket: string } | { url: string }> {
    const { server, origin } = caller;
    const provider = await providerNamed(caller, named);
    const state = (provider.config.protocol === "SAML" ? answer.RelayState : answer.state) ?? "";
    const flow = await flows.takeForAnswer(server.database.db, provider, hashSecret(state));
    if (!flow) {
      await countPasswordAttempt(server, origin);
      const why = "The answer is to no open request: it came twice, late, or unasked. Start at the sign-in address.";
      return audited(caller, IN_BROWSER, provider, () => Promise.reject(flowEnded(why)));
    }
    const verify = () => verifyAnswer(server, provider, answer, flow.checks);
    if (flow.browserHash === null) {
      await audited(caller, TRIAL, provider, async () => recordTrial(caller, provider, await verify())).catch(
        (error) => {
          if (!(error instanceof ExplainedRefusal)) throw error;
        },
      );
      return { url: `${flow.returnTo}?trial=${origin.requestId}` };
    }
    return audited(caller, IN_BROWSER, provider, async () => {
      const [identity, ticket] = [identityOf(provider, await verify()), newHandle()];
      await flows.storeIdentity(server.database.db, flow, identity, hashSecret(ticket));
      return { ticket };
    });
  },
});

export const finishProviderSignIn = defineSystemOperation({
  name: "finishProviderSignIn",
  guard: PUBLIC,
  async run(caller, { ticket, browser, code }: { ticket: string; browser: string; code?: string }) {
    const { server, origin } = caller;
    const { authPool } = server.database;
    if (code) await countPasswordAttempt(server, origin);
    const flow = await flows.findByTicket(authPool, hashSecret(ticket));
    const provider = flow && (await findProvider(authPool, flow.accountId, { id: flow.providerId }));
    const identity = flow?.identity;
    if (!provider || !identity) throw flowEnded("The ticket is unknown.");
    return audited(caller, IN_BROWSER, provider, async () => {
      if (flow.browserHash !== hashSecret(browser)) {
        throw flowEnded("The sign-in began in another browser, or at another address than TENANTRY_PUBLIC_URL.");
      }
      const proof = await providerProof(server, { operation: IN_BROWSER, provider, identity, flow });
      return { ...(await admit(caller, proof, code)), returnTo: flow.returnTo };
    });
  },
});

const idTokenInput = z.object({
  account: text(0, 1000),
  provider: text(0, 1000),
  idToken: z.string().trim(),
  code: text(0, 1000).nullish(),
});

export const signInWithIdToken = defineSystemOperation({
  name: BY_TOKEN,
  guard: PUBLIC,
  async run(caller, { input }: { input: Given<typeof idTokenInput> }) {
    const { server, origin } = caller;
    await countPasswordAttempt(server, origin);
    const given = parseInput(idTokenInput, input);
    const login = await findLogin(server.database.authPool, given.account, null);
    const provider = await providerNamed(caller, { accountId: login?.account.id ?? "", name: given.provider });
    const session = await audited(caller, BY_TOKEN, provider, async () => {
      if (!provider.enabled) throw unknownProvider();
      const assertion = await verifyToken(server, provider, given.idToken);
      const [identity, holdsUntil] = [identityOf(provider, assertion), new Date(assertion.expiresAt)];
      const proof = await providerProof(server, { operation: BY_TOKEN, provider, identity, holdsUntil });
      return admit(caller, proof, given.code);
    });
    await caller.continueAs(session.token);
    return session;
  },
});

/** Returns the provider's address for a sign-in that is checked and recorded, but signs no one in. */
export const tryIdentityProvider = defineMutation({
  name: "tryIdentityProvider",
  guard: policy("iam:identityProviders:updateIdentityProvider"),
  async prepare(caller, { id }: { id: string }) {
    const provider = await getProvider(caller, id);
    const returnTo = readReturnTo(caller.server, `identity-providers/${provider.id}/trial`);
    return newFlow(caller.server, provider, { browserHash: null, returnTo }).catch((error) => {
      if (!(error instanceof ExplainedRefusal)) throw error;
      // The caller is an administrator, and is still signed in.
      throw new ApiError("CONFLICT", error.why, { reason: "PROVIDER_UNUSABLE" });
    });
  },
  async run(write, { id }, { url, flow }) {
    await getProvider(write, id);
    await flows.insertTrial(write.tx, flow);
    write.audit({ targetIds: [id] });
    return url;
  },
});
