import { type BoundStatement, bindStatement } from "../evaluate/bind.js";
import { ACCOUNT_TARGET } from "../evaluate/target.js";
import { matchGlob } from "../glob.js";
import {
  ACCOUNT_ID_KEY,
  ACCOUNT_KEY,
  isChangeableKey,
  isTargetKey,
  isUserKey,
  keyValue,
  SERVICE_KEY,
  TIME_KEY,
} from "../keys.js";
import type {
  AccountFacts,
  CompiledPolicy,
  CompiledStatement,
  Context,
  KeyLookup,
  ResourcePattern,
  Target,
  UserFacts,
} from "../model.js";
import { variablesIn } from "../variables.js";
import { remember } from "./memo.js";

/** What remains of a statement's Resource and Condition once the known facts are put in. It is never looked into. */
export interface ResidualCondition {
  /** Equal for conditions that say the same in another order. */
  key: string;
  clauses: ReadonlySet<string>;
  /** Null when any resource will do. */
  resources: ReadonlySet<string> | null;
  /** Whether it holds alike for everyone who asks for the same action on the same target at the same time. */
  portable: boolean;
}

/** What is known of a request. Null is unknown. */
export interface Facts {
  account: AccountFacts;
  user: UserFacts | null;
  target: Target | null;
  /** Whether the target's tags and project are unknown all the same, since they can change. */
  mayChange?: boolean;
}

export const ALWAYS: ResidualCondition = { key: "", clauses: new Set(), resources: null, portable: true };

const isAccountKey = (key: string): boolean => key === ACCOUNT_KEY || key === ACCOUNT_ID_KEY;
const isPortableKey = (key: string): boolean =>
  isTargetKey(key) || isAccountKey(key) || key === TIME_KEY || key === SERVICE_KEY;

function isKnown(key: string, facts: Facts | null): boolean {
  if (!facts) return false;
  if (isTargetKey(key)) return facts.target !== null && !(facts.mayChange && isChangeableKey(key));
  return isAccountKey(key) || (facts.user !== null && isUserKey(key));
}

const userKeys = new WeakMap<CompiledPolicy, string[]>();

/** The keys by which the policy can mean different things to different users. */
export function userKeysOf(policy: CompiledPolicy): readonly string[] {
  return remember(userKeys, policy, () => [
    ...new Set(policy.statements.flatMap(({ keys }) => keys).filter(isUserKey)),
  ]);
}

export function policyReadsIdentity(policy: CompiledPolicy): boolean {
  return userKeysOf(policy).length > 0;
}

export function readsTarget(statement: CompiledStatement): boolean {
  return statement.resources !== null || statement.keys.some(isTargetKey);
}

/** A measure of the work that `residualOf` does. */
export function residualSteps({ resources, clauses, variables }: CompiledStatement): number {
  const steps = clauses.reduce((sum, clause) => sum + 4 + clause.values.length, 2 + 4 * (resources?.length ?? 0));
  // What is left of a statement with variables is written out anew each time.
  return variables ? 4 * (steps + variables.length) : steps;
}

/** Whether `weaker` applies wherever `stronger` does: both as Allows, or both as Denies, which apply on a failure too. */
export function implies(stronger: ResidualCondition, weaker: ResidualCondition): boolean {
  if (!isSubset(weaker.clauses, stronger.clauses)) return false;
  return !weaker.resources || (stronger.resources !== null && isSubset(stronger.resources, weaker.resources));
}

function isSubset(part: ReadonlySet<string>, whole: ReadonlySet<string>): boolean {
  if (part.size > whole.size) return false;
  for (const member of part) if (!whole.has(member)) return false;
  return true;
}

// No known key reads these parts of a request.
const NOBODY: UserFacts = { id: "", name: "", isOwner: false, enabled: true };
const NO_ACTION = { service: "" };
const NO_CONTEXT: Context = new Map();

/** Reads the keys that the facts know. For a user it has the stored values, whatever a check's context may give. */
export function lookupOfFacts(facts: Facts | null): KeyLookup {
  if (!facts) return () => undefined;
  const principal = { account: facts.account, user: facts.user ?? NOBODY };
  return (key) => keyValue(key, principal, NO_ACTION, facts.target ?? ACCOUNT_TARGET, NO_CONTEXT);
}

const remainders = new WeakMap<CompiledStatement, Map<string, ResidualCondition>>();

/** Null when the facts rule the statement out. Two results say the same if their keys are equal. */
export function residualOf(statement: CompiledStatement, facts: Facts | null): ResidualCondition | null {
  if (!statement.resources && statement.clauses.length === 0) return ALWAYS;
  const bound = bindStatement(statement, lookupOfFacts(facts), (key) => isKnown(key, facts));
  // A failing Deny still stops a request, but a failing Allow gives nothing.
  if (!bound || (bound.failing && statement.effect === "Allow")) return null;
  const patterns = facts?.target ? patternsLeft(bound, facts.target) : bound.resources;
  if (patterns?.length === 0) return null;
  if (statement.variables) return makeResidual(statement, bound, patterns, facts);
  const knowledge = facts ? `${facts.user !== null} ${facts.target !== null} ${facts.mayChange}` : "";
  const known = remember(remainders, statement, () => new Map());
  return remember(known, knowledge, () => makeResidual(statement, bound, patterns, facts));
}

/** The patterns that may match a known target, depending on their variables. Null when one surely does. */
function patternsLeft({ resources }: BoundStatement, { urn }: Target): readonly ResourcePattern[] | null {
  if (!resources) return null;
  if (!urn) return [];
  const fitting = resources.filter((pattern) => pattern.matchesHead(urn));
  if (fitting.some(({ template, path }) => !template && matchGlob(path, urn.path))) return null;
  return fitting.filter(({ template }) => template);
}

/** Each text holds the known values that its part reads, so that equal texts mean the same for different users. */
function makeResidual(
  statement: CompiledStatement,
  bound: BoundStatement,
  patterns: readonly ResourcePattern[] | null,
  facts: Facts | null,
): ResidualCondition {
  const lookup = lookupOfFacts(facts);
  const isOpen = ({ key }: { key: string }) => !isKnown(key, facts);
  const knownValues = (readers: readonly { key: string }[]) =>
    readers.map((reader) => (isOpen(reader) ? null : [lookup(reader.key)]));

  const texts = bound.clauses.map((clause) => {
    const { operator, key, values, variables } = clause;
    const rest = variables.length > 0 ? [values, knownValues([clause, ...variables])] : [sorted(values)];
    return JSON.stringify([operator, key, ...rest]);
  });
  // An Allow needs a value for each variable, also for one in a pattern that the request does not match.
  const open = statement.variables?.filter(isOpen) ?? [];
  const needed = statement.effect === "Allow" ? open.filter(({ fallback }) => fallback === null) : [];
  const clauses = sorted([...texts, ...needed.map(({ key }) => JSON.stringify([key]))]);
  const resources = patterns?.map(({ head, path, template }) =>
    template
      ? JSON.stringify([head + path, knownValues(variablesIn(template)), facts?.target?.urn?.path])
      : head + path,
  );
  if (clauses.length === 0 && !resources) return ALWAYS;
  return {
    key: JSON.stringify([clauses, resources ? sorted(resources) : null]),
    clauses: new Set(clauses),
    resources: resources ? new Set(resources) : null,
    portable: [...bound.clauses.filter(isOpen), ...open].every(({ key }) => isPortableKey(key)),
  };
}

const sorted = (texts: readonly string[]): string[] => [...new Set(texts)].sort();
