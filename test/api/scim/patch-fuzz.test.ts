import fc from "fast-check";
import { expect, it } from "vitest";
import { readBody } from "../../../src/api/scim/attributes.js";
import { ScimError } from "../../../src/api/scim/errors.js";
import { patched, readPatch } from "../../../src/api/scim/patch.js";
import { accountWithDirectory, ENTERPRISE, USER } from "../../support/scim.js";

const NAMES = ["emails", "EMAILS", "name", "title", "active", "value", "type", "primary", "userName", "members"];
const name = fc.constantFrom(...NAMES, "constructor", "__proto__", "toString", "id", ENTERPRISE, "");
const filter = fc.constantFrom(
  'type eq "work"',
  'primary eq "True"',
  "value pr",
  'not (a eq 1) or b co "]"',
  "a eq null",
  '"',
);
const path = fc.oneof(
  name,
  fc.tuple(name, fc.constantFrom(".", ":"), name).map((parts) => parts.join("")),
  fc.tuple(name, filter, fc.option(name)).map(([list, test, sub]) => `${list}[${test}]${sub ? `.${sub}` : ""}`),
  name.map((last) => `${USER}:${last}`),
  fc.string(),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, "False", "work", "a@example.com", 7, ""),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(fc.oneof(name, path), tie("value"), { maxKeys: 3 }),
  ),
}));
const op = fc.constantFrom("add", "Add", "replace", "Replace", "remove", "Remove");
const operations = fc.array(fc.record({ op, path, value }, { requiredKeys: ["op"] }), { minLength: 1, maxLength: 3 });

const START = {
  userName: "li",
  name: { givenName: "Wei" },
  emails: [{ type: "work", value: "li@example.com", primary: true }],
};

it("a PATCH gives a resource or a SCIM error, and never touches its input or a prototype", () => {
  const outcomes = { applied: 0, refused: 0 };
  const [start, inherited] = [structuredClone(START), Object.getOwnPropertyNames(Object.prototype)];
  fc.assert(
    fc.property(operations, (Operations) => {
      try {
        const result = patched(start, readPatch(readBody(JSON.parse(JSON.stringify({ Operations })))));
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
        const names = Object.keys(result).map((key) => key.toLowerCase());
        expect(new Set(names).size).toBe(names.length);
        outcomes.applied++;
      } catch (error) {
        if (!(error instanceof ScimError)) throw error;
        outcomes.refused++;
      }
    }),
    { seed: 1, numRuns: 10_000 },
  );
  expect([start, Object.getOwnPropertyNames(Object.prototype)]).toEqual([START, inherited]);
  expect(Math.min(outcomes.applied, outcomes.refused)).toBeGreaterThan(1000);
});

it("through the server, a PATCH is all or nothing and never an internal error", async () => {
  const { scim } = await accountWithDirectory();
  const statuses = new Set();
  for (const resource of [`Users/${await scim.user("li", START)}`, `Groups/${await scim.group("web")}`]) {
    let before = await scim.ok("GET", resource);
    for (const drawn of fc.sample(operations, { seed: 2, numRuns: 100 })) {
      const { status } = await scim.patch(resource, ...drawn);
      statuses.add(status);
      const after = await scim.ok("GET", resource);
      if (status >= 400) expect(after).toEqual(before);
      before = after;
    }
  }
  expect(statuses).toEqual(new Set([200, 204, 400]));
});
