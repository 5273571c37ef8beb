import type { AccountFacts, CompiledPolicy, Grant, GrantSet } from "../model.js";
import { type AccessDelta, type Holder, isSameIdentity, readsIdentity, setsInForce } from "./access-delta.js";
import type { Budget } from "./budget.js";
import { emptyFocus, type Focus, noteEdit, notePatterns } from "./edits.js";
import { blockersOf, noteFallbacks } from "./fallbacks.js";
import { remember } from "./memo.js";
import { type Facts, policyReadsIdentity, residualOf, residualSteps } from "./residual-condition.js";
import type { ResourceMove } from "./resource-moves.js";
import type { Work } from "./work.js";

/** All that some holders hold, each thing once. */
export interface Holdings {
  grantSets: ReadonlySet<GrantSet>;
  /** Each with a number of its own. */
  policies: ReadonlyMap<CompiledPolicy, number>;
}

export function* gatherHoldings(holders: readonly Holder[]): Work<Holdings> {
  const grantSets = new Set<GrantSet>();
  const policies = new Map<CompiledPolicy, number>();
  for (const holder of holders) {
    for (const grantSet of setsInForce(holder)) {
      if (grantSets.has(grantSet)) continue;
      grantSets.add(grantSet);
      for (const { policy } of grantSet.all) if (!policies.has(policy)) policies.set(policy, policies.size);
      yield;
    }
  }
  return { grantSets, policies };
}

export function* findFocus(
  account: AccountFacts,
  deltas: readonly AccessDelta[],
  resourceMoves: readonly ResourceMove[],
  holdings: Holdings,
  budget: Budget,
): Work<Focus> {
  const finder = new FocusFinder(account, holdings, budget);
  for (const delta of deltas) {
    finder.noteGrants(delta);
    finder.noteIdentity(delta);
    yield;
  }
  for (const move of resourceMoves) {
    finder.noteClassChange(move);
    yield;
  }
  const moves = resourceMoves.filter(({ before, after }) => before.projectId !== after.projectId);
  finder.noteProjects("out", new Set(moves.map((move) => move.before.projectId)));
  finder.noteProjects("in", new Set(moves.map((move) => move.after.projectId)));
  noteFallbacks(finder.focus, account, deltas, [...holdings.policies.keys()]);
  return finder.focus;
}

class FocusFinder {
  readonly focus = emptyFocus();
  private readonly seen = new Set<string>();
  private readonly account: AccountFacts;
  private readonly holdings: Holdings;
  private readonly budget: Budget;

  constructor(account: AccountFacts, holdings: Holdings, budget: Budget) {
    this.account = account;
    this.holdings = holdings;
    this.budget = budget;
  }

  noteGrants(delta: AccessDelta): void {
    const before = setsInForce(delta.before);
    const after = setsInForce(delta.after);
    const removed = before.filter((grantSet) => !after.includes(grantSet));
    const added = after.filter((grantSet) => !before.includes(grantSet));
    if (removed.length + added.length === 0) return;
    const scopes = new Map<string, { was: CompiledPolicy[]; is: CompiledPolicy[] }>();
    const scopeOf = ({ projectId, region }: Grant) => {
      this.budget.spend(4);
      return remember(scopes, projectId ?? `:${region ?? ""}`, () => ({ was: [], is: [] }));
    };
    for (const { all } of removed) for (const grant of all) scopeOf(grant).was.push(grant.policy);
    for (const { all } of added) for (const grant of all) scopeOf(grant).is.push(grant.policy);
    for (const { was, is } of scopes.values()) {
      const gone = was.filter((policy) => !is.includes(policy));
      const come = is.filter((policy) => !was.includes(policy));
      if (gone.length + come.length > 0) this.noteReplacement(gone, come);
    }
  }

  noteIdentity(delta: AccessDelta): void {
    if (isSameIdentity(delta)) return;
    const { before, after } = delta;
    const grants = [...setsInForce(before), ...setsInForce(after)].filter(readsIdentity).flatMap(({ all }) => all);
    const readers = new Set(grants.map((grant) => grant.policy).filter(policyReadsIdentity));
    const factsOf = ({ user }: Holder): Facts => ({ account: this.account, user, target: null });
    this.noteFacts(readers, factsOf(before), factsOf(after));
  }

  noteClassChange({ before, after }: ResourceMove): void {
    if (
      before.resourceClass === after.resourceClass ||
      !this.isNew(`resourceClass ${before.resourceClass.id} ${after.resourceClass.id}`)
    )
      return;
    this.noteFacts(this.holdings.policies.keys(), before.resourceClass.facts, after.resourceClass.facts);
  }

  noteProjects(way: "in" | "out", projectIds: ReadonlySet<string | null>): void {
    if (projectIds.size === 0) return;
    for (const { all } of this.holdings.grantSets) {
      for (const { policy, projectId } of all) {
        if (!projectIds.has(projectId)) continue;
        this.noteReplacement(way === "out" ? [policy] : [], way === "in" ? [policy] : []);
      }
    }
  }

  private noteReplacement(removed: readonly CompiledPolicy[], added: readonly CompiledPolicy[]): void {
    const numberOf = (policy: CompiledPolicy) => this.holdings.policies.get(policy);
    if (this.isNew(`${removed.map(numberOf)} ${added.map(numberOf)}`))
      noteEdit(this.focus, removed, added, this.budget);
  }

  private noteFacts(policies: Iterable<CompiledPolicy>, before: Facts, after: Facts): void {
    for (const policy of policies) {
      for (const statement of [...policy.statements, ...blockersOf(policy).statements]) {
        this.budget.spend(2 * residualSteps(statement));
        const was = residualOf(statement, before);
        const is = residualOf(statement, after);
        if (was?.key === is?.key) continue;
        this.budget.spend(statement.actions.length);
        if (was) notePatterns(this.focus, "out", statement.effect, statement.actions);
        if (is) notePatterns(this.focus, "in", statement.effect, statement.actions);
      }
    }
  }

  private isNew(key: string): boolean {
    return this.seen.size < this.seen.add(key).size;
  }
}
