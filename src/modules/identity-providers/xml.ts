import { DOMParser } from "@xmldom/xmldom";

const MAX_LENGTH = 256 * 1024;
const MAX_TAGS = 5000;
const MAX_DEPTH = 32;
const MAX_ATTRIBUTES = 64;

export const NAMESPACES = {
  metadata: "urn:oasis:names:tc:SAML:2.0:metadata",
  protocol: "urn:oasis:names:tc:SAML:2.0:protocol",
  assertion: "urn:oasis:names:tc:SAML:2.0:assertion",
  signature: "http://www.w3.org/2000/09/xmldsig#",
};

const isElement = (node: Node): node is Element => node.nodeType === 1;

function requireSimple(element: Element, depth: number): void {
  if (depth > MAX_DEPTH) throw new Error(`The XML is nested more than ${MAX_DEPTH} deep.`);
  if (element.attributes.length > MAX_ATTRIBUTES)
    throw new Error(`An XML element has more than ${MAX_ATTRIBUTES} attributes.`);
  for (const child of Array.from(element.childNodes).filter(isElement)) requireSimple(child, depth + 1);
}

/** The root of a document within the limits. Without a DOCTYPE, it has no entity that could be expanded. */
export function parseXml(xml: string): Element {
  if (xml.length > MAX_LENGTH) throw new Error("The XML is longer than 256 KiB.");
  if (/<!(?!--|\[CDATA\[)/.test(xml)) throw new Error("The XML has a DOCTYPE or an entity, which are not allowed.");
  if (xml.split("<", MAX_TAGS + 2).length > MAX_TAGS + 1) throw new Error(`The XML has more than ${MAX_TAGS} tags.`);
  const malformed = () => {
    throw new Error("This is not well-formed XML.");
  };
  const parser = new DOMParser({ errorHandler: { warning: malformed, error: malformed, fatalError: malformed } });
  const root = parser.parseFromString(xml.trim(), "text/xml")?.documentElement ?? malformed();
  requireSimple(root, 1);
  return root;
}

/** The elements at a path of children, all in one namespace. */
export function elementsAt(parent: Element, namespace: string, ...path: string[]): Element[] {
  const childrenOf = (element: Element) => Array.from(element.childNodes).filter(isElement);
  return path.reduce(
    (parents, name) =>
      parents.flatMap(childrenOf).filter((one) => one.namespaceURI === namespace && one.localName === name),
    [parent],
  );
}
