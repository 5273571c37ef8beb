import { type GraphQLInputField, getDirectiveValues, getNamedType, isInputObjectType, isObjectType } from "graphql";
import type { Catalog } from "../../catalog/catalog.js";
import type { AnyField } from "./limits/cost.js";
import { type PolicyRule, policyDirective } from "./directives.js";

/** What a field's directives ask of its caller. */
export interface FieldGuard {
  isPublic: boolean;
  rules: PolicyRule[];
  /** Introspection does not show directives, so the description says the same in words. */
  note: string | null;
}

function noteFor({ action, on, orSelf, fallback }: PolicyRule): string {
  const place = {
    ACCOUNT: "account-wide",
    PROJECT: "in the project",
    RESOURCE: "on each resource",
    EACH_ROW: "on a row for it to be listed",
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
  const paths = [rule.user, rule.accessKey, rule.project, rule.resources, rule.newResources, rule.exceptIn];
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

/** Reads a field's directives, and throws if it needs a guard and has none, or a faulty one. */
export function readGuard(
  field: AnyField,
  parent: { isRoot: boolean; fields: readonly string[] },
  catalog: Catalog,
): FieldGuard {
  const directives = field.astNode?.directives ?? [];
  const has = (name: string) => directives.some((directive) => directive.name.value === name);
  const rules = directives
    .filter((directive) => directive.name.value === policyDirective.name)
    .map((directive) => getDirectiveValues(policyDirective, { directives: [directive] }) as unknown as PolicyRule);
  const kinds = [rules.length > 0, has("signedIn"), has("public")].filter(Boolean).length;

  if (kinds > 1) throw new Error("it mixes @policy, @signedIn and @public");
  if (kinds === 0 && (parent.isRoot || (field.resolve && reachesEntity(field)))) {
    throw new Error("it needs one of @policy, @signedIn and @public");
  }
  for (const rule of rules) {
    checkActions(rule, catalog);
    checkPaths(rule, field, parent.fields);
  }
  const open = has("public") ? "Needs no token." : has("signedIn") ? "Needs only a signed-in user." : null;
  return { isPublic: has("public"), rules, note: rules.map(noteFor).join(" ") || open };
}
