import { matchGlob } from "../glob.js";
import { ADDRESS_KEY, SERVICE_KEY, TIME_KEY } from "../keys.js";
import type { AccountFacts, Clause, CompiledPolicy, Fallback } from "../model.js";
import { parseOperator } from "../operators.js";
import { type Access, actionsOf, actionsUnder, combine, countRules, exclude, NO_ACCESS, type Rule } from "./access.js";
import type { AccessDelta, Holder } from "./access-delta.js";
import { type ActionSet, type ActionSpace, without } from "./action-space.js";
import { type Difference, differenceOf, type Sides } from "./difference.js";
import { type Focus, wholeFocus } from "./edits.js";
import { remember } from "./memo.js";
import { ALWAYS, type ResidualCondition } from "./residual-condition.js";

// The API lets some actions through by a fallback, where no statement matches the action itself. The analysis takes
// "this action, by that fallback" for one more action. It is allowed by what allows the fallback, and denied by what
// denies either. Each fallback has a layer of bits for these, above the bits of the plain actions.

/** The kind of value that the API's own guards have under these keys. Under any other they have text, or nothing. */
const KINDS: Record<string, string> = {
  [TIME_KEY]: "date",
  [ADDRESS_KEY]: "ip",
  "g:mfapresent": "bool",
  "g:mfaage": "number",
};

function mayFail({ operator, key }: Clause): boolean {
  const kind = parseOperator(operator)?.kind;
  return kind !== "null" && kind !== (KINDS[key] ?? "string");
}

const blockers = new WeakMap<CompiledPolicy, CompiledPolicy>();

/** An Allow that cannot be evaluated stops a fallback as a Deny does. These are a policy's such Allows, as Denies. */
export function blockersOf(policy: CompiledPolicy): CompiledPolicy {
  return remember(blockers, policy, () => ({
    ...policy,
    statements: policy.statements
      .filter(({ effect, clauses }) => effect === "Allow" && clauses.some(mayFail))
      .map((statement) => ({ ...statement, effect: "Deny" })),
  }));
}

const matchesAny = (patterns: Iterable<string>, action: string): boolean =>
  [...patterns].some((pattern) => matchGlob(pattern, action));

/** The fallbacks that someone with some of these policies could use. */
export function fallbacksInPlay(account: AccountFacts, policies: Iterable<CompiledPolicy>): Fallback[] {
  const allows = [...policies].flatMap(({ statements }) => statements.filter(({ effect }) => effect === "Allow"));
  return (account.vocabulary.fallbacks ?? []).filter(
    ({ needs }) => needs === null || allows.some(({ actions }) => matchesAny(actions, needs)),
  );
}

/** Adds to the focus what the change may give or take by a fallback. */
export function noteFallbacks(
  focus: Focus,
  account: AccountFacts,
  deltas: readonly AccessDelta[],
  policies: readonly CompiledPolicy[],
): void {
  const blocked = policies.flatMap((policy) => blockersOf(policy).statements).flatMap(({ actions }) => actions);
  const changed = wholeFocus(focus);
  const isTakeover = deltas.some((delta) => delta.isTakeover);
  for (const { needs, actions, isSelfService } of fallbacksInPlay(account, policies)) {
    const unblocked = actions.filter((action) => matchesAny(blocked, action) && matchesAny(changed, action));
    for (const side of [focus.gaining, focus.losing]) {
      const isAll = needs === null ? isSelfService && isTakeover : matchesAny(side, needs);
      for (const action of isAll ? actions : unblocked) side.add(action);
    }
  }
}

/**
 * What is open to every user is gained when a Deny of it goes, and by taking over a user who lacks that Deny. It is
 * no gain that a user comes to exist, or is enabled.
 */
export function withDefaults(delta: AccessDelta): AccessDelta {
  const { before, after } = delta;
  if (delta.isTakeover) return { ...delta, after: { ...after, defaults: "selfService" } };
  if (!before.user?.enabled || !after.user?.enabled) return delta;
  return { ...delta, before: { ...before, defaults: "all" }, after: { ...after, defaults: "all" } };
}

const byFallback = new WeakMap<ResidualCondition, Map<string, ResidualCondition>>();

/** The service's name is that of the action being decided, so a condition on it means something else for a fallback. */
function conditionFor(needs: string, condition: ResidualCondition): ResidualCondition {
  if (!condition.key.toLowerCase().includes(SERVICE_KEY)) return condition;
  const marked = (texts: ReadonlySet<string>) => new Set([...texts].map((text) => `${needs} ${text}`));
  return remember(
    remember(byFallback, condition, () => new Map()),
    needs,
    () => ({
      ...condition,
      key: `${needs} ${condition.key}`,
      clauses: marked(condition.clauses),
      resources: condition.resources && marked(condition.resources),
    }),
  );
}

