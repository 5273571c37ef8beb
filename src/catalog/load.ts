import { readFileSync } from "node:fs";
import { v5 as uuidFromName } from "uuid";
import { nameKey } from "../common/names.js";
import type { PolicyDocument } from "../engine/document.js";
import { compilePolicy } from "../engine/evaluate/compile.js";
import { policyLevel } from "../engine/language/level.js";
import { readPolicy } from "../engine/language/read.js";
import { foldCase } from "../engine/text.js";
import { builtInData, freeName, isReservedName } from "./built-in.js";
import type { Catalog, SystemPolicy } from "./catalog.js";
import { readJson } from "./file.js";
import { type CatalogData, CatalogProblem, checkFormat, type PolicyData } from "./format.js";
import { addServices, vocabularyOf } from "./services.js";

/** Grants store the ids made from this, so it can never change. */
const POLICY_NAMESPACE = "6f0c2f0e-5d0b-4c57-9a3e-7b1f4e8a2d61";

type Terms = Omit<Catalog, "systemPolicies">;

/** The built-in catalog, with a deployment's own file or its `bytes` added. Throws a one-line message for a bad file. */
export function loadCatalog(file?: string, bytes?: Uint8Array): Catalog {
  if (file === undefined) return buildCatalog(checkFormat({}));
  try {
    return buildCatalog(checkFormat(readJson(bytes ?? readFileSync(file))));
  } catch (cause) {
    const problem = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`Cannot use the catalog ${file}: ${problem}`.replace(/[\r\n]+/g, " "), { cause });
  }
}

function buildCatalog(own: CatalogData): Catalog {
  const builtIn = builtInData(own.profile);
  const services = addServices(addServices([], builtIn.services), own.services);
  const terms: Terms = {
    profile: own.profile,
    services,
    actions: services.flatMap((service) => service.actions),
    resourceTypes: new Map(services.flatMap((service) => service.resourceTypes).map((type) => [type.name, type])),
    vocabulary: vocabularyOf(services),
  };

  const ownKeys = new Set(own.systemPolicies.map(({ name }) => nameKey(name)));
  const policies = builtIn.systemPolicies.map((data) => builtInPolicy(data, terms, ownKeys));
  const names = new Set(policies.map(({ name }) => foldCase(name)));
  own.systemPolicies.forEach((data, index) => {
    const path = ["systemPolicies", index];
    if (names.has(foldCase(data.name))) {
      throw new CatalogProblem([...path, "name"], `the system policy "${data.name}" is already defined`);
    }
    names.add(foldCase(data.name));
    policies.push(systemPolicy(data, readDocument(data.document, terms, [...path, "document"]), terms));
  });
  return { ...terms, systemPolicies: new Map(policies.map((policy) => [policy.id, policy])) };
}

function readDocument(input: unknown, catalog: Terms, path: readonly PropertyKey[]): PolicyDocument {
  const { document, diagnostics } = readPolicy(input, { catalog, lint: false });
  if (document) return document;
  const error = diagnostics.find(({ severity }) => severity === "ERROR");
  const place = error?.path ? `${error.path}: ` : "";
  throw new CatalogProblem(path, `${place}${error?.message ?? "is not a policy"}`);
}

function systemPolicy({ name, description }: PolicyData, document: PolicyDocument, terms: Terms): SystemPolicy {
  return {
    id: uuidFromName(name, POLICY_NAMESPACE),
    name,
    yieldsName: false,
    description,
    level: policyLevel(document, terms.vocabulary),
    document,
    compiled: compilePolicy(document),
  };
}

/** Unless its name is reserved, its id is one that no deployment's policy can have, whichever of them gets the name. */
function builtInPolicy(data: PolicyData, terms: Terms, ownKeys: ReadonlySet<string>): SystemPolicy {
  // The built-in documents are already in stored form, which a test holds them to.
  const policy = systemPolicy(data, data.document as PolicyDocument, terms);
  if (isReservedName(data.name)) return policy;
  const name = freeName(data.name, (wanted) => ownKeys.has(nameKey(wanted)));
  return { ...policy, id: uuidFromName(`built in\n${data.name}`, POLICY_NAMESPACE), name, yieldsName: true };
}
