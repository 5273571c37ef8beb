import type { ServerContext } from "../../core/server-context.js";
import type { ProviderRow } from "../../db/tables/identity-providers.js";

/** What a provider has said of a person, once its signature and all else have been checked. */
export interface Assertion {
  /** `sub`, or the NameID. Null for one that does not last. */
  subject: string | null;
  claims: Record<string, unknown>;
  groupsLeftOut: boolean;
}

/** The parameters with which a provider sends the browser back. */
export type Answer = Record<string, string>;

/** Sign-in through a browser, in one protocol, with one provider. */
export interface Protocol {
  /** Where to send the browser, and what to keep for its return. */
  start(state: string): Promise<{ url: string; checks: Record<string, string> }>;
  verify(answer: Answer, checks: Record<string, string>): Promise<Assertion>;
}

export interface ProviderUrls {
  signInUrl: string;
  callbackUrl: string;
  /** Also our entity id in SAML. */
  metadataUrl: string;
}

/** They follow from the name, because a provider asks for them before it gives what is needed to save it here. */
export function urlsOf(
  server: ServerContext,
  { accountId, name }: Pick<ProviderRow, "accountId" | "name">,
): ProviderUrls {
  const base = `${server.publicUrl}/sso/${accountId}/${encodeURIComponent(name)}`;
  return { signInUrl: `${base}/start`, callbackUrl: `${base}/callback`, metadataUrl: `${base}/metadata` };
}

export function hasSignInPage({ config }: ProviderRow): boolean {
  return config.protocol === "SAML" || !config.tokensOnly;
}
