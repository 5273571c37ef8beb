import { evaluateStatement, Outcome } from "../evaluate/statement.js";
import { ACCOUNT_TARGET } from "../evaluate/target.js";
import {
  ACCOUNT_KEY,
  PROJECT_KEY,
  REGION_KEY,
  SERVICE_KEY,
  TAG_PREFIX,
  TIME_KEY,
  USER_ID_KEY,
  USER_NAME_KEY,
} from "../keys.js";
import type {
  AccountFacts,
  Action,
  Clause,
  CompiledPolicy,
  CompiledStatement,
  Context,
  Target,
  UserFacts,
} from "../model.js";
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
}

export const ALWAYS: ResidualCondition = { key: "", clauses: new Set(), resources: null, portable: true };

const isIdentityKey = (key: string): boolean => key === USER_NAME_KEY || key === USER_ID_KEY;
const isTargetKey = (key: string): boolean => key === REGION_KEY || key === PROJECT_KEY || key.startsWith(TAG_PREFIX);
const isPortableKey = (key: string): boolean =>
  isTargetKey(key) || key === ACCOUNT_KEY || key === TIME_KEY || key === SERVICE_KEY;

function isKnown(key: string, facts: Facts | null): boolean {
  if (!facts) return false;
  return key === ACCOUNT_KEY || (facts.user !== null && isIdentityKey(key)) || (!!facts.target && isTargetKey(key));
}

const identityReaders = new WeakMap<CompiledPolicy, boolean>();

export function policyReadsIdentity(policy: CompiledPolicy): boolean {
  return remember(identityReaders, policy, () =>
    policy.statements.some((statement) => statement.clauses.some((clause) => isIdentityKey(clause.key))),
  );
}

export function readsTarget(statement: CompiledStatement): boolean {
  return statement.resources !== null || statement.clauses.some((clause) => isTargetKey(clause.key));
}

/** A measure of the work that `residualOf` does. */
export function residualSteps({ resources, clauses }: CompiledStatement): number {
  return clauses.reduce((steps, clause) => steps + 4 + clause.values.length, 2 + 4 * (resources?.length ?? 0));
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

const remainders = new WeakMap<CompiledStatement, Map<string, ResidualCondition>>();

/** Null when the facts rule the statement out. Otherwise the same object for facts that know the same keys. */
export function residualOf(
  policy: CompiledPolicy,
  statement: CompiledStatement,
  facts: Facts | null,
): ResidualCondition | null {
  if (!statement.resources && statement.clauses.length === 0) return ALWAYS;
  if (facts && isRuledOut(statement, facts)) return null;
  const knowledge = facts ? `${facts.user !== null} ${facts.target !== null}` : "";
  return remember(
    remember(remainders, statement, () => new Map()),
    knowledge,
    () => {
      const resources = statement.resources && !facts?.target && policy.document.Statement[statement.index]?.Resource;
      const open = statement.clauses.filter((clause) => !isKnown(clause.key, facts));
      return makeResidual(open, resources || null);
    },
  );
}

function makeResidual(open: readonly Clause[], resources: readonly string[] | null): ResidualCondition {
  if (open.length === 0 && !resources) return ALWAYS;
  const clauses = sorted(open.map(({ operator, key, values }) => JSON.stringify([operator, key, sorted(values)])));
  return {
    key: JSON.stringify([clauses, resources && sorted(resources)]),
    clauses: new Set(clauses),
    resources: resources && new Set(resources),
    portable: open.every((clause) => isPortableKey(clause.key)),
  };
}

const sorted = (texts: readonly string[]): string[] => [...new Set(texts)].sort();

// The evaluator takes a whole request. No known key reads these parts of it.
const NOBODY: UserFacts = { id: "", name: "", isOwner: false, enabled: true };
const NO_ACTION: Action = { name: "", service: "", type: "", operation: "", slot: -1, epoch: -1, scoped: null };
const NO_CONTEXT: Context = new Map();

/** A failing Deny still stops a request, but a failing Allow gives nothing. */
function isRuledOut(statement: CompiledStatement, facts: Facts): boolean {
  const knownPart = {
    ...statement,
    resources: facts.target && statement.resources,
    clauses: statement.clauses.filter((clause) => isKnown(clause.key, facts)),
  };
  const principal = { account: facts.account, user: facts.user ?? NOBODY, grantSets: [] };
  const { outcome } = evaluateStatement(knownPart, principal, NO_ACTION, facts.target ?? ACCOUNT_TARGET, NO_CONTEXT);
  return outcome === Outcome.nothing || outcome === Outcome.failingAllow;
}
