import type { Fallback } from "../engine/model.js";
import type { ResourceType } from "./catalog.js";

// Every way in which the API lets a request through without an Allow of its action. Guards may use no other, and
// previews and the rule against escalation read the same list.

/** Stands in for the actions that create, update, attach and delete resources. */
export const REGISTER = "iam:resources:register";
/** Stands in for the actions that list and get resources. */
export const LIST_ANY = "eps:resources:list";

/** What users may change of their own, unless a statement speaks against it. */
export const SELF_SERVICE: readonly string[] = [
  "iam:credentials:createCredential",
  "iam:credentials:deleteCredential",
  "iam:mfa:unbindMFADevice",
];

/** Users see the projects in which they have a part, unless a statement on this action speaks against it. */
export const SEE_PROJECT = "eps:enterpriseProjects:list";

/** For each fallback, the actions on any resource type that it stands in for. */
export const RECORD_FALLBACKS: Readonly<Record<string, readonly string[]>> = {
  [REGISTER]: ["{type}:create", "{type}:update", "{type}:delete"],
  [LIST_ANY]: ["{type}:get", "{type}:list"],
};

function linkActions({ attachment }: ResourceType): string[] {
  return attachment ? [attachment.attach, attachment.detach].flatMap(({ own, host }) => [own, host]) : [];
}

export function fallbacksOf(types: readonly ResourceType[]): Fallback[] {
  const lowerCase = (actions: readonly string[]) => [...new Set(actions.map((action) => action.toLowerCase()))];
  const onRecords = Object.entries(RECORD_FALLBACKS).map(([needs, templates]) => {
    const actions = types.flatMap((type) => [
      ...templates.map((template) => template.replace("{type}", type.name)),
      ...(needs === REGISTER ? linkActions(type) : []),
    ]);
    return { needs, actions: lowerCase(actions), isSelfService: false };
  });
  return [
    ...onRecords,
    { needs: null, actions: lowerCase(SELF_SERVICE), isSelfService: true },
    { needs: null, actions: lowerCase([SEE_PROJECT]), isSelfService: false },
  ];
}
