import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Catalog } from "../../catalog/catalog.js";
import { ApiError } from "../../common/errors.js";
import type { Diagnostic, PolicyDocument, PolicyLevel } from "../../engine/document.js";
import { readPolicy } from "../../engine/language/read.js";

/** The policy as it would be stored, or an error that carries all its diagnostics. */
export function requireDocument(catalog: Catalog, input: unknown, level?: PolicyLevel | null): PolicyDocument {
  const { document, diagnostics } = readPolicy(input, { catalog, level: level ?? null, lint: false });
  if (document) return document;

  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "ERROR");
  const first = [errors[0]?.path, errors[0]?.message].filter(Boolean).join(": ");
  const message = `The policy is refused. ${first}${errors.length > 1 ? ' See "diagnostics" for the other errors.' : ""}`;
  if (!errors.some((error) => error.code.startsWith("LIMIT_")))
    throw new ApiError("BAD_USER_INPUT", message, { diagnostics });
  throw new ApiError("LIMIT_EXCEEDED", message, { reason: "POLICY_SIZE", diagnostics });
}

// Linting a large policy is slow, and a list asks for it on every row.
const linted = new WeakMap<Catalog, LRUCache<string, Diagnostic[]>>();

export function diagnosticsOf(catalog: Catalog, document: PolicyDocument): Diagnostic[] {
  const cache = linted.get(catalog) ?? new LRUCache({ maxSize: 20_000, sizeCalculation: (found) => found.length + 1 });
  linted.set(catalog, cache);
  const key = hash("sha256", JSON.stringify(document));
  const diagnostics = cache.get(key) ?? readPolicy(document, { catalog }).diagnostics;
  cache.set(key, diagnostics);
  return diagnostics;
}
