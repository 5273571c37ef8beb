import type { Action, Context, Principal, Target } from "./model.js";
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

// Case-folded, as clauses and contexts hold them.
export const USER_NAME_KEY = "g:username";
export const USER_ID_KEY = "g:userid";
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
      return principal.user.name;
    case USER_ID_KEY:
      return principal.user.id;
    case ACCOUNT_KEY:
      return principal.account.name;
    case TIME_KEY:
      return new Date().toISOString();
    case SERVICE_KEY:
      return action.service;
    case REGION_KEY:
      return target.region ?? undefined;
    case PROJECT_KEY:
      return target.projectId ?? undefined;
    case "g:mfapresent":
      return context.get(foldedKey) ?? false;
  }
  if (!foldedKey.startsWith(TAG_PREFIX)) return context.get(foldedKey) ?? undefined;
  const tagKey = foldedKey.slice(TAG_PREFIX.length);
  return target.tags.find((tag) => foldCase(tag.key) === tagKey)?.value;
}
