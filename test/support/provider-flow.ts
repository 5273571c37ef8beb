import { inflateRawSync } from "node:zlib";
import { SignedXml } from "xml-crypto";
import { Client, type TestAccount, uniqueName } from "./api.js";
import { SAML_ISSUER, SAML_KEY, SAMPLE_METADATA } from "./saml-keys.js";

/** A browser without pages. It keeps cookies, and follows only the server's own redirects under /sso/. */
export class CookieJar {
  readonly cookies = new Map<string, string>();

  /** `via` is the server that gets every request, as behind a load balancer. */
  constructor(public via: string) {}

  private get header() {
    return [...this.cookies].map((pair) => pair.join("=")).join("; ");
  }

  async request(address: string | URL, init: RequestInit = {}) {
    const { pathname, search } = new URL(address, this.via);
    // Like a browser, it sends no cookie with another site's form.
    const cookie = init.body instanceof URLSearchParams ? "" : this.header;
    const options = { ...init, headers: { cookie, ...init.headers }, redirect: "manual" } as const;
    const response = await fetch(new URL(pathname + search, this.via), options);
    for (const line of response.headers.getSetCookie()) {
      const [name, value] = line.split(";")[0].split("=");
      this.cookies.set(name, value);
    }
    return response;
  }

  /** The first address outside /sso/ that it is sent to. */
  async visit(address: string | URL, init?: RequestInit): Promise<URL> {
    const response = await this.request(address, init);
    const next = response.headers.get("location");
    if (!next) throw new Error(`${response.status}: ${await response.text()}`);
    return new URL(next).pathname.startsWith("/sso/") ? this.visit(next) : new URL(next);
  }

  post(address: string, form: Record<string, string>) {
    return this.visit(address, { method: "POST", body: new URLSearchParams(form) });
  }

  /** The console's step for a second factor. */
  async sendCode(page: URL, code: string) {
    const body = JSON.stringify({ ticket: new URLSearchParams(page.hash.slice(1)).get("ticket"), code });
    const headers = { "content-type": "application/json" };
    return (await this.request("/sso/finish", { method: "POST", headers, body })).json();
  }

  get client() {
    return new Client(this.via, undefined, { cookie: this.header });
  }

  /** The name of the user who is signed in, or null. */
  async viewer(): Promise<string | null> {
    return (await this.client.send("{ viewer { name } }")).data.viewer?.name ?? null;
  }
}

const EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#";

export function signElement(xml: string, element: "Response" | "Assertion", privateKey = SAML_KEY.privateKey) {
  const signatureAlgorithm = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";
  const signer = new SignedXml({ privateKey, signatureAlgorithm, canonicalizationAlgorithm: EXCLUSIVE });
  const xpath = `//*[local-name(.)='${element}']`;
  const transforms = ["http://www.w3.org/2000/09/xmldsig#enveloped-signature", EXCLUSIVE];
  signer.addReference({ xpath, transforms, digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256" });
  signer.computeSignature(xml, { location: { reference: `${xpath}/*[local-name(.)='Issuer']`, action: "after" } });
  return signer.getSignedXml();
}

export const minutesFromNow = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString();

/** A SAML provider whose answers the test writes, so that it can write wrong ones. */
export async function samlProvider(account: TestAccount, settings: object = { createUsers: true }) {
  const input = { name: uniqueName("saml"), saml: { metadata: SAMPLE_METADATA }, ...settings };
  const provider = await account.owner.call("createIdentityProvider", { input });

  /** Reads the request in the address that a browser was sent to. */
  function requestAt({ searchParams }: URL) {
    const request = inflateRawSync(Buffer.from(searchParams.get("SAMLRequest") ?? "", "base64")).toString();
    const right = {
      requestId: / ID="([^"]+)"/.exec(request)?.[1],
      issuer: SAML_ISSUER,
      audience: provider.metadataUrl,
      destination: provider.callbackUrl,
      recipient: provider.callbackUrl,
      notBefore: minutesFromNow(0.5),
      notOnOrAfter: minutesFromNow(5),
      nameId: "alice",
      format: "persistent",
      status: "Success",
      attributes: {} as Record<string, string[]>,
    };
    function response(changes: Partial<typeof right> = {}) {
      const v = { ...right, ...changes };
      const attributes = Object.entries({ note: ["-"], ...v.attributes }).map(
        ([name, values]) =>
          `<Attribute Name="${name}">${values.map((one) => `<AttributeValue>${one}</AttributeValue>`).join("")}</Attribute>`,
      );
      const saml = "urn:oasis:names:tc:SAML:2.0";
      const common = `Version="2.0" IssueInstant="${minutesFromNow(0)}"`;
      return `<p:Response xmlns:p="${saml}:protocol" xmlns="${saml}:assertion" ID="_r" ${common}
          Destination="${v.destination}" InResponseTo="${right.requestId}"><Issuer>${v.issuer}</Issuer>
        <p:Status><p:StatusCode Value="${saml}:status:${v.status}"/></p:Status>
        <Assertion ID="_a" ${common}><Issuer>${v.issuer}</Issuer>
          <Subject><NameID Format="${saml}:nameid-format:${v.format}">${v.nameId}</NameID>
            <SubjectConfirmation Method="${saml}:cm:bearer"><SubjectConfirmationData InResponseTo="${v.requestId}"
              Recipient="${v.recipient}" NotOnOrAfter="${v.notOnOrAfter}"/></SubjectConfirmation></Subject>
          <Conditions NotBefore="${v.notBefore}" NotOnOrAfter="${v.notOnOrAfter}">
            <AudienceRestriction><Audience>${v.audience}</Audience></AudienceRestriction></Conditions>
          <AttributeStatement>${attributes.join("")}</AttributeStatement>
        </Assertion></p:Response>`;
    }
    const form = (xml: string) => ({
      SAMLResponse: Buffer.from(xml).toString("base64"),
      RelayState: searchParams.get("RelayState") ?? "",
    });
    const signed = (changes?: Partial<typeof right>) => signElement(response(changes), "Assertion");
    return { request, response, signed, form };
  }

  async function start(query = "") {
    const browser = new CookieJar(account.owner.url);
    const asked = requestAt(await browser.visit(provider.signInUrl + query));
    return { ...asked, browser, answer: (xml = asked.signed()) => browser.post(provider.callbackUrl, asked.form(xml)) };
  }
  return { ...provider, requestAt, start };
}

export const errorOn = (page: URL) => page.searchParams.get("ssoError");
