import { readItems, readMembers, reportWrongType, type Shape } from "./members.js";
import type { Report } from "./report.js";
import { type Node, type Place, quote } from "./tree.js";

const FORM = "service:region:accountId:type:path";
/** The region and the account may be empty, as in the URN of a global resource. */
const WELL_FORMED = /^(?:\*$|[\w.*-]+:[^:]*:[^:]*:[^:]+:[\s\S])/;

export const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const URI_SHAPE: Shape<"uri"> = { name: "A resource given as an object", keys: ["uri"], required: ["uri"] };
const AGENCY_URI = /^\/iam\/agencies\/([^/]+)$/;

export interface ReadResource {
  /** As it is stored. */
  text: string;
  place: Place;
}

/** Undefined when the statement has no Resource. */
export function readResources(node: Node | undefined, report: Report): ReadResource[] | undefined {
  if (!node || node.kind === "null") return undefined;
  return readItems(node, "Resource", report).flatMap((item) => {
    const uris = item.kind === "object" ? readMembers(item, URI_SHAPE, report).get("uri") : undefined;
    const places = item.kind !== "object" ? [item] : uris ? readItems(uris, "uri", report) : [];
    return places.flatMap((place) => {
      const text = uris ? readUri(place, report) : readResource(place, report);
      return text === null ? [] : [{ text, place }];
    });
  });
}

/** The cloud's way to name an agency. */
function readUri(node: Node, report: Report): string | null {
  if (node.kind !== "string") {
    reportWrongType(node, 'A uri must be a string such as "/iam/agencies/ID"', report);
    return null;
  }
  const id = AGENCY_URI.exec(node.value.normalize("NFC").trim())?.[1];
  if (id) return `iam:*:*:agency:${UUID.test(id) ? id.toLowerCase() : id}`;
  const message = `A uri has the form "/iam/agencies/ID", and ${quote(node.value)} does not.`;
  report.add("INVALID_RESOURCE", node, `${message} Write any other resource as a string ${FORM}.`);
  return null;
}

function readResource(node: Node, report: Report): string | null {
  if (node.kind !== "string") {
    reportWrongType(node, `A resource must be a string of the form ${FORM}`, report);
    return null;
  }
  const written = node.value.normalize("NFC");
  const parts = written.trim().split(":");
  const pattern = parts.map((part, at) => (at < 4 ? part.trim() : part)).join(":");
  if (!WELL_FORMED.test(pattern)) {
    const isArn = pattern.startsWith("arn:") ? " It is an AWS ARN." : "";
    report.add("INVALID_RESOURCE", node, `${quote(written)} is neither "*" nor ${FORM}.${isArn}`, () =>
      repair(pattern),
    );
    return null;
  }
  if (pattern !== written) report.add("EXTRA_SPACE", node, `${quote(written)} is stored as ${quote(pattern)}.`);
  return pattern;
}

function repair(pattern: string): string | undefined {
  const parts = pattern.replaceAll("：", ":").split(":");
  while (parts.length < 5 && parts.at(-1) === "*") parts.push("*");
  const repaired = parts.join(":");
  return repaired.length <= 256 && WELL_FORMED.test(repaired) ? repaired : undefined;
}
