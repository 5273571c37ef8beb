import { eq } from "drizzle-orm";
import { RECORD_FALLBACKS, SELF_SERVICE } from "../../catalog/fallbacks.js";
import { mapItems } from "../../common/items.js";
import { hasId, inAccount } from "../../db/conditions.js";
import { credentials } from "../../db/tables/users.js";
import { ACCOUNT_TARGET } from "../../engine/evaluate/target.js";
import { type Caller, type SystemName, userIdFor } from "../identity/caller.js";
import type { RoleName } from "../identity/role-name.js";
import { requireAssumable } from "./assume.js";
import {
  findResources,
  findShare,
  passes,
  requireAction,
  requireInProject,
  requireOnResource,
  verdictOn,
} from "./authorize.js";
import { type DraftInput, readDraft } from "./resource-drafts.js";
import { type NarrowedCaller, narrowedTo } from "./resource-filter.js";

/** One action that a caller needs. Paths name a part of the input, such as `input.userId` or `parent.id`. */
export interface PolicyRule {
  action: string;
  on: "ACCOUNT" | "PROJECT" | "RESOURCE" | "EACH_ROW" | "AGENCY";
  orSelf: boolean;
  user?: string;
  accessKey?: string;
  project?: string;
  resources?: string;
  newResources?: string;
  share?: string;
  exceptIn?: string;
  fallback?: string;
}

/** What an operation asks of a signed-in caller. */
export interface Guard<Admitted extends Caller = Caller> {
  kind: "policy" | "signedIn" | "parent";
  rules: readonly PolicyRule[];
  /** The caller as the operation gets them, once the rules have passed. */
  admit(caller: Caller): Admitted;
}

/** For an operation that runs as a system actor: for anyone who asks, or only for that actor itself. */
export interface SystemGuard {
  kind: "public" | "system";
  actor: SystemName;
}

type RuleOptions = Partial<Omit<PolicyRule, "action" | "orSelf">>;

const unchanged = (caller: Caller): Caller => caller;

/** Needs an action. Where it is needed follows from which path is given. */
export function policy(action: string, options: RuleOptions = {}): Guard {
  const isOnResources = options.resources ?? options.newResources ?? options.share;
  const { on = options.project ? "PROJECT" : isOnResources ? "RESOURCE" : "ACCOUNT", ...paths } = options;
  if (paths.fallback && !RECORD_FALLBACKS[paths.fallback]?.includes(action)) {
    throw new Error(`The catalog's fallbacks lack ${paths.fallback} for ${action}.`);
  }
  const orSelf = Boolean(options.user ?? options.accessKey);
  return { kind: "policy", rules: [{ action, on, orSelf, ...paths }], admit: unchanged };
}

/** Needs all that these need, in this order. */
export function allPolicies(...guards: Guard[]): Guard {
  return { kind: "policy", rules: guards.flatMap((guard) => guard.rules), admit: unchanged };
}

/** Refuses no one, and narrows a list of resources to those on which the caller has the action. */
export function eachRow(action: string, fallback?: string): Guard<NarrowedCaller> {
  const guard = policy(action, { on: "EACH_ROW", ...(fallback && { fallback }) });
  return { ...guard, admit: (caller) => narrowedTo(caller, action, fallback) };
}

/** Open to every user of the account. The operation itself shows each only what they may see. */
export const SIGNED_IN: Guard = { kind: "signedIn", rules: [], admit: unchanged };

/** For a plain value that is worked out from `parent`, a row that a guarded operation has returned. */
export const PART_OF_PARENT: Guard = { kind: "parent", rules: [], admit: unchanged };

/** Open without a token. It runs as the system actor `sign-in`. */
export const PUBLIC: SystemGuard = { kind: "public", actor: "sign-in" };

/** Open only to the server's own commands or jobs. No token reaches it. */
export function systemOnly(actor: SystemName): SystemGuard {
  return { kind: "system", actor };
}

/** Throws unless the caller may go on. It gives a promise only when it must read something. */
export type Authorizer = (caller: Caller, input: unknown) => void | Promise<void>;

