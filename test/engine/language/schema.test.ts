import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, it } from "vitest";
import schema from "../../../policy.schema.json" with { type: "json" };
import { SERVER_KEYS } from "../../../src/engine/keys.js";
import { POLICY_SHAPE, STATEMENT_SHAPE } from "../../../src/engine/language/structure.js";
import { OPERATOR_NAMES } from "../../../src/engine/operators.js";
import { policies, VALUES } from "./arbitraries.js";
import { allow, condition, LIST, policy, read, statement } from "./support.js";

const fitsSchema = new Ajv({ allowUnionTypes: true, inlineRefs: false }).compile(schema);
const isAccepted = (input: unknown) => read(input, { lint: false }).document !== null;

it("lists the reader's keys and operators", () => {
  const { definitions } = schema;
  expect([Object.keys(schema.properties), schema.required]).toEqual([POLICY_SHAPE.keys, POLICY_SHAPE.required]);
  expect(Object.keys(definitions.statement.properties)).toEqual(STATEMENT_SHAPE.keys);
  expect(definitions.statement.required).toEqual(STATEMENT_SHAPE.required);
  expect(Object.keys(definitions.condition.properties)).toEqual(OPERATOR_NAMES);
  expect(definitions.key.anyOf[0]?.enum).toEqual(expect.arrayContaining([...SERVER_KEYS]));
});

it("takes every stored document", () => {
  const property = fc.property(policies, (input) => {
    const { document } = read(input, { lint: false });
    fc.pre(document !== null);
    expect(fitsSchema(document)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it("agrees with the reader on each kind of value under each operator", () => {
  // A schema cannot tell an address from other digits and dots.
  const values = [...Object.values(VALUES).flat(), null, [], {}, [[]]].filter((value) => value !== "42");
  const inputs = OPERATOR_NAMES.flatMap((name) => values.map((key) => condition({ [name]: { key } })));
  expect(inputs.filter((input) => fitsSchema(input) !== isAccepted(input))).toEqual([]);
});

it("agrees with the reader on shapes, patterns and limits", () => {
  const odd = [null, 1, "", "*", [], {}, ["*"], { uri: ["/a"] }, { uri: [] }, { uri: "/iam/agencies/a" }];
  const actions = ["ecs:*", "a:b:c:d", "a::c", "a:b:c?", "a.b:c-d:e_f"];
  const inputs = [
    ...[...POLICY_SHAPE.keys, "$schema"].flatMap((key) => odd.map((value) => ({ ...statement({}), [key]: value }))),
    ...[...STATEMENT_SHAPE.keys, "Other"].flatMap((key) => odd.map((value) => statement({ [key]: value }))),
    ...actions.map((action) => policy(allow(action))),
    ...["a:b:c:d", "a:b:c:d:", "a:::d:e", ":b:c:d:e", "a:b:c:d:e:f"].map((Resource) => statement({ Resource })),
    ...[{ Bool: {} }, { Boolean: { a: true } }, { Bool: { "": true } }].map(condition),
    ...[0, 1].flatMap((over) => [
      policy(allow("a:b:".padEnd(128 + over, "c"))),
      policy(allow(`a:b:${"*c".repeat(8 + over)}`)),
      policy(allow(...Array(1000 + over).fill(LIST))),
      policy(...Array(100 + over).fill(allow(LIST))),
    ]),
    { Version: "1.1", Statement: allow(LIST) },
  ];
  expect(inputs.filter((input) => fitsSchema(input) !== isAccepted(input))).toEqual([]);
});
