import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { generateSdk } from "../../sdk/codegen/generate.js";
import { loadCatalog } from "../../src/catalog/load.js";

const schema = readFileSync("schema.graphql", "utf8");
const generateWith = (addition: string) => generateSdk(`${schema}\n${addition}`, ["a:b:c"]);

describe("the generator", () => {
  it("gives the committed files", async () => {
    const folder = "sdk/src/generated";
    const committed = readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, "utf8")]);
    expect(await generateSdk(schema, loadCatalog().actions)).toEqual(Object.fromEntries(committed));
  });

  it("turns a new field into a documented method, and its guarded relation into another", async () => {
    const files = await generateWith(`
      extend type Query { "Finds a team." team(id: ID!): Team @policy(action: "org:teams:get") }
      type Team { id: ID! "What it is called." name: String! parent: Team users: [User!] @policy(action: "a:b:c") }
    `);
    expect(files["operations.ts"]).toContain('"query team($id:ID!){team(id:$id){id name}}"');
    expect(files["operations.ts"]).toContain('"query teamUsers($teamId:ID!){team(id:$teamId){users{id name ');
    expect(files["operations.ts"]).toContain('"query teamParent($teamId:ID!){team(id:$teamId){parent{id name}}}"');
    expect(files["methods.ts"]).toMatch(/Finds a team\.\s+\*\/\s+team: \(args: T\.TeamArgs/);
    expect(files["methods.ts"]).toContain("Goes through `team`, which is guarded by `org:teams:get`.");
    expect(files["types.ts"]).toContain("/** What it is called. */");
  });

  it.each([
    ["extend input UpdateGroupInput { id: ID }", "The method updateGroup would have two arguments named id."],
    ["extend type Query { groupMembers: Int }", "Two methods would be named groupMembers."],
    ["extend type Query { signOut: Int }", "Two methods would be named signOut."],
    ["extend type Query { can: Int }", "Two methods would be named can."],
  ])("fails on the clash in %s", async (addition, message) => {
    await expect(generateWith(addition)).rejects.toThrow(message);
  });
});
