import { isCovered } from "../analysis/action-space.js";
import { Budget, BudgetExceeded } from "../analysis/budget.js";
import { matchGlob } from "../glob.js";
import type { ReadAction } from "./actions.js";
import type { Report } from "./report.js";
import type { ReadStatement } from "./structure.js";
import { ROOT } from "./tree.js";

interface Rule extends ReadAction {
  effect: ReadStatement["effect"];
  /** 0 for none; otherwise equal for equal restrictions. */
  restriction: number;
  /** Of each part, what stands before its first wildcard and after its last. */
  ends: { head: string; tail: string; isLiteral: boolean }[];
}

/** Far below the default: these warnings are only advice, and are worked out whenever a policy is shown or saved. */
const STEPS = 300_000;

/** Warns of actions that could be removed without changing any decision. */
export function warnOfWaste(statements: readonly ReadStatement[], report: Report, budget = new Budget(STEPS)): void {
  const rules = withoutDuplicates(toRules(statements), report);
  const isCoveredBy = (rule: Rule, others: readonly Rule[]): boolean =>
    others.length > 0 &&
    isCovered(
      [rule.pattern],
      others.map((other) => other.pattern),
      budget,
    );
  // Of two patterns that cover each other, only one may be called needless.
  const needless = new Set<Rule>();
  try {
    for (const rule of rules) {
      const near = rules.filter((other) => other !== rule && mayCover(other, rule) && !needless.has(other));
      const denies = rule.effect === "Allow" ? near.filter((other) => other.effect === "Deny") : [];
      const peers = near.filter((other) => other.effect === rule.effect);
      if (!report.isFull("CANCELLED_ALLOW") && isCoveredBy(rule, denies)) {
        const message = `"${rule.text}" allows nothing: all of it is denied by ${nameOf(rule, denies)}.`;
        report.add("CANCELLED_ALLOW", rule.place, message);
      } else if (!report.isFull("COVERED_ACTION") && isCoveredBy(rule, peers)) {
        needless.add(rule);
        report.add(
          "COVERED_ACTION",
          rule.place,
          `"${rule.text}" adds nothing: it is covered by ${nameOf(rule, peers)}.`,
        );
      }
    }
  } catch (error) {
    if (!(error instanceof BudgetExceeded)) throw error;
    const message = "The patterns are too intricate to check them all for covered and cancelled actions.";
    report.add("ANALYSIS_INCOMPLETE", ROOT, message);
  }
}

function toRules(statements: readonly ReadStatement[]): Rule[] {
  const restrictions = [null, ...statements.map((statement) => statement.restriction)];
  return statements.flatMap(({ effect, actions, restriction: written }) => {
    const restriction = restrictions.indexOf(written);
    return actions.map((action) => ({ ...action, effect, restriction, ends: action.pattern.split(":").map(endsOf) }));
  });
}

function endsOf(part: string): Rule["ends"][number] {
  const pieces = part.split("*");
  return { head: pieces[0] ?? "", tail: pieces.at(-1) ?? "", isLiteral: pieces.length === 1 };
}

function withoutDuplicates(rules: readonly Rule[], report: Report): Rule[] {
  const firsts = new Map<string, Rule>();
  for (const rule of rules) {
    const key = `${rule.effect} ${rule.restriction} ${rule.pattern}`;
    const first = firsts.get(key);
    if (first) report.add("DUPLICATE_ACTION", rule.place, `"${rule.text}" is already at ${first.place.path}.`);
    else firsts.set(key, rule);
  }
  return [...firsts.values()];
}

/** A quick test that spares the algebra the patterns that plainly share no action with `rule`. */
function mayCover(other: Rule, rule: Rule): boolean {
  if (other.restriction !== 0 && other.restriction !== rule.restriction) return false;
  return other.ends.every((a, at) => {
    const b = rule.ends[at];
    if (!b || (a.isLiteral && b.isLiteral)) return a.head === b?.head;
    return (
      (a.head.startsWith(b.head) || b.head.startsWith(a.head)) && (a.tail.endsWith(b.tail) || b.tail.endsWith(a.tail))
    );
  });
}

/** Names one pattern that covers the rule alone, where that is plain to see. */
function nameOf(rule: Rule, others: readonly Rule[]): string {
  const parts = rule.pattern.split(":");
  const cover = others.find(({ pattern }) => pattern.split(":").every((part, at) => matchGlob(part, parts[at] ?? "")));
  return cover ? `"${cover.text}" at ${cover.place.path}` : "other patterns together";
}
