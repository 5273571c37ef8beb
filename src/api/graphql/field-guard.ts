import { isDeepStrictEqual } from "node:util";
import { type GraphQLInputField, getDirectiveValues, getNamedType, isInputObjectType, isObjectType } from "graphql";
import type { Catalog } from "../../catalog/catalog.js";
import type { PolicyRule } from "../../core/authorization/guards.js";
import type { AnyOperation } from "../../core/operation.js";
import { policyDirective } from "./directives.js";
import type { AnyField } from "./limits/cost.js";

interface ParentType {
  isRoot: boolean;
  isMutation: boolean;
  fields: readonly string[];
}

function noteFor({ action, on, orSelf, fallback }: PolicyRule): string {
  const place = {
    ACCOUNT: "account-wide",
    PROJECT: "in the project",
    RESOURCE: "on each resource",
    EACH_ROW: "on a row for it to be listed",
    AGENCY: "on the agency",
  }[on];
  const instead = fallback ? `, or \`${fallback}\` where no statement matches that` : "";
  return `Needs \`${action}\` ${place}${instead}${orSelf ? ", except for oneself" : ""}.`;
}

function checkActions(rule: PolicyRule, catalog: Catalog): void {
  const named = [rule.action, ...(rule.fallback ? [rule.fallback] : [])];
  const types = [...catalog.resourceTypes.keys()];
  for (const action of named.flatMap((name) => types.map((type) => name.replace("{type}", type)))) {
    const isKnown = catalog.actions.includes(action) || catalog.actions.some((known) => sameAction(known, action));
    if (!isKnown) throw new Error(`the catalog lacks its action ${action}`);
  }
}

function sameAction(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** A mistyped path would find no target, and so would guard nothing. */
function checkPaths(rule: PolicyRule, field: AnyField, parentFields: readonly string[]): void {
  const paths = [rule.user, rule.accessKey, rule.project, rule.resources, rule.newResources, rule.share, rule.exceptIn];
  for (const path of paths.filter((given) => given !== undefined)) {
    const keys = path.split(".");
    if (keys[0] === "parent" && keys.length === 2 && parentFields.includes(keys[1] ?? "")) continue;
    let inputs: readonly Pick<GraphQLInputField, "name" | "type">[] = field.args;
    for (const key of keys) {
      const type = getNamedType(inputs.find((input) => input.name === key)?.type);
      if (!type) throw new Error(`its path ${path} leads nowhere`);
      inputs = isInputObjectType(type) ? Object.values(type.getFields()) : [];
    }
  }
}

/** Whether the field's value is, or openly holds, something with an identity of its own or a page of rows. */
function reachesEntity(field: AnyField, seen = new Set<unknown>()): boolean {
  const type = getNamedType(field.type);
  if (!isObjectType(type) || seen.has(type)) return false;
  seen.add(type);
  const fields = type.getFields();
  if ("id" in fields || "pageInfo" in fields) return true;
  return Object.values(fields).some((inner) => !inner.astNode?.directives?.length && reachesEntity(inner, seen));
}

/** Throws unless the directives in the schema say just what the operation's guard enforces. */
function checkDirectives(field: AnyField, operation: AnyOperation | undefined): void {
  const shown = (field.astNode?.directives ?? []).map((directive) => {
    if (directive.name.value !== policyDirective.name) return directive.name.value;
    return { ...getDirectiveValues(policyDirective, { directives: [directive] }) };
  });
  const guard = operation?.guard;
  const enforced = guard?.kind === "policy" ? guard.rules : guard && guard.kind !== "parent" ? [guard.kind] : [];
  if (!isDeepStrictEqual(shown, enforced)) throw new Error("its directives are not those of its operation's guard");
}

/** The field's operation. Throws if the field needs a guard and has none, or a faulty one. */
export function guardedOperation(field: AnyField, parent: ParentType, catalog: Catalog): AnyOperation | undefined {
  const operation = field.extensions.operation as AnyOperation | undefined;
  const guard = operation?.guard;
  if (guard?.kind === "system") throw new Error("its operation is for the server alone");
  if ((!guard || guard.kind === "parent") && (parent.isRoot || (field.resolve && reachesEntity(field)))) {
    throw new Error("it needs one of @policy, @signedIn and @public");
  }
  checkDirectives(field, operation);
  const writes = operation?.kind === "mutation" || operation?.kind === "batch";
  if (operation?.kind !== "system" && writes !== parent.isMutation) {
    throw new Error("only a Mutation field changes data, and each one does");
  }
  for (const rule of guard?.kind === "policy" ? guard.rules : []) {
    checkActions(rule, catalog);
    checkPaths(rule, field, parent.fields);
  }
  return operation;
}

/** Introspection does not show directives, so a field's description says the same in words. */
export function describeGuard({ guard }: AnyOperation): string {
  if (guard.kind === "policy") return guard.rules.map(noteFor).join(" ");
  if (guard.kind === "signedIn") return "Needs only a signed-in user.";
  return guard.kind === "public" ? "Needs no token." : "";
}
