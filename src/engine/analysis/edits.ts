import type { CompiledPolicy, CompiledStatement } from "../model.js";
import type { Budget } from "./budget.js";
import { remember } from "./memo.js";
import { residualOf } from "./residual-condition.js";

/** Patterns whose actions a change may give, and may take away. It leaves every other action as it was. */
export interface Focus {
  gaining: Set<string>;
  losing: Set<string>;
}

export function emptyFocus(): Focus {
  return { gaining: new Set(), losing: new Set() };
}

export function wholeFocus(focus: Focus): string[] {
  return [...new Set([...focus.gaining, ...focus.losing])];
}

/** Notes patterns of a statement that come into force, or go out of it. */
export function notePatterns(
  focus: Focus,
  way: "in" | "out",
  effect: CompiledStatement["effect"],
  patterns: readonly string[],
): void {
  const side = (way === "in") === (effect === "Allow") ? focus.gaining : focus.losing;
  for (const pattern of patterns) side.add(pattern);
}

/** Notes what differs when some policies are replaced by others in one scope. */
export function noteEdit(
  focus: Focus,
  removed: readonly CompiledPolicy[],
  added: readonly CompiledPolicy[],
  budget: Budget,
): void {
  for (const [way, policies, others] of [["out", removed, added] as const, ["in", added, removed] as const]) {
    const kept = new Map<string, Set<string>>();
    const keptAlike = (statement: CompiledStatement): Set<string> => {
      const key = `${statement.effect} ${residualOf(statement, null)?.key}`;
      budget.spend(4 + key.length / 32 + statement.actions.length);
      return remember(kept, key, () => new Set());
    };
    for (const policy of others) {
      for (const statement of policy.statements) {
        const alike = keptAlike(statement);
        for (const pattern of statement.actions) alike.add(pattern);
      }
    }
    for (const policy of policies) {
      for (const statement of policy.statements) {
        const alike = keptAlike(statement);
        const changed = statement.actions.filter((pattern) => !alike.has(pattern));
        notePatterns(focus, way, statement.effect, changed);
      }
    }
  }
}
