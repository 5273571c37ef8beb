import { matchesAction, parseAction } from "../action.js";
import { isServerKey, SERVER_KEYS } from "../keys.js";
import { holdsWhenAbsent } from "../operators.js";
import { foldCase } from "../text.js";
import type { ReadClause } from "./conditions.js";
import type { Report } from "./report.js";
import type { ReadStatement } from "./structure.js";
import { nearest } from "./suggest.js";
import { quote } from "./tree.js";

const ESCALATING = ["iam:permissions:escalate", "eps:permissions:escalate"].flatMap((name) => parseAction(name) ?? []);
const MFA_KEY = "g:MFAPresent";
const TAG_KEY = "g:ResourceTag/";
const KNOWN_KEYS = [...SERVER_KEYS, MFA_KEY, "g:MFAAge", "g:SourceIp"];

/** Warns of what is valid, but likely to allow more or deny less than its author thinks. */
export function warnOfRisks(statements: readonly ReadStatement[], report: Report): void {
  warnOfWideAllows(statements, report);
  for (const { effect, clauses } of statements) {
    const testedForAbsence = new Set(
      clauses.flatMap(({ operator, key }) => (operator.kind === "null" ? [foldCase(key)] : [])),
    );
    for (const clause of clauses) {
      const isMisspelled = warnOfMisspelledKey(clause, report);
      warnOfWildcardInLike(clause, report);
      if (effect === "Deny" && !isMisspelled && !testedForAbsence.has(foldCase(clause.key))) {
        warnOfFragileDeny(clause, report);
      }
    }
  }
}

function warnOfWideAllows(statements: readonly ReadStatement[], report: Report): void {
  const denied = statements.flatMap((each) => (each.effect === "Deny" && !each.restriction ? each.actions : []));
  const open = ESCALATING.filter((action) => !denied.some(({ pattern }) => matchesAction(pattern, action)));
  for (const { text, pattern, place } of statements.flatMap((each) => (each.effect === "Allow" ? each.actions : []))) {
    if (/^[*:]+$/.test(pattern)) {
      report.add("ALLOWS_EVERYTHING", place, `"${text}" allows every action of every service, future ones too.`);
    }
    const taken = pattern.includes("*") ? open.filter((action) => matchesAction(pattern, action)) : [];
    if (taken.length === 0) continue;
    const names = taken.map((action) => action.name).join(" and ");
    const message = `"${text}" takes in ${names}: granted account-wide, it lets users hand out what they do not hold.`;
    report.add("ALLOWS_ESCALATION", place, `${message} Add a Deny if that is not meant.`);
  }
}

function warnOfMisspelledKey({ key, keyPlace }: ReadClause, report: Report): boolean {
  const folded = foldCase(key);
  if (!/^g[:：]/.test(folded) || isServerKey(folded) || report.isFull("UNKNOWN_CONDITION_KEY")) return false;
  if (KNOWN_KEYS.some((known) => foldCase(known) === folded)) return false;
  const [, head, tag] = /^(.{3,16}?)[/:](.{1,128})$/.exec(key) ?? [];
  const meant = head && nearest(`${head}/`, [TAG_KEY], 3) ? TAG_KEY + tag : nearest(key, KNOWN_KEYS, 3);
  if (meant) {
    const message = `The server does not set ${quote(key)}, so only a request's context can.`;
    report.add("UNKNOWN_CONDITION_KEY", keyPlace, message, meant);
  }
  return meant !== undefined;
}

function warnOfWildcardInLike({ operatorName, values }: ReadClause, report: Report): void {
  if (!operatorName.includes("Like")) return;
  for (const { text, place } of values) {
    if (!text.includes("*")) continue;
    const message = `${operatorName} means "contains", and takes the "*" in ${quote(text)} literally.`;
    report.add("WILDCARD_IN_LIKE", place, message, operatorName.replace("Like", "Match"));
  }
}

function warnOfFragileDeny({ operator, operatorName, key, keyPlace }: ReadClause, report: Report): void {
  const folded = foldCase(key);
  if (isServerKey(folded) || folded === foldCase(MFA_KEY) || holdsWhenAbsent(operator)) return;
  const message = `This Deny does not apply to a request whose context lacks ${quote(key)}.`;
  report.add("DENY_NEEDS_CONTEXT", keyPlace, message, `${operatorName}IfExists`);
}
