import type { PolicyDocument } from "../document.js";
import type { AccountFacts, CompiledPolicy, Grant, GrantSet, Principal, TypeSpellings, UserFacts } from "../model.js";
import { buildVocabulary } from "../vocabulary.js";
import { compilePolicy } from "./compile.js";
import { endOf } from "./ends.js";
import { exportUser, withExternalId } from "./exported-user.js";
import { indexGrants } from "./grants.js";
import { createInterner } from "./interner.js";
import { isFlag, isObject, isText, listOf, nullable, objectOf, oneOf, optional, recordOf } from "./shape.js";
import { indexRegions } from "./target.js";

/** Version 2 is written only where an SDK that knows version 1 alone would decide wrongly, so that it refuses instead. */
const VERSIONS: readonly number[] = [1, 2];

interface GrantData {
  /** An index into `policies`. */
  policy: number;
  region: string | null;
  projectId: string | null;
  /** When the membership or agency through which it is held ends, in milliseconds since 1970. */
  expiresAt?: number;
}

/** All that is needed to decide for one user, as plain JSON. */
export interface PermissionsData {
  version: 1 | 2;
  user: UserFacts;
  sourceIp: string | null;
  /** When the session that read its own permissions passed a second factor. */
  mfaAt?: number;
  account: { id: string; name: string; projectIds: string[]; regions: string[] };
  globalServices: string[];
  resourceTypes: TypeSpellings[];
  policies: PolicyDocument[];
  grants: GrantData[];
}

const isTexts = listOf(isText);

const isStatement = objectOf({
  Sid: optional(isText),
  Effect: oneOf("Allow", "Deny"),
  Action: isTexts,
  Resource: optional(isTexts),
  Condition: optional(recordOf(recordOf(isTexts))),
});

const hasPermissionsShape = objectOf({
  version: oneOf(...VERSIONS),
  user: objectOf({
    id: isText,
    name: isText,
    isOwner: isFlag,
    enabled: isFlag,
    kind: optional(oneOf("USER", "AGENCY")),
    externalId: optional(nullable(isText)),
    tags: optional(listOf(objectOf({ key: isText, value: isText }))),
  }),
  sourceIp: nullable(isText),
  mfaAt: optional(Number.isFinite),
  account: objectOf({ id: isText, name: isText, projectIds: isTexts, regions: isTexts }),
  globalServices: isTexts,
  resourceTypes: listOf(objectOf({ name: isText, spellings: isTexts })),
  policies: listOf(objectOf({ Version: oneOf("1.1"), Statement: listOf(isStatement) })),
  grants: listOf(
    objectOf({
      policy: Number.isInteger,
      region: nullable(isText),
      projectId: nullable(isText),
      expiresAt: optional(Number.isFinite),
    }),
  ),
});

// A process may hold many users of one account. Sharing what they have in common saves memory, and time with it.
const sharedPolicy = createInterner(compilePolicy);
const sharedAccount = createInterner(
  (data: Pick<PermissionsData, "account" | "globalServices" | "resourceTypes">): AccountFacts => ({
    id: data.account.id,
    name: data.account.name,
    vocabulary: buildVocabulary(data.globalServices, data.resourceTypes),
    projectIds: new Set(data.account.projectIds),
    regions: indexRegions(data.account.regions),
  }),
);

export function exportPermissions(
  principal: Principal,
  sourceIp: string | null,
  mfaAt: number | null = null,
): PermissionsData {
  const indexes = new Map<CompiledPolicy, number>();
  const grants = new Map<string, GrantData>();
  const { account, user, grantSets } = principal;
  for (const grantSet of grantSets) {
    const end = endOf(principal, grantSet);
    for (const { policy, region, projectId } of grantSet.all) {
      const index = indexes.get(policy) ?? indexes.size;
      const grant = { policy: index, region, projectId, ...(end < Infinity && { expiresAt: end }) };
      indexes.set(policy, index);
      grants.set(JSON.stringify(grant), grant);
    }
  }
  const { id, name, projectIds, regions, vocabulary } = account;
  const policies = [...indexes.keys()];
  const exported = exportUser(user, policies);
  const needsMfaAt = mfaAt !== null && policies.some(readsSecondFactor);
  const isExtended = exported.needsExtended || needsMfaAt || grantSets.some((set) => endOf(principal, set) < Infinity);
  return {
    version: isExtended ? 2 : 1,
    user: isExtended ? exported.extended : exported.plain,
    sourceIp,
    ...(needsMfaAt && { mfaAt }),
    account: { id, name, projectIds: [...projectIds], regions: [...new Set(regions.values())] },
    globalServices: [...vocabulary.globalServices],
    resourceTypes: [...new Set(vocabulary.resourceTypes.values())],
    policies: policies.map((policy) => (isExtended ? policy.document : withExternalId(policy, user.externalId))),
    grants: [...grants.values()],
  };
}

function readsSecondFactor({ statements }: CompiledPolicy): boolean {
  return statements.some(({ keys }) => keys.some((key) => key.startsWith("g:mfa")));
}

/** The permissions as they are now. */
export function importPermissions(data: unknown): {
  /** When the next of their grants ends, and they must be imported again. */
  validUntil: number;
  principal: Principal & { grantSets: [GrantSet] };
  sourceIp: string | null;
  mfaAt: number | null;
} {
  if (isObject(data) && typeof data.version === "number" && !VERSIONS.includes(data.version)) {
    throw new Error(
      `These permissions are of version ${data.version}, and this SDK reads ${VERSIONS.join(" and ")}. Update the SDK.`,
    );
  }
  if (!hasPermissionsShape(data)) throw malformed();
  const {
    user,
    sourceIp,
    mfaAt = null,
    account,
    globalServices,
    resourceTypes,
    policies,
    grants,
  } = data as PermissionsData;

  const compiled = policies.map(sharedPolicy);
  const facts = sharedAccount({ account, globalServices, resourceTypes });
  const places = [...facts.projectIds, ...facts.regions.values()];
  const shared = new Map<string | null, string>(places.map((place) => [place, place]));
  const toGrant = ({ policy: index, region, projectId }: GrantData): Grant => {
    const policy = compiled[index];
    if (!policy || (region !== null && projectId !== null)) throw malformed();
    return { policy, region: shared.get(region) ?? region, projectId: shared.get(projectId) ?? projectId };
  };
  const now = Date.now();
  const current = grants.filter(({ expiresAt = Infinity }) => expiresAt > now);
  const validUntil = current.reduce((first, { expiresAt = Infinity }) => Math.min(first, expiresAt), Infinity);
  const principal = { account: facts, user, grantSets: [indexGrants(current.map(toGrant))] as [GrantSet] };
  return { principal, sourceIp, mfaAt, validUntil };
}

function malformed(): Error {
  return new Error("These permissions are malformed. Pass the data of the `permissions` query unchanged.");
}
