import { expect, it } from "vitest";
import { compilePolicy, statementsFor } from "../../../src/engine/evaluate/compile.js";
import { allow, deny, policy } from "../scene.js";

it("finds the statements that name an action, in their order", () => {
  const compiled = compilePolicy(policy(allow("ECS:*:*"), allow("evs:*:*"), deny("*", { Resource: ["a:b:c:d:e"] })));
  expect(statementsFor(compiled, { name: "ecs:servers:get" }).map(({ index }) => index)).toEqual([0, 2]);
});

it.each(["*", "*:*:*:*:*"])("takes the Resource %s as no restriction", (everything) => {
  const compiled = compilePolicy(policy(allow("*", { Resource: ["a:b:c:d:e", everything] })));
  expect(compiled.statements[0]?.resources).toBeNull();
});

it.each([
  [allow("ecs:*"), "three parts"],
  [allow("*", { Resource: ["ecs:*"] }), "five parts"],
  [allow("*", { Condition: { StringEqual: { key: ["a"] } } }), "StringEqual"],
  [allow("*", { Condition: { NumberEquals: { key: ["a"] } } }), "do not suit"],
  [allow("*", { Condition: { StringNotEquals: { key: [] } } }), "do not suit"],
])("refuses %j instead of skipping what it does not understand", (statement, cause) => {
  expect(() => compilePolicy(policy(statement))).toThrow(cause);
});
