import { resolve } from "node:path";
import ts from "typescript";
import { afterAll, describe, expect, it } from "vitest";
import { readmeProgram } from "./readme.js";

const PRELUDE = `
import type { TypedDocumentNode } from "@apollo/client";
import { type Client, type Group, type PolicyDocument, paginate, TenantryError, type User } from "@tenantry/sdk";
import { createAccess } from "@tenantry/sdk/local";
declare const iam: Client;
declare const id: string;
declare const typed: TypedDocumentNode<{ viewer: { name: string } }, { id: string }>;
`;

const COMPILES = {
  "results that are not null": "const group: Group = await iam.group({ id }); group.name.length;",
  "arguments that have defaults, left out": "iam.moveResources({ resourceIds: [id] as const, toProjectId: id });",
  "any string as an action": "iam.can({ userId: id, action: id });",
  "a stored policy sent back":
    "const d: PolicyDocument = (await iam.policy({ id })).document; iam.validatePolicy({ document: d });",
  "paginate, with typed rows": "for await (const user of paginate(iam.users)) user satisfies User;",
  "a typed document": "(await iam.request(typed, { id })).viewer.name satisfies string;",
  "a fetched resource as a local target":
    "createAccess(await iam.permissions({ userId: id })).can(id, { resource: await iam.resource({ id }) });",
};

const FAILS: Record<string, [string, RegExp]> = {
  "a missing argument": ['iam.createGroup({ description: "Ops" });', /'name' is missing/],
  "an unknown argument": ['iam.users({ serach: "li" });', /'serach' does not exist/],
  "a wrongly typed argument": ['iam.users({ first: "5" });', /'string' is not assignable/],
  "an unknown enum value": ['iam.projects({ status: "OFF" });', /"OFF"/],
  "a check without a user": ['iam.can({ action: "a:b:c" });', /'userId' is missing/],
  "a guarded field that was not selected": ["(await iam.group({ id })).members;", /'members' does not exist/],
  "a field that a document did not select": ["(await iam.request(typed, { id })).viewer.id;", /'id' does not exist/],
  "a document without its variables": ["iam.request(typed);", /Expected 2-3 arguments/],
  "a relation paged without its parent": ["paginate(iam.groupMembers, { first: 5 });", /'groupId' is missing/],
  "paging what is not a list": ["paginate(iam.viewer);", /nodes, pageInfo/],
  "a policy with a wrong effect": [
    'iam.validatePolicy({ document: { Version: "1.1", Statement: [{ Effect: "Permit", Action: "*" }] } });',
    /"Permit"/,
  ],
  "two changes in one": [
    "const m = { groupId: id, userIds: [id] }; iam.applyChanges({ changes: [{ addGroupMembers: m, removeGroupMembers: m }] });",
    /removeGroupMembers|'undefined'/,
  ],
  "an unknown error code": ['(error: TenantryError) => error.code === "DENIED";', /no overlap/],
};

const COMPLETING = `${PRELUDE}iam.can({ userId: id, action: "" });`;
const snippets = [...Object.values(COMPILES), ...Object.values(FAILS).map(([code]) => code)];
const texts = [...snippets.map((code) => PRELUDE + code), COMPLETING, readmeProgram()];
const files = new Map(texts.map((text, index) => [resolve(`sdk/examples/snippet-${index}.ts`), text]));
const fileOf = (text: string) => [...files.keys()][texts.indexOf(text)] ?? "";

const { config } = ts.readConfigFile("sdk/tsconfig.json", ts.sys.readFile);
const project = ts.parseJsonConfigFileContent(config, ts.sys, resolve("sdk"));
const read = (name: string) => files.get(name) ?? ts.sys.readFile(name);
const service = ts.createLanguageService({
  getCompilationSettings: () => ({ ...project.options, noUncheckedIndexedAccess: false }),
  getScriptFileNames: () => [...files.keys(), ...project.fileNames],
  getScriptVersion: () => "1",
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ""),
  getCurrentDirectory: () => process.cwd(),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  readFile: read,
  fileExists: (name) => files.has(name) || ts.sys.fileExists(name),
});

afterAll(() => service.dispose());

const errorsIn = (file: string) =>
  service.getSemanticDiagnostics(file).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));

describe("the SDK's types", () => {
  it.each(Object.entries(COMPILES))("accept %s", (_name, code) => {
    expect(errorsIn(fileOf(PRELUDE + code))).toEqual([]);
  });

  it.each(Object.entries(FAILS))("refuse %s", (_name, [code, message]) => {
    expect(errorsIn(fileOf(PRELUDE + code))).toEqual([expect.stringMatching(message)]);
  });

  it("complete the names of actions", () => {
    const completions = service.getCompletionsAtPosition(fileOf(COMPLETING), COMPLETING.lastIndexOf('"'), {});
    expect(completions?.entries.map(({ name }) => name)).toContain("ecs:servers:reboot");
  });

  it("hold for the README, the examples and the generator", () => {
    expect([fileOf(readmeProgram()), ...project.fileNames].flatMap(errorsIn)).toEqual([]);
  });
});
