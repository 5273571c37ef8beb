import { eq } from "drizzle-orm";
import { findResources, requireAction, requireInProject, requireOnResource, verdictOn } from "./authorize.js";
import { type Caller, userIdFor } from "../identity/caller.js";
import { type DraftInput, readDraft } from "./resource-drafts.js";
import { hasId, inAccount } from "../../db/conditions.js";
import { credentials } from "../../db/tables/users.js";
import type { PolicyRule } from "../../api/graphql/directives.js";

export type Args = Record<string, unknown>;

/** Throws unless the caller may go on. It gives a promise only when it must read something. */
export type Authorizer = (caller: Caller, args: Args, parent: unknown) => void | Promise<void>;

/** Reads the values at a path, through lists, leaving out nulls. */
function valuesAt<T = string>(path: string | undefined): (args: Args, parent: unknown) => T[] {
  if (path === undefined) throw new Error("it does not say which input names its target");
  const [first, ...rest] = path.split(".");
  const keys = first === "parent" ? rest : path.split(".");
  return (args, parent) => {
    const values: T[] = [];
    const collect = (value: unknown, depth: number): void => {
      const key = keys[depth];
      if (value === null || value === undefined) return;
      if (Array.isArray(value)) for (const item of value) collect(item, depth);
      else if (key === undefined) values.push(value as T);
      else collect((value as Args)[key], depth + 1);
    };
    collect(first === "parent" ? parent : args, 0);
    return values;
  };
}

async function ownsKey(caller: Caller, id: string): Promise<boolean> {
  const own = inAccount(
    credentials,
    caller.accountId,
    hasId(credentials.id, id),
    eq(credentials.userId, caller.user.id),
  );
  return (await caller.db.$count(credentials, own)) > 0;
}

function accountAuthorizer(rule: PolicyRule, isMutation: boolean): Authorizer {
  if (!rule.orSelf) return (caller) => requireAction(caller, rule.action);
  // Reading about oneself is always open, so that even a user who is denied everything can learn why.
  const authorize = (caller: Caller, isSelf: boolean) => {
    if (isSelf && (!isMutation || verdictOn(caller, rule.action).reason === "NO_MATCH")) return;
    requireAction(caller, rule.action);
  };
  const idsIn = valuesAt(rule.user ?? rule.accessKey);
  if (rule.accessKey) {
    return async (caller, args, parent) => authorize(caller, await ownsKey(caller, idsIn(args, parent)[0] ?? ""));
  }
  return (caller, args, parent) => {
    // Spares looking through a long batch of checks.
    if (verdictOn(caller, rule.action).allowed) return;
    const isSelf = idsIn(args, parent).every((id) => userIdFor(caller, id) === caller.user.id);
    authorize(caller, isSelf);
  };
}

function resourceAuthorizer({ action, fallback, ...paths }: PolicyRule): Authorizer {
  if (paths.newResources) {
    const inputsIn = valuesAt<DraftInput>(paths.newResources);
    return (caller, args, parent) => {
      for (const [index, input] of inputsIn(args, parent).entries()) {
        requireOnResource(caller, action, readDraft(caller, input, `${paths.newResources}[${index}]`), fallback);
      }
    };
  }
  const idsIn = valuesAt(paths.resources);
  const exemptIn = paths.exceptIn ? valuesAt(paths.exceptIn) : (): string[] => [];
  return async (caller, args, parent) => {
    const exempt = exemptIn(args, parent);
    for (const resource of await findResources(caller, idsIn(args, parent))) {
      if (!exempt.includes(resource.projectId)) requireOnResource(caller, action, resource, fallback);
    }
  };
}

function projectAuthorizer(rule: PolicyRule): Authorizer {
  const idsIn = valuesAt(rule.project);
  return (caller, args, parent) => requireInProject(caller, rule.action, idsIn(args, parent)[0] ?? "");
}

/** Enforces the rules in order. A rule for each row refuses no one: it narrows the list instead. */
export function authorizerFor(rules: readonly PolicyRule[], isMutation: boolean): Authorizer {
  const authorizers = rules.flatMap((rule) => {
    if (rule.on === "ACCOUNT") return accountAuthorizer(rule, isMutation);
    if (rule.on === "PROJECT") return projectAuthorizer(rule);
    return rule.on === "RESOURCE" ? resourceAuthorizer(rule) : [];
  });
  if (authorizers.length <= 1) return authorizers[0] ?? (() => {});
  return async (caller, args, parent) => {
    for (const authorize of authorizers) await authorize(caller, args, parent);
  };
}
