import * as client from "openid-client";
import type { ServerContext } from "../../core/server-context.js";
import type { OidcConfig, ProviderRow } from "../../db/tables/identity-providers.js";
import { claimsWanted } from "./claims.js";
import { discover } from "./discovery.js";
import { verifyIdToken } from "./id-token.js";
import { outboundFetch } from "./outbound.js";
import { type Protocol, urlsOf } from "./protocol.js";
import { answerRefused } from "./refusals.js";

function authenticationFor(metadata: client.ServerMetadata, secret: string | null): client.ClientAuth {
  if (secret === null) return client.None();
  // Basic is the standard's default, and the one that a client registered without a choice has.
  const takesBasic = metadata.token_endpoint_auth_methods_supported?.includes("client_secret_basic") ?? true;
  if (!takesBasic) return client.ClientSecretPost(secret);
  // The library's own also escapes "-", "_" and ".", which a provider that does not decode would take for another id.
  return (_server, { client_id }, _body, headers) =>
    headers.set("authorization", `Basic ${btoa([client_id, secret].map(encodeURIComponent).join(":"))}`);
}

/** The code flow, with PKCE, state and nonce. */
export async function oidc(server: ServerContext, provider: ProviderRow, config: OidcConfig): Promise<Protocol> {
  const { callbackUrl } = urlsOf(server, provider);
  const metadata = await discover(server, config.issuer);
  const secret = provider.encryptedSecret && server.keyring.decrypt(provider.encryptedSecret, provider.id);
  const party = new client.Configuration(
    metadata,
    config.clientId,
    { [client.clockTolerance]: 60 },
    authenticationFor(metadata, secret),
  );
  party[client.customFetch] = outboundFetch(server.rules.idpHosts);
  // Our own fetch decides which hosts may do without HTTPS.
  client.allowInsecureRequests(party);

  return {
    async start(state) {
      const checks = { nonce: client.randomNonce(), verifier: client.randomPKCECodeVerifier() };
      const url = client.buildAuthorizationUrl(party, {
        redirect_uri: callbackUrl,
        scope: config.scopes.join(" "),
        state,
        nonce: checks.nonce,
        code_challenge: await client.calculatePKCECodeChallenge(checks.verifier),
        code_challenge_method: "S256",
      });
      return { url: url.href, checks };
    },

    async verify(answer, { nonce = "", verifier = "" }) {
      const tokens = await client.authorizationCodeGrant(
        party,
        new URL(`${callbackUrl}?${new URLSearchParams(answer)}`),
        {
          // The state is what found this flow.
          expectedState: client.skipStateCheck,
          expectedNonce: nonce,
          pkceCodeVerifier: verifier,
        },
      );
      if (!tokens.id_token) throw answerRefused("The provider sent no ID token.");
      const assertion = await verifyIdToken(server, config, tokens.id_token);
      const isComplete = claimsWanted(provider).every((name) => Object.hasOwn(assertion.claims, name));
      if (isComplete || assertion.groupsLeftOut || !metadata.userinfo_endpoint) return assertion;
      // Some providers keep the token short, and give the other claims only here.
      const more = await client.fetchUserInfo(party, tokens.access_token, assertion.subject);
      const groupsLeftOut = "groups" in Object(more._claim_names);
      return { ...assertion, claims: { ...more, ...assertion.claims }, groupsLeftOut };
    },
  };
}
