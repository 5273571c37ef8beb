import type { Action, Context, Principal, Tag, Target } from "./model.js";
import { foldCase } from "./text.js";

/** The keys that the server sets, besides one `g:ResourceTag/<key>` for each tag. */
export const SERVER_KEYS: readonly string[] = [
  "g:UserName",
  "g:UserId",
  "g:DomainName",
  "g:CurrentTime",
  "g:ServiceName",
  "g:ProjectName",
  "g:EnterpriseProjectId",
];

/** The server sets these too, besides one `g:PrincipalTag/<key>` for each tag, unless the request's context does. */
export const DEFAULTED_KEYS: readonly string[] = ["g:DomainId", "g:UserExternalId"];

// Case-folded, as clauses and contexts hold them.
export const USER_NAME_KEY = "g:username";
export const USER_ID_KEY = "g:userid";
export const EXTERNAL_ID_KEY = "g:userexternalid";
export const USER_TAG_PREFIX = "g:principaltag/";
export const ACCOUNT_ID_KEY = "g:domainid";
export const ACCOUNT_KEY = "g:domainname";
export const TIME_KEY = "g:currenttime";
export const SERVICE_KEY = "g:servicename";
export const TAG_PREFIX = "g:resourcetag/";
export const REGION_KEY = "g:projectname";
export const PROJECT_KEY = "g:enterpriseprojectid";
export const ADDRESS_KEY = "g:sourceip";

const FOLDED_SERVER_KEYS = new Set(SERVER_KEYS.map(foldCase));

export function isServerKey(foldedKey: string): boolean {
  return FOLDED_SERVER_KEYS.has(foldedKey) || foldedKey.startsWith(TAG_PREFIX);
}

/** Whether the key's value comes from the user. */
export function isUserKey(foldedKey: string): boolean {
  return (
    foldedKey === USER_NAME_KEY ||
    foldedKey === USER_ID_KEY ||
    foldedKey === EXTERNAL_ID_KEY ||
    foldedKey.startsWith(USER_TAG_PREFIX)
  );
}

/** Whether the key's value comes from the target. */
export function isTargetKey(foldedKey: string): boolean {
  return foldedKey === REGION_KEY || foldedKey === PROJECT_KEY || foldedKey.startsWith(TAG_PREFIX);
}

/** Whether the key reads what a stored resource can change: its project or a tag. */
export function isChangeableKey(foldedKey: string): boolean {
  return foldedKey === PROJECT_KEY || foldedKey.startsWith(TAG_PREFIX);
}

/** What a condition sees under this key; undefined when it is absent. */
export function keyValue(
  foldedKey: string,
  principal: Pick<Principal, "account" | "user">,
  action: Pick<Action, "service">,
  target: Target,
  context: Context,
): unknown {
  switch (foldedKey) {
    case USER_NAME_KEY:
      return principal.user.kind === "AGENCY" ? undefined : principal.user.name;
    case USER_ID_KEY:
      return principal.user.id;
    case ACCOUNT_KEY:
      return principal.account.name;
    case EXTERNAL_ID_KEY:
      return context.get(foldedKey) ?? principal.user.externalId ?? undefined;
    case ACCOUNT_ID_KEY:
      return context.get(foldedKey) ?? principal.account.id;
    case TIME_KEY:
      // No request may give it. Only the command line does, to try a policy at another time.
      return context.get(foldedKey) ?? new Date().toISOString();
    case SERVICE_KEY:
      return action.service;
    case REGION_KEY:
      return target.region ?? undefined;
    case PROJECT_KEY:
      return target.projectId ?? undefined;
    case "g:mfapresent":
      return context.get(foldedKey) ?? false;
  }
  if (foldedKey.startsWith(TAG_PREFIX)) return tagValue(target.tags, foldedKey.slice(TAG_PREFIX.length));
  const given = context.get(foldedKey) ?? undefined;
  if (given !== undefined || !foldedKey.startsWith(USER_TAG_PREFIX)) return given;
  return tagValue(principal.user.tags ?? [], foldedKey.slice(USER_TAG_PREFIX.length));
}

function tagValue(tags: readonly Tag[], foldedKey: string): string | undefined {
  return tags.find(({ key }) => key === foldedKey || foldCase(key) === foldedKey)?.value;
}
