import { readFileSync } from "node:fs";
import { printSchemaWithDirectives } from "@graphql-tools/utils";
import { buildClientSchema, getIntrospectionQuery, type IntrospectionQuery } from "graphql";
import { Directive, ID, Resolver } from "type-graphql";
import { beforeAll, describe, expect, it } from "vitest";
import { field, mutation, objectType, query, relation } from "../../../src/api/graphql/decorators.js";
import { runs } from "../../../src/api/graphql/directives.js";
import { createSchema } from "../../../src/api/graphql/schema.js";
import { GroupConnection } from "../../../src/api/graphql/types/groups.js";
import { User } from "../../../src/api/graphql/types/users.js";
import { loadCatalog } from "../../../src/catalog/load.js";
import * as guards from "../../../src/core/authorization/guards.js";
import { defineQuery, defineSystemOperation } from "../../../src/core/operation.js";
import { Client, serverUrl } from "../../support/api.js";
import { FIELDS } from "../../support/field-calls.js";

const guardedBy = (guard) => runs(defineQuery({ name: "extra", guard, run: () => null }));
const policy = (action, options?) => guardedBy(guards.policy(action, options));
const signedIn = () => guardedBy(guards.SIGNED_IN);

const catalog = loadCatalog();

// type-graphql's metadata is global. These resolvers add only root fields and types of their own, which reach no
// schema that is built without them.
function typeWith(name, type) {
  class Thing {}
  field(type, "A field.")(Thing.prototype, "value");
  objectType(name, "A type.")(Thing);
  return Thing;
}

function buildWith(methods, parentType?) {
  class Extra {}
  for (const [name, decorators] of Object.entries(methods)) {
    Extra.prototype[name] = () => null;
    for (const decorate of decorators) decorate(Extra.prototype, name, {});
  }
  (parentType ? Resolver(() => parentType) : Resolver())(Extra);
  return createSchema(catalog, [Extra]);
}

const buildWithRoot = (kind, ...guards) => buildWith({ extra: [kind(() => String, "A root field."), ...guards] });

function buildWithRelation(type, ...guards) {
  const Note = typeWith("Note", () => ID);
  const note = [query(() => Note, "A note."), signedIn()];
  return buildWith({ note, related: [relation(type, "A relation."), ...guards] }, Note);
}

describe("building the schema", () => {
  it("fails for a query or a mutation without a guard", () => {
    expect(() => buildWithRoot(query)).toThrow("Query.extra is not guarded");
    expect(() => buildWithRoot(mutation)).toThrow("Mutation.extra is not guarded");
  });

  it.each([
    ["an entity", () => User],
    ["a list of entities", () => [User]],
    ["a page of entities", () => GroupConnection],
  ])("fails for a resolver without a guard that reaches %s", (_what, type) => {
    expect(() => buildWithRelation(type)).toThrow("Note.related is not guarded");
  });

  it("fails for a resolver without a guard that reaches an entity inside a plain value", () => {
    const Wrapper = typeWith("Wrapper", () => User);
    expect(() => buildWithRelation(() => Wrapper)).toThrow("Note.related is not guarded");
  });

  it("fails for an unknown fallback", () => {
    expect(() => policy("{type}:list", { on: "EACH_ROW", fallback: "a:b:c" })).toThrow("fallbacks lack a:b:c");
  });

  it.each([
    ["an action that the catalog lacks", [policy("iam:users:fly")], "lacks its action iam:users:fly"],
    ["an action that some resource type lacks", [policy("{type}:reboot", { on: "EACH_ROW" })], "lacks its action"],
    ["a path to no argument", [policy("iam:users:getUser", { user: "userId" })], "userId leads nowhere"],
    ["@public beside it", [policy("iam:users:getUser"), Directive("@public")], "not those of its operation's guard"],
    ["a directive but no operation", [Directive("@signedIn")], "needs one of"],
    ["nothing but its parent's", [guardedBy(guards.PART_OF_PARENT)], "needs one of"],
    [
      "the operator's operation behind it",
      [runs(defineSystemOperation({ name: "extra", guard: guards.systemOnly("operator"), run: async () => null }))],
      "for the server alone",
    ],
  ])("fails for a guard with %s", (_what, guards, message) => {
    expect(() => buildWithRoot(query, ...guards)).toThrow(message);
  });

  it("fails for a guard with no path to its target", () => {
    expect(() => policy("bss:order:list", { on: "PROJECT" })).toThrow("which input names its target");
  });

  it("fails for a mutation whose operation only reads", () => {
    expect(() => buildWithRoot(mutation, signedIn())).toThrow("only a Mutation field changes data");
  });

  it("succeeds once the field has a guard", () => {
    const schema = buildWithRelation(() => User, policy("iam:users:getUser"));
    expect(schema.getType("Note").getFields().related.description).toContain("iam:users:getUser");
  });

  it("gives what schema.graphql holds", () => {
    const committed = readFileSync(new URL("../../../schema.graphql", import.meta.url), "utf8");
    expect(committed.replace(/^#.*/, "").trim()).toBe(printSchemaWithDirectives(createSchema(catalog)).trim());
  });
});

describe("the documentation that introspection shows", () => {
  let introspection: IntrospectionQuery;
  beforeAll(async () => {
    introspection = await new Client(serverUrl()).data(getIntrospectionQuery());
  });

  it("describes every type, field, argument and enum value", () => {
    const undescribed = (node, path) => [
      ...(node.description?.replace(/Needs .*$/, "").trim() ? [] : [path]),
      ...[node.fields, node.inputFields, node.enumValues, node.args]
        .flatMap((children) => children ?? [])
        .flatMap((child) => undescribed(child, `${path}.${child.name}`)),
    ];
    const { types, directives } = introspection.__schema;
    const own = directives.filter(({ name }) => ["policy", "signedIn", "public"].includes(name));
    const nodes = [...types.filter(({ name }) => !name.startsWith("__")), ...own];
    expect(nodes.flatMap((node) => undescribed(node, node.name))).toEqual([]);
  });

  it("says of each guarded field what it needs", () => {
    const shown = buildClientSchema(introspection);
    for (const { parent, name, guard, rules } of FIELDS.filter((field) => field.guard)) {
      const { description } = shown.getType(parent).getFields()[name];
      const actions = rules.flatMap(({ action, fallback }) => [action, fallback ?? action]);
      const words = { policy: actions, signedIn: ["signed-in user"], public: ["no token"] }[guard];
      for (const word of words) expect(description).toContain(word);
    }
  });
});
