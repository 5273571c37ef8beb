import type { PolicyDocument } from "./document.js";

/** What deciding needs to know of the catalog. */
export interface Vocabulary {
  globalServices: ReadonlySet<string>;
  /** From each lower-case spelling of a stored type (`ecs:instance`) to that type. */
  resourceTypes: ReadonlyMap<string, TypeSpellings>;
  /** For the analysis of changes. Deciding does not read them. */
  fallbacks?: readonly Fallback[];
}

/** A way in which the API's own guards let actions through where no statement matches them. All is in lower case. */
export interface Fallback {
  actions: readonly string[];
  /** The action that must be allowed instead. Null when none is. */
  needs: string | null;
  /** Whether it lets users act on what is their own. */
  isSelfService: boolean;
}

export interface TypeSpellings {
  /** As the catalog writes it: `ecs:servers`. */
  name: string;
  /** Every lower-case spelling of the part after the colon: `servers`, `instance`. */
  spellings: readonly string[];
}

export interface AccountFacts {
  id: string;
  name: string;
  vocabulary: Vocabulary;
  projectIds: ReadonlySet<string>;
  /** Where a resource lies that is not stored and names no project. */
  defaultProjectId?: string | undefined;
  /** From a region's name, both as written and case-folded, to the name as written. */
  regions: ReadonlyMap<string, string>;
}

export interface UserFacts {
  id: string;
  name: string;
  isOwner: boolean;
  enabled: boolean;
  /** A user unless given. An agency has no `g:UserName`. */
  kind?: "USER" | "AGENCY";
  externalId?: string | null;
  tags?: readonly Tag[];
  /** When all that they hold ends, as an agency does. In milliseconds since 1970. */
  expiresAt?: number;
}

export interface Tag {
  key: string;
  value: string;
}

export interface StoredResource {
  id: string;
  type: string;
  region: string | null;
  projectId: string;
  tags: readonly Tag[];
  /** Its shares, as the server reads them. Only the server counts shares; `decide` does not. */
  packedShares?: string | null | undefined;
}

/** A concrete action, in lower case. */
export interface Action {
  name: string;
  service: string;
  type: string;
  operation: string;
  /** Its place in the table of recent actions, which holds while that table is in this `epoch`. */
  slot: number;
  epoch: number;
  /** Its scopes under the vocabulary that it was last decided with. */
  scoped: { vocabulary: Vocabulary; scopes: Scopes } | null;
}

/** Whether grants in the target's region, and in its project, count. Account-wide ones always do. */
export interface Scopes {
  readonly region: boolean;
  readonly project: boolean;
}

/** The first four parts are case-folded; `types` holds every spelling of the type. */
export interface Urn {
  service: string;
  region: string;
  accountId: string;
  types: readonly string[];
  path: string;
}

/** Where an action is to be done. All null is the account itself. */
export interface Target {
  projectId: string | null;
  region: string | null;
  urn: Urn | null;
  tags: readonly Tag[];
  packedShares?: StoredResource["packedShares"];
}

/** The caller's condition values, by case-folded key. */
export type Context = ReadonlyMap<string, unknown>;

/** "error" is a value that the operator cannot read. */
export type Truth = boolean | "error";

/** What a request has under a case-folded key; undefined when it is absent. */
export type KeyLookup = (foldedKey: string) => unknown;

/** `${key}` or `${key, 'fallback'}`. */
export interface Variable {
  /** Case-folded. */
  key: string;
  writtenKey: string;
  fallback: string | null;
}

/** A text with variables. */
export interface Template {
  parts: readonly (string | Variable)[];
  isGlob: boolean;
}

/** One operator on one key. */
export interface Clause {
  operator: string;
  /** Case-folded, such as `g:resourcetag/env`. */
  key: string;
  writtenKey: string;
  values: readonly string[];
  /** `undefined` is an absent key. A clause that has yet to be filled always fails. */
  test(value: unknown): Truth;
  variables: readonly Variable[];
  /** Null unless a value has a variable or an escape. Gives the clause without them, or null if one is unresolved. */
  fill: ((lookup: KeyLookup) => Clause | null) | null;
}

export interface ResourcePattern {
  /** Whether the first four parts match. */
  matchesHead(urn: Omit<Urn, "path">): boolean;
  /** The first four parts as written, each with its colon. */
  head: string;
  /** For `matchGlob` or `splitGlob`, with case. While there is a `template`, it is only the text as written. */
  path: string;
  template: Template | null;
}

export interface CompiledStatement {
  index: number;
  effect: "Allow" | "Deny";
  /** Lower-case patterns of three parts, in the document's order. */
  actions: readonly string[];
  /** Null when every request matches, those without a URN too. */
  resources: readonly ResourcePattern[] | null;
  clauses: readonly Clause[];
  /** Those of its Resource and Condition. Null when there is nothing to fill in, not even an escape. */
  variables: readonly Variable[] | null;
  /** The case-folded keys that its clauses and variables read. */
  keys: readonly string[];
}

export interface CompiledPolicy {
  document: PolicyDocument;
  statements: readonly CompiledStatement[];
  /** What the policy says of each recent action, by slot; filled in as they are asked about. */
  effects: Uint8Array;
  /** The statements that name an action, by slot, for recent actions whose effect depends on the request. */
  statementsBySlot: Map<number, readonly CompiledStatement[]> | null;
  /** The epoch of the action table that those slots belong to. */
  epoch: number;
}

/** With neither a region nor a project, the grant is account-wide. */
export interface Grant {
  policy: CompiledPolicy;
  region: string | null;
  projectId: string | null;
}

/** Grants, indexed by scope. */
export interface GrantSet<G extends Grant = Grant> {
  all: readonly G[];
  account: readonly G[];
  byRegion: ReadonlyMap<string, readonly G[]>;
  byProject: ReadonlyMap<string, readonly G[]>;
}

/** A user with all that they hold. */
export interface Principal<G extends Grant = Grant> {
  account: AccountFacts;
  user: UserFacts;
  grantSets: readonly GrantSet<G>[];
  /** For those of `grantSets` that are held only until some time. Deciding ignores it: see `heldAt`. */
  ends?: ReadonlyMap<GrantSet, number>;
}

export type DecisionReason =
  "OWNER" | "ALLOWED" | "EXPLICIT_DENY" | "NO_MATCH" | "USER_DISABLED" | "UNKNOWN_TARGET" | "INVALID_INPUT" | "ERROR";

export interface Verdict {
  allowed: boolean;
  reason: DecisionReason;
  /** What was unknown, invalid or failing. */
  message: string | null;
}