/** Reads the values at a path, through lists, leaving out nulls. */
function valuesAt<T = string>(path: string | undefined): (input: unknown) => T[] {
  if (path === undefined) throw new Error("A guard does not say which input names its target.");
  const keys = path.split(".");
  return (input) => {
    const values: T[] = [];
    const collect = (value: unknown, depth: number): void => {
      const key = keys[depth];
      if (value === null || value === undefined) return;
      if (Array.isArray(value)) for (const item of value) collect(item, depth);
      else if (key === undefined) values.push(value as T);
      else collect((value as Record<string, unknown>)[key], depth + 1);
    };
    collect(input, 0);
    return values;
  };
}

async function ownsKey(caller: Caller, id: string): Promise<boolean> {
  const own = inAccount(
    credentials,
    caller.accountId,
    hasId(credentials.id, id),
    eq(credentials.userId, caller.principal.user.id),
  );
  return (await caller.db.$count(credentials, own)) > 0;
}

function accountAuthorizer(rule: PolicyRule, isMutation: boolean): Authorizer {
  if (!rule.orSelf) return (caller) => requireAction(caller, rule.action);
  if (isMutation && !SELF_SERVICE.includes(rule.action)) throw new Error(`Add ${rule.action} to SELF_SERVICE.`);
  // Reading about oneself is always open, so that even a user who is denied everything can learn why.
  const authorize = (caller: Caller, isSelf: boolean) => {
    if (isSelf && (!isMutation || passes(caller, rule.action, ACCOUNT_TARGET, null))) return;
    requireAction(caller, rule.action);
  };
  const idsIn = valuesAt(rule.user ?? rule.accessKey);
  if (rule.accessKey) {
    return async (caller, input) => authorize(caller, await ownsKey(caller, idsIn(input)[0] ?? ""));
  }
  return (caller, input) => {
    // Spares looking through a long batch of checks.
    if (verdictOn(caller, rule.action).allowed) return;
    const isSelf = idsIn(input).every((id) => userIdFor(caller, id) === caller.principal.user.id);
    authorize(caller, isSelf);
  };
}

function resourceAuthorizer({ action, fallback, ...paths }: PolicyRule): Authorizer {
  if (paths.newResources) {
    const inputsIn = valuesAt<DraftInput>(paths.newResources);
    return (caller, input) => {
      mapItems(inputsIn(input), (draft) =>
        requireOnResource(caller, action, readDraft(caller, draft, "input"), fallback),
      );
    };
  }
  if (paths.share) {
    const shareIdsIn = valuesAt(paths.share);
    return async (caller, input) => {
      const { resourceId } = await findShare(caller, shareIdsIn(input)[0] ?? "");
      for (const resource of await findResources(caller, [resourceId])) requireOnResource(caller, action, resource);
    };
  }
  const idsIn = valuesAt(paths.resources);
  const exemptIn = paths.exceptIn ? valuesAt(paths.exceptIn) : (): string[] => [];
  return async (caller, input) => {
    const exempt = exemptIn(input);
    for (const resource of await findResources(caller, idsIn(input))) {
      if (!exempt.includes(resource.projectId)) requireOnResource(caller, action, resource, fallback);
    }
  };
}

function projectAuthorizer(rule: PolicyRule): Authorizer {
  const idsIn = valuesAt(rule.project);
  return (caller, input) => requireInProject(caller, rule.action, idsIn(input)[0] ?? "");
}

/** The agency is the one that `input.account` and `input.agency` name. */
const agencyAuthorizer: Authorizer = async (caller, given) => {
  await requireAssumable(caller, (given as { input: RoleName }).input);
};

/** Enforces the rules in order. A rule for each row refuses no one: it narrows the list instead. */
export function authorizerFor(rules: readonly PolicyRule[], isMutation: boolean): Authorizer {
  const authorizers = rules.flatMap((rule) => {
    if (rule.on === "ACCOUNT") return accountAuthorizer(rule, isMutation);
    if (rule.on === "PROJECT") return projectAuthorizer(rule);
    if (rule.on === "AGENCY") return agencyAuthorizer;
    return rule.on === "RESOURCE" ? resourceAuthorizer(rule) : [];
  });
  if (authorizers.length <= 1) return authorizers[0] ?? (() => {});
  return async (caller, input) => {
    for (const authorize of authorizers) await authorize(caller, input);
  };
}
