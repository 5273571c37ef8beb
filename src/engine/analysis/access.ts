import type { CompiledPolicy } from "../model.js";
import { type ActionSet, type ActionSpace, without } from "./action-space.js";
import type { Budget } from "./budget.js";
import {
  ALWAYS,
  type Facts,
  implies,
  type ResidualCondition,
  residualOf,
  residualSteps,
} from "./residual-condition.js";

/** Actions that are allowed, or denied, only when a condition holds. */
export interface Rule {
  condition: ResidualCondition;
  actions: ActionSet;
}

/** What some statements say of the actions in focus. */
export interface Access {
  allow: ActionSet;
  deny: ActionSet;
  conditionalAllows: readonly Rule[];
  conditionalDenies: readonly Rule[];
}

const NO_RULES: readonly Rule[] = [];

/** The only Access that says nothing, so `===` tests for it. */
export const NO_ACCESS: Access = { allow: 0n, deny: 0n, conditionalAllows: NO_RULES, conditionalDenies: NO_RULES };

export function accessOf(policy: CompiledPolicy, facts: Facts | null, space: ActionSpace, budget: Budget): Access {
  let access = NO_ACCESS;
  for (const statement of policy.statements) {
    const actions = space.setOf(statement.actions);
    budget.spend(actions === 0n ? 1 : residualSteps(statement) + space.atoms.length / 256);
    const condition = actions === 0n ? null : residualOf(statement, facts);
    if (!condition) continue;
    const isAllow = statement.effect === "Allow";
    const said =
      condition === ALWAYS
        ? { [isAllow ? "allow" : "deny"]: actions }
        : { [isAllow ? "conditionalAllows" : "conditionalDenies"]: [{ condition, actions }] };
    access = combine(access, { ...NO_ACCESS, ...said });
  }
  return access;
}

export function combine(a: Access, b: Access): Access {
  if (a === NO_ACCESS) return b;
  if (b === NO_ACCESS || a === b) return a;
  return {
    allow: union(a.allow, b.allow),
    deny: union(a.deny, b.deny),
    conditionalAllows: join(a.conditionalAllows, b.conditionalAllows),
    conditionalDenies: join(a.conditionalDenies, b.conditionalDenies),
  };
}

const union = (a: ActionSet, b: ActionSet): ActionSet => (a === 0n ? b : b === 0n ? a : a | b);

function join(a: readonly Rule[], b: readonly Rule[]): readonly Rule[] {
  if (a.length === 0) return b;
  return b.length === 0 ? a : [...new Set([...a, ...b])];
}

/** The same, but silent on the `excluded` actions. */
export function exclude(access: Access, excluded: ActionSet): Access {
  const named = namedBy(access);
  if ((named & excluded) === 0n) return access;
  if (without(named, excluded) === 0n) return NO_ACCESS;
  const narrow = (rules: readonly Rule[]): Rule[] =>
    rules
      .map(({ condition, actions }) => ({ condition, actions: without(actions, excluded) }))
      .filter((rule) => rule.actions !== 0n);
  return {
    allow: without(access.allow, excluded),
    deny: without(access.deny, excluded),
    conditionalAllows: narrow(access.conditionalAllows),
    conditionalDenies: narrow(access.conditionalDenies),
  };
}

export function countRules(access: Access): number {
  return access.conditionalAllows.length + access.conditionalDenies.length;
}

/** `base` and the actions of all the rules, whatever their conditions. */
export function actionsOf(rules: readonly Rule[], base: ActionSet = 0n): ActionSet {
  let all = base;
  for (const rule of rules) all = union(all, rule.actions);
  return all;
}

/** `base` and the actions of the rules that apply whenever `condition` does. */
export function actionsUnder(condition: ResidualCondition, rules: readonly Rule[], base: ActionSet = 0n): ActionSet {
  let all = base;
  for (const rule of rules) if (implies(condition, rule.condition)) all |= rule.actions;
  return all;
}

export function namedBy(access: Access): ActionSet {
  return actionsOf(access.conditionalAllows, actionsOf(access.conditionalDenies, union(access.allow, access.deny)));
}

/** The actions of which the two may say different things. */
export function disputed(a: Access, b: Access): ActionSet {
  if (a === b) return 0n;
  const plain = (a.allow ^ b.allow) | (a.deny ^ b.deny);
  if (countRules(a) + countRules(b) === 0) return plain;
  const unshared = new Set([...a.conditionalAllows, ...a.conditionalDenies]);
  for (const rule of [...b.conditionalAllows, ...b.conditionalDenies]) if (!unshared.delete(rule)) unshared.add(rule);
  return actionsOf([...unshared], plain);
}
