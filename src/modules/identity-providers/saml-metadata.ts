import { X509Certificate } from "node:crypto";
import { distinct } from "../../common/collections.js";
import type { SamlConfig } from "../../db/tables/identity-providers.js";
import { elementsAt, NAMESPACES, parseXml } from "./xml.js";

const MAX_CERTIFICATES = 10;
const REDIRECT_BINDING = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect";

function signingCertificates(descriptor: Element): string[] {
  const texts = elementsAt(descriptor, NAMESPACES.metadata, "KeyDescriptor")
    .filter((key) => key.getAttribute("use") !== "encryption")
    .flatMap((key) => elementsAt(key, NAMESPACES.signature, "KeyInfo", "X509Data", "X509Certificate"))
    .map((certificate) => certificate.textContent ?? "");
  if (texts.length === 0 || texts.length > MAX_CERTIFICATES) {
    throw new Error(`The metadata must have 1 to ${MAX_CERTIFICATES} signing certificates.`);
  }
  try {
    return distinct(texts.map((text) => new X509Certificate(Buffer.from(text, "base64")).raw.toString("base64")));
  } catch {
    throw new Error("A certificate in the metadata cannot be read.");
  }
}

/** What we need of a provider's metadata. Throws with what is wrong with it. */
export function readMetadata(xml: string): SamlConfig {
  const found = parseXml(xml).getElementsByTagNameNS(NAMESPACES.metadata, "IDPSSODescriptor");
  const descriptor = found.item(0);
  if (!descriptor || found.length > 1) {
    throw new Error("The metadata must describe exactly one identity provider (IDPSSODescriptor).");
  }
  const issuer = (descriptor.parentNode as Element).getAttribute("entityID") ?? "";
  if (!/^[^\p{C}]{1,1024}$/u.test(issuer)) throw new Error("The metadata has no usable entityID.");

  const services = elementsAt(descriptor, NAMESPACES.metadata, "SingleSignOnService");
  const location = services.find((one) => one.getAttribute("Binding") === REDIRECT_BINDING)?.getAttribute("Location");
  if (!location || location.length > 2000 || !/^https?:\/\//i.test(location) || !URL.canParse(location)) {
    throw new Error("The metadata has no SingleSignOnService with the HTTP-Redirect binding and a web address.");
  }
  return { protocol: "SAML", issuer, signOnUrl: new URL(location).href, certificates: signingCertificates(descriptor) };
}
