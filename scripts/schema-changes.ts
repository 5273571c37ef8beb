import {
  buildSchema,
  findBreakingChanges,
  type GraphQLField,
  type GraphQLSchema,
  getDirectiveValues,
  isInputObjectType,
  isObjectType,
  print,
} from "graphql";

type Field = GraphQLField<unknown, unknown>;
type Rule = Record<string, unknown>;

/** Arguments of `@policy` that only ever let more callers in, so that dropping one weakens nothing. */
const EXEMPTIONS = ["orSelf", "user", "accessKey", "fallback", "exceptIn"];

const directivesOf = (field: Field, name: string) =>
  field.astNode?.directives?.filter((directive) => directive.name.value === name) ?? [];

/** With the defaults of the field's own schema, since a changed default changes every guard. */
function rulesOf(schema: GraphQLSchema, field: Field): { text: string; rule: Rule }[] {
  const policy = schema.getDirective("policy");
  if (!policy) return [];
  return directivesOf(field, "policy").map((directive) => ({
    text: print(directive),
    rule: getDirectiveValues(policy, { directives: [directive] }) ?? {},
  }));
}

function isAsStrict(now: Rule, was: Rule): boolean {
  const keeps = (name: string) => (now[name] || null) === (was[name] || null);
  return Object.keys({ ...was, ...now }).every((name) => keeps(name) || (EXEMPTIONS.includes(name) && !now[name]));
}

function* weakenedGuards(before: GraphQLSchema, after: GraphQLSchema): Generator<string> {
  for (const type of Object.values(before.getTypeMap()).filter(isObjectType)) {
    const newType = after.getType(type.name);
    for (const was of Object.values(type.getFields())) {
      const now = isObjectType(newType) && newType.getFields()[was.name];
      if (!now) continue;
      const rules = directivesOf(now, "public").length > 0 ? [] : rulesOf(after, now);
      const needsUser = rules.length > 0 || directivesOf(now, "signedIn").length > 0;
      const lost = [
        ...rulesOf(before, was).flatMap((old) =>
          rules.some(({ rule }) => isAsStrict(rule, old.rule)) ? [] : old.text,
        ),
        ...(needsUser ? [] : directivesOf(was, "signedIn").map(print)),
      ];
      const guard = now.astNode?.directives?.map(print).join(" ") || "no guard";
      for (const text of lost) yield `${type.name}.${was.name} had ${text}, and now has ${guard}.`;
    }
  }
}

type Input = { name: string; defaultValue: unknown };

function* changedDefaults(owner: string, was: readonly Input[], now: readonly Input[]): Generator<string> {
  for (const { name, defaultValue } of was.filter((input) => input.defaultValue !== undefined)) {
    const kept = now.find((input) => input.name === name);
    if (kept && JSON.stringify(kept.defaultValue) !== JSON.stringify(defaultValue)) {
      yield `${owner}.${name} no longer defaults to ${JSON.stringify(defaultValue)}.`;
    }
  }
}

/** What breaks callers although findBreakingChanges lets it pass. */
function* changedInputs(before: GraphQLSchema, after: GraphQLSchema): Generator<string> {
  for (const was of Object.values(before.getTypeMap())) {
    const now = after.getType(was.name);
    if (isInputObjectType(was) && isInputObjectType(now)) {
      if (now.isOneOf && !was.isOneOf) yield `${was.name} became @oneOf.`;
      yield* changedDefaults(was.name, Object.values(was.getFields()), Object.values(now.getFields()));
    } else if (isObjectType(was) && isObjectType(now)) {
      for (const { name, args } of Object.values(was.getFields())) {
        yield* changedDefaults(`${was.name}.${name}`, args, now.getFields()[name]?.args ?? []);
      }
    }
  }
}

/** A line for each change between two schema texts that breaks a caller or lets more callers in. */
export function findHarmfulChanges(beforeText: string, afterText: string): string[] {
  const [before, after] = [buildSchema(beforeText), buildSchema(afterText)];
  const breaking = findBreakingChanges(before, after).map(({ description }) => description);
  return [
    ...[...breaking, ...changedInputs(before, after)].map((line) => `breaking: ${line}`),
    ...[...weakenedGuards(before, after)].map((line) => `weakened: ${line}`),
  ];
}
