import { ACTION_TABLE_SIZE } from "../action.js";
import type { Action, CompiledPolicy } from "../model.js";
import { statementsFor } from "./compile.js";

/** What a policy says of an action before the target and the context are looked at. They are bits, so that `|` combines them. */
export const Stance = { unknown: 0, silent: 1, allows: 2, denies: 4, depends: 8 } as const;

const MIN_SLOTS = 64;

/** Remembered by slot, so `action` must be of the present epoch: see `refreshAction`. */
export function stanceOn(policy: CompiledPolicy, action: Action): number {
  const { stances } = policy;
  const known = policy.epoch === action.epoch && action.slot < stances.length ? stances[action.slot] : Stance.unknown;
  return known || remember(policy, action);
}

function remember(policy: CompiledPolicy, action: Action): number {
  const isCurrent = policy.epoch === action.epoch;
  if (!isCurrent || action.slot >= policy.stances.length) {
    const stances = new Uint8Array(Math.min(ACTION_TABLE_SIZE, Math.max(MIN_SLOTS, 2 * action.slot)));
    if (isCurrent) stances.set(policy.stances);
    policy.stances = stances;
    policy.epoch = action.epoch;
  }
  const stance = findStance(policy, action);
  policy.stances[action.slot] = stance;
  return stance;
}

function findStance(policy: CompiledPolicy, action: Action): number {
  const statements = statementsFor(policy, action);
  if (statements.length === 0) return Stance.silent;
  const plain = statements.filter(({ resources, clauses }) => resources === null && clauses.length === 0);
  if (plain.some(({ effect }) => effect === "Deny")) return Stance.denies;
  return plain.length === statements.length ? Stance.allows : Stance.depends;
}
