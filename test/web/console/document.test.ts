import { expect, it } from "vitest";
import { formatDocument, newClause, statementsOf, textOf } from "../../../src/web/console/pages/policies/document.js";
import { OPERATORS } from "../../../src/web/console/pages/policies/operators.js";
import { allow, documentOf, newAccount } from "../../support/api.js";

const validate = async (document: string) =>
  (await newAccount()).owner.call("validatePolicy", { document }, "{ document diagnostics { severity code } }");

it("writes a stored policy as text that the server reads as the same policy", async () => {
  const odd = ['"', "\\", "line\nbreak", " padded ", "", "${g:UserName, 'a, b'}", "\u2028", "中文".repeat(40)];
  const stored = documentOf(
    { Sid: odd.join(), ...allow("ecs:*:get*"), Resource: ["ecs:*:*:servers:a,b"] },
    { ...allow("*:*:*"), Condition: { StringEquals: { constructor: odd, 'a"b': ["x"] }, IsNull: { gone: [] } } },
  );
  expect((await validate(formatDocument(stored))).document).toEqual(stored);
});

it("keeps two clauses on one key, for the server to refuse", async () => {
  const clauses = ["a", "b"].map((value) => ({ ...newClause(), key: "colour", values: [value] }));
  const rows = statementsOf(documentOf(allow("ecs:servers:get"))).map((row) => ({ ...row, clauses }));
  expect((await validate(textOf(rows))).diagnostics).toContainEqual({ severity: "ERROR", code: "DUPLICATE_KEY" });
});

it("offers only operators that the server knows", async () => {
  const Condition = Object.fromEntries([...OPERATORS, "Unknown"].map((operator) => [operator, { key: ["1"] }]));
  const { diagnostics } = await validate(JSON.stringify(documentOf({ ...allow("ecs:servers:get"), Condition })));
  expect(diagnostics.filter(({ code }) => code === "UNKNOWN_OPERATOR")).toHaveLength(1);
});
