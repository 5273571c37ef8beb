import { scopesOf } from "../evaluate/grants.js";
import type { AccountFacts, CompiledPolicy, Grant, UserFacts } from "../model.js";
import { type Access, accessOf, combine, countRules, exclude, NO_ACCESS } from "./access.js";
import { type Holder, setsInForce } from "./access-delta.js";
import { type ActionSet, type ActionSpace, buildSpace } from "./action-space.js";
import { Budget } from "./budget.js";
import { blockersOf, FallbackLayers, fallbacksInPlay, listsOf } from "./fallbacks.js";
import { remember } from "./memo.js";
import { type Facts, policyReadsIdentity } from "./residual-condition.js";
import type { ResourcePosition } from "./resource-moves.js";
import type { Work } from "./work.js";

/** A holder's access in each scope. Scopes that say nothing of the focus are left out. */
export interface AccessByScope {
  account: Access;
  byRegion: ReadonlyMap<string, Access>;
  byProject: ReadonlyMap<string, Access>;
}

type Scope = "account" | "region" | "project";

const WALK_ALLOWANCE = 7;
const BYTES_PER_STEP = 3;

/** Going through holders and places grows with the account and not with the patterns, so it has a larger budget. */
export function walkBudget(budget: Budget): Budget {
  return new Budget(budget.steps * WALK_ALLOWANCE);
}

export function* createCalculator(
  account: AccountFacts,
  focus: readonly string[],
  policies: Iterable<CompiledPolicy>,
  budgets: { space: Budget; walk: Budget },
): Work<AccessCalculator> {
  const beyond = (scope: "region" | "project"): string[] =>
    [...new Set(["iam", ...account.vocabulary.globalServices])]
      .filter((service) => !scopesOf(service, account.vocabulary)[scope])
      .map((service) => `${service}:*:*`);
  const region = beyond("region");
  const project = beyond("project");
  const inPlay = [...policies];
  const lists = inPlay.flatMap((policy) => policy.statements.map((statement) => statement.actions));
  const fallbacks = listsOf(fallbacksInPlay(account, inPlay));
  const space = yield* buildSpace(
    [...focus, ...fallbacks.flatMap(({ needsList }) => needsList)],
    [region, project, focus, ...fallbacks.flatMap(({ actions, needsList }) => [actions, needsList]), ...lists],
    budgets.space,
  );
  return new AccessCalculator(
    account,
    space,
    new FallbackLayers(space, fallbacks),
    { region: space.setOf(region), project: space.setOf(project) },
    budgets.walk,
  );
}

/** Turns grants into sets of one space, each policy once. */
export class AccessCalculator {
  readonly space: ActionSpace;
  readonly fallbacks: FallbackLayers;
  private readonly outOfReach: Record<"region" | "project", ActionSet>;
  private readonly anywhere: Facts;
  private readonly budget: Budget;
  /** The cost of one operation on a set. */
  private readonly setSteps: number;
  private readonly cache = new Map<Facts, Map<CompiledPolicy, Record<Scope, Access>>>();

  constructor(
    account: AccountFacts,
    space: ActionSpace,
    fallbacks: FallbackLayers,
    outOfReach: AccessCalculator["outOfReach"],
    budget: Budget,
  ) {
    this.space = space;
    this.fallbacks = fallbacks;
    this.outOfReach = outOfReach;
    this.anywhere = { account, user: null, target: null };
    this.budget = budget;
    this.setSteps = 1 + space.atoms.length / 2048;
  }

  /** Pays for weighing these against one another, which sets each conditional rule against all the others. */
  charge(...sides: Access[]): void {
    let rules = 0;
    let longest = 0;
    for (const side of sides) {
      if (countRules(side) === 0) continue;
      for (const { condition } of [...side.conditionalAllows, ...side.conditionalDenies]) {
        rules++;
        longest = Math.max(longest, condition.clauses.size + (condition.resources?.size ?? 0));
      }
    }
    this.budget.spend((12 + 12 * rules) * this.setSteps + (rules * rules * (longest + this.setSteps)) / 2);
  }

  /** Pays for looking at some scopes or places without weighing them. */
  chargeVisits(count: number): void {
    this.budget.spend(2 * count);
  }

  /** Pays for what is kept by its size, so that the budget runs out before the memory does. */
  chargeMemory(bytes: number): void {
    this.budget.spend(bytes / BYTES_PER_STEP);
  }

  accessByScope(holder: Holder): AccessByScope {
    let account = this.fallbacks.defaultsOf(holder);
    const byRegion = new Map<string, Access>();
    const byProject = new Map<string, Access>();
    const add = (scopes: Map<string, Access>, name: string, grants: readonly Grant[], scope: Scope): void => {
      const access = this.addGrants(scopes.get(name) ?? NO_ACCESS, grants, scope, holder.user, this.anywhere);
      if (access !== NO_ACCESS) scopes.set(name, access);
    };
    for (const grantSet of setsInForce(holder)) {
      account = this.addGrants(account, grantSet.account, "account", holder.user, this.anywhere);
      for (const [region, grants] of grantSet.byRegion) add(byRegion, region, grants, "region");
      for (const [projectId, grants] of grantSet.byProject) add(byProject, projectId, grants, "project");
    }
    return { account, byRegion, byProject };
  }

  accessOn(holder: Holder, { projectId, region, resourceClass }: ResourcePosition): Access {
    let access = NO_ACCESS;
    for (const grantSet of setsInForce(holder)) {
      this.budget.spend(2);
      const inRegion = region === null ? undefined : grantSet.byRegion.get(region);
      const inProject = projectId === null ? undefined : grantSet.byProject.get(projectId);
      access = this.addGrants(access, grantSet.account, "account", holder.user, resourceClass.facts);
      if (inRegion) access = this.addGrants(access, inRegion, "region", holder.user, resourceClass.facts);
      if (inProject) access = this.addGrants(access, inProject, "project", holder.user, resourceClass.facts);
    }
    return access;
  }

  private addGrants(
    base: Access,
    grants: readonly Grant[],
    scope: Scope,
    user: UserFacts | null,
    facts: Facts,
  ): Access {
    let access = base;
    for (const { policy } of grants) {
      access = combine(access, this.granted(policy, user, facts)[scope]);
      this.budget.spend(2 * this.setSteps + countRules(access));
    }
    return access;
  }

  private granted(policy: CompiledPolicy, user: UserFacts | null, facts: Facts): Record<Scope, Access> {
    if (user && policyReadsIdentity(policy)) return this.inEachScope(policy, { ...facts, user });
    const byPolicy = remember(this.cache, facts, () => new Map());
    return byPolicy.get(policy) ?? remember(byPolicy, policy, () => this.inEachScope(policy, facts));
  }

  private inEachScope(policy: CompiledPolicy, facts: Facts): Record<Scope, Access> {
    const account = accessOf(policy, facts, this.space, this.budget);
    this.budget.spend((32 + 16 * countRules(account)) * this.setSteps);
    const blocking = accessOf(blockersOf(policy), facts, this.space, this.budget);
    // An action and its fallback may count in different scopes, so the layers are added last.
    const within = (outOfReach: ActionSet) =>
      this.fallbacks.extend(exclude(account, outOfReach), exclude(blocking, outOfReach));
    return { account: within(0n), region: within(this.outOfReach.region), project: within(this.outOfReach.project) };
  }
}