interface Layer extends Fallback {
  /** The plain actions that it stands in for, and the plain action that it needs. */
  covered: ActionSet;
  needed: ActionSet;
  shift: bigint;
}

/** Each fallback with the lists of patterns that a space must be built from to have a layer for it. */
export function listsOf(fallbacks: readonly Fallback[]): (Fallback & { needsList: readonly string[] })[] {
  return fallbacks.map((fallback) => ({ ...fallback, needsList: fallback.needs === null ? [] : [fallback.needs] }));
}

/** The layers of one space. */
export class FallbackLayers {
  private readonly layers: Layer[];
  private readonly plain: ActionSet;
  /** The bits of all layers. */
  private readonly bits: ActionSet;

  constructor(space: ActionSpace, fallbacks: ReturnType<typeof listsOf>) {
    this.plain = space.all;
    this.layers = fallbacks
      .filter(({ actions }) => space.setOf(actions) !== 0n)
      .map((fallback, index) => ({
        ...fallback,
        covered: space.setOf(fallback.actions),
        needed: space.setOf(fallback.needsList),
        shift: BigInt((index + 1) * space.atoms.length),
      }));
    this.bits = this.raise(space.all);
  }

  /** What a holder has before any grant. */
  defaultsOf({ defaults }: Holder): Access {
    if (!defaults) return NO_ACCESS;
    const open = this.layers.filter(({ needs, isSelfService }) => !needs && (isSelfService || defaults === "all"));
    const allow = open.reduce((all, { covered, shift }) => all | (covered << shift), 0n);
    return allow === 0n ? NO_ACCESS : { ...NO_ACCESS, allow };
  }

  /** Adds the layers to what one policy says in one scope. `blocking` is what its blockers say there. */
  extend(access: Access, blocking: Access): Access {
    if (access === NO_ACCESS && blocking === NO_ACCESS) return access;
    const denying = combine(access, blocking);
    const raised = denying.conditionalDenies.map((rule) => ({ ...rule, actions: this.raise(rule.actions) }));
    const more = {
      allow: 0n,
      deny: this.raise(denying.deny),
      conditionalAllows: [] as Rule[],
      conditionalDenies: raised.filter((rule) => rule.actions !== 0n),
    };
    for (const { needs, needed, covered, shift } of this.layers) {
      if (needs === null) continue;
      const actions = covered << shift;
      const onFallback = (rules: readonly Rule[]): Rule[] =>
        rules
          .filter((rule) => (rule.actions & needed) !== 0n)
          .map(({ condition }) => ({ condition: conditionFor(needs, condition), actions }));
      if ((access.allow & needed) !== 0n) more.allow |= actions;
      if ((access.deny & needed) !== 0n) more.deny |= actions;
      more.conditionalAllows.push(...onFallback(access.conditionalAllows));
      more.conditionalDenies.push(...onFallback(access.conditionalDenies));
    }
    const isSilent = more.allow + more.deny === 0n && !more.conditionalAllows[0] && !more.conditionalDenies[0];
    return isSilent ? access : combine(access, more);
  }

  /** Whoever may do an action has all that a fallback for it could give. */
  withImplied(set: ActionSet): ActionSet {
    return set | this.raise(set);
  }

  /** The part of a gain under a condition that is more than a second way to what was surely allowed before. */
  newTo(before: Access, { condition, actions }: Rule): ActionSet {
    if ((actions & this.bits) === 0n) return actions;
    const allowed = actionsUnder(condition, before.conditionalAllows, before.allow);
    return without(actions, this.raise(without(allowed, actionsOf(before.conditionalDenies, before.deny))));
  }

  /** Plain actions, with or without a fallback. */
  flatten(set: ActionSet): ActionSet {
    return this.layers.reduce((all, { shift }) => all | (set >> shift), set) & this.plain;
  }

  /** In plain actions: those that are gained or lost themselves, and those for which a fallback is. */
  differenceOf(sides: Sides): Difference {
    const whole = differenceOf(sides);
    if (((whole.gained | whole.lost) & this.bits) === 0n) return whole;
    const plain = differenceOf({ before: exclude(sides.before, this.bits), after: exclude(sides.after, this.bits) });
    const gained = this.newTo(sides.before, { condition: ALWAYS, actions: whole.gained });
    const lost = this.newTo(sides.after, { condition: ALWAYS, actions: whole.lost });
    const doubtful = countRules(sides.before) + countRules(sides.after) > 0 ? this.bits : 0n;
    const unsure =
      without(this.flatten(gained & doubtful), plain.gained) | without(this.flatten(lost & doubtful), plain.lost);
    return { gained: this.flatten(gained), lost: this.flatten(lost), exact: plain.exact && unsure === 0n };
  }

  private raise(set: ActionSet): ActionSet {
    return set === 0n ? set : this.layers.reduce((all, { covered, shift }) => all | ((set & covered) << shift), 0n);
  }
}
