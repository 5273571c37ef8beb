import { matchesAction, parseAction } from "../action.js";
import { ACCOUNT_ID_KEY, DEFAULTED_KEYS, isServerKey, isUserKey, SERVER_KEYS } from "../keys.js";
import { holdsWhenAbsent } from "../operators.js";
import { foldCase } from "../text.js";
import { parseTemplate, replaceVariables, variablesIn } from "../variables.js";
import type { ReadClause } from "./conditions.js";
import type { Report } from "./report.js";
import type { ReadStatement } from "./structure.js";
import { nearest } from "./suggest.js";
import { type Place, quote } from "./tree.js";

const ESCALATING = ["iam:permissions:escalate", "eps:permissions:escalate"].flatMap((name) => parseAction(name) ?? []);
const MFA_KEY = "g:MFAPresent";
const TAG_KEYS = ["g:ResourceTag/", "g:PrincipalTag/"];
const KNOWN_KEYS = [...SERVER_KEYS, ...DEFAULTED_KEYS, MFA_KEY, "g:MFAAge", "g:SourceIp"];

/** A key in other brackets or in none, or with a default that is not in single quotes. */
const NEAR_VARIABLE =
  /(?:\$?[{(]{1,2} ?|\$)(\w{1,32}:\w{1,32}(?:(?<=Tag)\/[\w.-]+)?)(?: ?, ?["'‘“]?([^"'’”})]*)["'’”]?)? ?[})]{0,2}/gi;

/** Warns of what is valid, but likely to allow more or deny less than its author thinks. */
export function warnOfRisks(statements: readonly ReadStatement[], report: Report): void {
  warnOfWideAllows(statements, report);
  for (const { effect, patterns, clauses } of statements) {
    for (const { text, place } of patterns) {
      const head = text.split(":", 4).join(":");
      if (!head.includes("${")) warnOfVariables(text.slice(head.length + 1), `${head}:`, place, report);
      else
        report.add(
          "MALFORMED_VARIABLE",
          place,
          "A variable can stand only in a Resource's path. Here it is plain text.",
        );
    }
    const testedForAbsence = new Set(
      clauses.flatMap(({ operator, key }) => (operator.kind === "null" ? [foldCase(key)] : [])),
    );
    for (const clause of clauses) {
      const isMisspelled = warnOfMisspelledKey(clause, report);
      warnOfWildcardInLike(clause, report);
      for (const { text, place } of clause.values) warnOfVariables(text, "", place, report);
      if (clause.key.includes("${")) {
        report.add("MALFORMED_VARIABLE", clause.keyPlace, "A variable cannot stand in a key. Here it is plain text.");
      }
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

/** The key of the server's that this one is likely a misspelling of. */
function keyMeantBy(key: string): string | undefined {
  const folded = foldCase(key);
  if (!/^g[:：]/.test(folded) || isServerKey(folded) || isUserKey(folded)) return undefined;
  if (KNOWN_KEYS.some((known) => foldCase(known) === folded)) return undefined;
  const [, head, tag] = /^(.{3,16}?)[/:](.{1,128})$/.exec(key) ?? [];
  const prefix = head && (/^g.usertags?$/i.test(head) ? TAG_KEYS[1] : nearest(`${head}/`, TAG_KEYS, 3));
  return prefix
    ? prefix + tag
    : (nearest(key, KNOWN_KEYS, 3) ?? (folded === "g:externalid" ? "g:UserExternalId" : undefined));
}

function warnOfMisspelledKey({ key, keyPlace }: ReadClause, report: Report): boolean {
  const meant = report.isFull("UNKNOWN_CONDITION_KEY") ? undefined : keyMeantBy(key);
  if (meant) report.add("UNKNOWN_CONDITION_KEY", keyPlace, notSetByServer(key), meant);
  return meant !== undefined;
}

function notSetByServer(key: string): string {
  return `The server does not set ${quote(key)}, so only a request's context can.`;
}

/** A variable's key may also lack its "g:", or have AWS's prefix for it. */
function variableMeantBy(key: string): string | undefined {
  const asOwn = key.replace(/^(?:aws:)?(?=[^:]*$)/i, "g:");
  const known = KNOWN_KEYS.find((name) => foldCase(name) === foldCase(asOwn));
  return asOwn === key ? keyMeantBy(key) : (known ?? (/^g:\w+Tag\//i.test(asOwn) ? asOwn : undefined));
}

/** `head` is what stands before the text, and is repeated in a suggestion. */
function warnOfVariables(text: string, head: string, place: Place, report: Report): void {
  const template = parseTemplate(text, false);
  for (const { writtenKey } of report.isFull("UNKNOWN_CONDITION_KEY") ? [] : variablesIn(template)) {
    const meant = variableMeantBy(writtenKey);
    const mended = () =>
      head +
      replaceVariables(text, (whole, key) => (key === writtenKey ? whole.replace(key, () => `${meant}`) : whole));
    if (meant) report.add("UNKNOWN_CONDITION_KEY", place, notSetByServer(writtenKey), mended);
  }
  if (!isMalformed(text)) return;
  const message = `${quote(text)} has no well-formed variable where it seems to, and is plain text there.`;
  report.add(
    "MALFORMED_VARIABLE",
    place,
    `${message} Write \${key} or \${key, 'default'}, and \${$} for a "$".`,
    () => {
      const mended = text
        .normalize("NFKC")
        .replace(NEAR_VARIABLE, (_, key, fallback) => `\${${key}${fallback === undefined ? "" : `, '${fallback}'`}}`);
      return mended === text || isMalformed(mended) ? undefined : head + mended;
    },
  );
}

function isMalformed(text: string): boolean {
  // What follows an escaped "$" is plain on purpose.
  const plain = replaceVariables(text.replaceAll("${$}{", "_"), () => "_");
  return /\$\{|[$({]\s*g:\w/i.test(plain.normalize("NFKC"));
}

function warnOfWildcardInLike({ operatorName, values }: ReadClause, report: Report): void {
  if (!operatorName.includes("Like")) return;
  for (const { text, place } of values) {
    if (!replaceVariables(text, () => "").includes("*")) continue;
    const message = `${operatorName} means "contains", and takes the "*" in ${quote(text)} literally.`;
    report.add("WILDCARD_IN_LIKE", place, message, operatorName.replace("Like", "Match"));
  }
}

function warnOfFragileDeny({ operator, operatorName, key, keyPlace }: ReadClause, report: Report): void {
  const folded = foldCase(key);
  const isSetByServer = isServerKey(folded) || isUserKey(folded) || folded === ACCOUNT_ID_KEY;
  if (isSetByServer || folded === foldCase(MFA_KEY) || holdsWhenAbsent(operator)) return;
  const message = `This Deny does not apply to a request whose context lacks ${quote(key)}.`;
  report.add("DENY_NEEDS_CONTEXT", keyPlace, message, `${operatorName}IfExists`);
}
