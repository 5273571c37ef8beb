import { distinct } from "../../common/collections.js";
import { entityName, isStorable } from "../../common/input.js";
import type { Identity, ProviderRow } from "../../db/tables/identity-providers.js";
import { email } from "../users/rules.js";
import type { Assertion } from "./protocol.js";
import { answerRefused, groupsLeftOut } from "./refusals.js";

const XMLSOAP = "http://schemas.xmlsoap.org/ws/2005/05/identity/claims";
const MAX_SUBJECT_LENGTH = 255;

export const EMAIL_CLAIMS = ["email", "mail", `${XMLSOAP}/emailaddress`, "urn:oid:0.9.2342.19200300.100.1.3"];
/** Tried in this order where the provider has no `nameClaim`. The subject comes last. */
const NAME_CLAIMS = ["preferred_username", `${XMLSOAP}/name`, "uid", ...EMAIL_CLAIMS, "name"];

/** A claim's value as a list of texts. Objects and nested lists are no values. */
function valuesOf({ claims }: Assertion, name: string): string[] {
  const items = Object.hasOwn(claims, name) ? [claims[name]].flat() : [];
  return items.filter((item) => ["string", "number", "boolean"].includes(typeof item)).map(String);
}

/** The claims without which a sign-in could turn out differently. */
export function claimsWanted({ subjectClaim, nameClaim, createUsers, groupRules }: ProviderRow): string[] {
  const name = createUsers ? [nameClaim ?? "preferred_username"] : [];
  return [...(subjectClaim ? [subjectClaim] : []), ...name, ...groupRules.map((rule) => rule.claim)];
}

function subjectOf({ subjectClaim }: ProviderRow, assertion: Assertion): string {
  const [subject, ...more] = subjectClaim ? valuesOf(assertion, subjectClaim) : [assertion.subject];
  if (subject && more.length === 0 && subject.length <= MAX_SUBJECT_LENGTH && isStorable(subject)) return subject;
  const wanted = `one value of 1 to ${MAX_SUBJECT_LENGTH} characters`;
  if (subjectClaim) throw answerRefused(`The claim "${subjectClaim}", which names the person, must be ${wanted}.`);
  throw answerRefused(`The subject must be ${wanted}, and not a transient NameID. Change it at the provider.`);
}

function nameOf({ nameClaim }: ProviderRow, assertion: Assertion, subject: string): string | null {
  const given = nameClaim
    ? valuesOf(assertion, nameClaim)
    : [...NAME_CLAIMS.flatMap((claim) => valuesOf(assertion, claim).slice(0, 1)), subject];
  return given.map((name) => entityName.safeParse(name).data).find(Boolean) ?? null;
}

function emailOf(assertion: Assertion): string | null {
  if (valuesOf(assertion, "email_verified")[0] === "false") return null;
  return email.safeParse(EMAIL_CLAIMS.flatMap((claim) => valuesOf(assertion, claim))[0]).data ?? null;
}

export function identityOf(provider: ProviderRow, assertion: Assertion): Identity {
  const subject = subjectOf(provider, assertion);
  // The rules cannot be applied, and a missing group may be one that denies.
  if (assertion.groupsLeftOut && provider.groupRules.length > 0) throw groupsLeftOut();
  const holding = provider.groupRules.filter(({ claim, equals }) => valuesOf(assertion, claim).includes(equals));
  const groupIds = distinct(holding.map((rule) => rule.groupId));
  return { subject, name: nameOf(provider, assertion, subject), email: emailOf(assertion), groupIds };
}

/** The claims for an administrator to write rules from, cut to a size that the audit log can hold. */
export function claimsToShow(assertion: Assertion): Record<string, string[]> {
  const clean = (text: string) => text.slice(0, 200).replaceAll("\0", "\ufffd").toWellFormed();
  const names = Object.keys(assertion.claims).filter((name) => !/^nonce$|_hash$|secret|token|password/i.test(name));
  return Object.fromEntries(
    names.slice(0, 40).map((name) => [clean(name), valuesOf(assertion, name).slice(0, 20).map(clean)]),
  );
}
