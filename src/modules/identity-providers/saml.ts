import { randomBytes } from "node:crypto";
import { type CacheProvider, generateServiceProviderMetadata, SAML, ValidateInResponseTo } from "@node-saml/node-saml";
import type { SamlConfig } from "../../db/tables/identity-providers.js";
import type { Assertion, Protocol, ProviderUrls } from "./protocol.js";
import { answerRefused } from "./refusals.js";
import { elementsAt, NAMESPACES, parseXml } from "./xml.js";

const CLOCK_SKEW_MS = 60_000;
const SUCCESS = "urn:oasis:names:tc:SAML:2.0:status:Success";
const BEARER = "urn:oasis:names:tc:SAML:2.0:cm:bearer";
const TRANSIENT = "urn:oasis:names:tc:SAML:2.0:nameid-format:transient";
const GROUPS_LINK = "http://schemas.microsoft.com/claims/groups.link";

function serviceProvider({ metadataUrl, callbackUrl }: ProviderUrls) {
  return {
    issuer: metadataUrl,
    callbackUrl,
    // The provider's own setting decides, since some refuse a request for any other format.
    identifierFormat: null,
    // Either signature will do, and the library refuses an answer that has neither.
    wantAssertionsSigned: false,
    wantAuthnResponseSigned: false,
  };
}

export function ownMetadata(urls: ProviderUrls): string {
  return generateServiceProviderMetadata(serviceProvider(urls));
}

/** Knows the one request of a flow. It is the flow's row that lets it be answered only once. */
function cacheOf(requestId: string): CacheProvider {
  const find = async (key: string | null) => (key === requestId ? new Date().toISOString() : null);
  return { saveAsync: async () => null, getAsync: find, removeAsync: find, consumeAsync: find };
}

const isUrl = (given: string | null, expected: string) =>
  given !== null && URL.canParse(given) && new URL(given).href === new URL(expected).href;

// The library checks signatures, issuer, audience and times. It leaves the destination and the recipient to us.

function checkResponse(response: Element, callbackUrl: string): void {
  const [status] = elementsAt(response, NAMESPACES.protocol, "Status", "StatusCode");
  if (status?.getAttribute("Value") !== SUCCESS) {
    const [message] = elementsAt(response, NAMESPACES.protocol, "Status", "StatusMessage");
    throw answerRefused(
      `The response's status is "${status?.getAttribute("Value") ?? ""}". ${message?.textContent ?? ""}`,
    );
  }
  if (response.hasAttribute("Destination") && !isUrl(response.getAttribute("Destination"), callbackUrl)) {
    throw answerRefused(`The response's Destination is not ${callbackUrl}.`);
  }
  if (elementsAt(response, NAMESPACES.assertion, "EncryptedAssertion").length > 0) {
    throw answerRefused("The assertion is encrypted. Turn that off at the provider.");
  }
}

function checkRecipient(assertion: Element, callbackUrl: string, requestId: string): void {
  const isForUs = (data: Element) =>
    isUrl(data.getAttribute("Recipient"), callbackUrl) &&
    data.getAttribute("InResponseTo") === requestId &&
    Date.parse(data.getAttribute("NotOnOrAfter") ?? "") + CLOCK_SKEW_MS > Date.now();
  const confirmations = elementsAt(assertion, NAMESPACES.assertion, "Subject", "SubjectConfirmation")
    .filter((confirmation) => confirmation.getAttribute("Method") === BEARER)
    .flatMap((confirmation) => elementsAt(confirmation, NAMESPACES.assertion, "SubjectConfirmationData"));
  if (confirmations.some(isForUs)) return;
  throw answerRefused(
    `The assertion has no valid bearer confirmation of our request with the Recipient ${callbackUrl}.`,
  );
}

function readAssertion(assertion: Element): Assertion {
  const claims = new Map<string, string[]>();
  // Some providers repeat an attribute for each of its values.
  for (const attribute of elementsAt(assertion, NAMESPACES.assertion, "AttributeStatement", "Attribute")) {
    const name = attribute.getAttribute("Name")?.trim() ?? "";
    const values = elementsAt(attribute, NAMESPACES.assertion, "AttributeValue").map(
      (one) => one.textContent?.trim() ?? "",
    );
    claims.set(name, [...(claims.get(name) ?? []), ...values]);
  }
  const [nameId] = elementsAt(assertion, NAMESPACES.assertion, "Subject", "NameID");
  const subject = nameId?.getAttribute("Format") === TRANSIENT ? null : (nameId?.textContent?.trim() ?? null);
  return { subject, claims: Object.fromEntries(claims), groupsLeftOut: claims.has(GROUPS_LINK) };
}

/** Web browser single sign-on: the request goes by redirect, and the response comes by POST. */
export function saml(urls: ProviderUrls, config: SamlConfig): Protocol {
  const partyFor = (requestId: string) =>
    new SAML({
      ...serviceProvider(urls),
      entryPoint: config.signOnUrl,
      idpIssuer: config.issuer,
      idpCert: config.certificates,
      acceptedClockSkewMs: CLOCK_SKEW_MS,
      // Asking for a password would fail those who sign in without one.
      disableRequestedAuthnContext: true,
      validateInResponseTo: ValidateInResponseTo.always,
      cacheProvider: cacheOf(requestId),
      generateUniqueId: () => requestId,
    });

  return {
    async start(state) {
      const requestId = `_${randomBytes(20).toString("hex")}`;
      return { url: await partyFor(requestId).getAuthorizeUrlAsync(state, undefined, {}), checks: { requestId } };
    },

    async verify({ SAMLResponse = "" }, { requestId = "" }) {
      checkResponse(parseXml(Buffer.from(SAMLResponse, "base64").toString("utf8")), urls.callbackUrl);
      const { profile } = await partyFor(requestId).validatePostResponseAsync({ SAMLResponse });
      // Only what the signature covers is read from here on.
      const signedXml = profile?.getAssertionXml?.();
      if (!signedXml) throw answerRefused("The response holds no assertion.");
      const assertion = parseXml(signedXml);
      checkRecipient(assertion, urls.callbackUrl, requestId);
      return readAssertion(assertion);
    },
  };
}
