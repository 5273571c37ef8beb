interface UrnParts {
  service: string;
  region: string;
  accountId: string;
  type: string;
  path: string;
}

/** Splits a URN or a pattern of one; the path keeps its own colons. Null with fewer than five parts. */
export function splitUrn(text: string): UrnParts | null {
  const [service = "", region = "", accountId = "", type = "", ...path] = text.normalize("NFC").split(":");
  return path.length === 0 ? null : { service, region, accountId, type, path: path.join(":") };
}
