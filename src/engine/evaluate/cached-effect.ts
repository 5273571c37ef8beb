import { ACTION_TABLE_SIZE } from "../action.js";
import type { Action, CompiledPolicy, CompiledStatement } from "../model.js";
import { statementsFor } from "./compile.js";

/** What a policy says of an action before the target and the context are looked at. They are bits, so that `|` combines them. */
export const CachedEffect = { unknown: 0, silent: 1, allows: 2, denies: 4, depends: 8 } as const;

const MIN_SLOTS = 64;
/** Bounds the memory of a policy with a wide, conditional statement, whatever actions are asked about. */
const MAX_STATEMENT_LISTS = 128;

/** Remembered by slot, so `action` must be of the present epoch: see `refreshAction`. */
export function cachedEffectOn(policy: CompiledPolicy, action: Action): number {
  const { effects } = policy;
  const known =
    policy.epoch === action.epoch && action.slot < effects.length ? effects[action.slot] : CachedEffect.unknown;
  return known || remember(policy, action);
}

/** `statementsFor`, remembered by slot. Call `cachedEffectOn` first, which brings the policy to the action's epoch. */
export function cachedStatementsFor(policy: CompiledPolicy, action: Action): readonly CompiledStatement[] {
  policy.statementsBySlot ??= new Map();
  const known = policy.statementsBySlot.get(action.slot);
  if (known) return known;
  const statements = statementsFor(policy, action);
  if (policy.statementsBySlot.size === MAX_STATEMENT_LISTS) policy.statementsBySlot.clear();
  policy.statementsBySlot.set(action.slot, statements);
  return statements;
}

function remember(policy: CompiledPolicy, action: Action): number {
  const isCurrent = policy.epoch === action.epoch;
  if (!isCurrent || action.slot >= policy.effects.length) {
    const effects = new Uint8Array(Math.min(ACTION_TABLE_SIZE, Math.max(MIN_SLOTS, 2 * action.slot)));
    if (isCurrent) effects.set(policy.effects);
    else policy.statementsBySlot = null;
    policy.effects = effects;
    policy.epoch = action.epoch;
  }
  const cached = findEffect(policy, action);
  policy.effects[action.slot] = cached;
  return cached;
}

function findEffect(policy: CompiledPolicy, action: Action): number {
  const statements = statementsFor(policy, action);
  if (statements.length === 0) return CachedEffect.silent;
  const plain = statements.filter(({ resources, clauses }) => resources === null && clauses.length === 0);
  if (plain.some(({ effect }) => effect === "Deny")) return CachedEffect.denies;
  return plain.length === statements.length ? CachedEffect.allows : CachedEffect.depends;
}
