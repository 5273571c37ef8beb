import { readFileSync } from "node:fs";
import { buildSchema, parse, validate } from "graphql";
import { describe, expect, it } from "vitest";
import { fillVariables, learn } from "../../../src/web/playground/tour/known.js";
import { firstValues, randomHex, TOUR } from "../../../src/web/playground/tour/tour.js";
import { serverUrl } from "../../support/api.js";
import { QUICK_START_CHECKS, tourRunner } from "../../support/tour.js";

describe("the playground's tabs", () => {
  const schema = buildSchema(readFileSync(new URL("../../../schema.graphql", import.meta.url), "utf8"));

  it.each(TOUR)("$name is valid against schema.graphql", ({ query }) => {
    expect(validate(schema, parse(query))).toEqual([]);
  });

  it("need no variable that is not suggested or kept by an earlier tab", () => {
    const supplied = new Set(Object.keys(firstValues()));
    for (const { name, variables, keeps } of TOUR) {
      const unsupplied = Object.keys(JSON.parse(variables || "{}")).filter((variable) => !supplied.has(variable));
      expect(unsupplied, name).toEqual([]);
      for (const kept of Object.keys(keeps ?? {})) supplied.add(kept);
    }
  });

  it("suggest new passwords to every visitor", () => {
    const [one, other] = [firstValues(), firstValues()];
    const passwords = [one.ownerPassword, one.userPassword, other.ownerPassword, other.userPassword].flat();
    expect(new Set(passwords).size).toBe(4);
  });

  it("give the answers that their texts promise", async () => {
    const tour = tourRunner({ accountName: `tour-${randomHex(6)}` });
    const run = (name: string) => tour.run(serverUrl(), name);
    await tour.setUp(serverUrl());

    expect(await run("Check")).toEqual({ data: QUICK_START_CHECKS });
    expect((await run("WhatISee")).data).toMatchObject({
      projects: { nodes: [{ name: "website" }] },
      resources: { nodes: [{ name: "web" }] },
    });
    expect((await run("Forbidden")).errors).toMatchObject([
      { extensions: { code: "FORBIDDEN", action: "iam:groups:createGroup" } },
    ]);
    expect((await run("Explain")).data).toMatchObject({ explain: { statements: [{ outcome: "OTHER_SCOPE" }] } });
    expect((await run("WhoCan")).data).toMatchObject({ whoCan: { totalCount: 2 } });
    expect((await run("ComparePolicies")).data).toMatchObject({
      comparePolicies: { relation: "INCOMPARABLE", lost: { known: ["evs:volumes:delete"] } },
    });
    expect((await run("PreviewChanges")).data).toMatchObject({ previewChanges: { affectedUserCount: 1 } });
    expect(await run("ApplyChanges")).toEqual({ data: { applyChanges: expect.any(Number) } });
    expect((await run("Check")).data).toMatchObject({ deleteWeb: { allowed: true } });
    expect((await run("SignIn")).data).toMatchObject({ signIn: { user: { isOwner: true } } });
  });
});

describe("filling in variables", () => {
  const known = learn(learn({}, { groupId: "old", revision: 7 }), { groupId: "new", region: undefined });

  it.each([
    ["fills blanks", '{"groupId": "", "revision": null}', '{"groupId": "new", "revision": 7}'],
    ["replaces what it filled in before", '{"groupId": "old"}', '{"groupId": "new"}'],
    ["keeps what the reader typed", '{"groupId": "mine"}', '{"groupId": "mine"}'],
    ["keeps comments", '{ /* mine */ "groupId": "" }', '{ /* mine */ "groupId": "new" }'],
    ["leaves unknown names blank", '{"region": null, "constructor": ""}', '{"region": null, "constructor": ""}'],
    ["leaves text that is no object", "not json", "not json"],
  ])("%s", (_, text, filled) => {
    expect(fillVariables(text, known)).toBe(filled);
  });
});
