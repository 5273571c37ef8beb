import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { allow, newAccount } from "../support/api.js";
import { startTestServer } from "../support/server.js";

const page = readFileSync(new URL("../../docs/authzen.md", import.meta.url), "utf8");
const block = (language) => new RegExp(`^\`\`\`${language}\\n(.*?)\\n\`\`\``, "ms").exec(page)[1];

it("the manual's curl and Python print what it says", async () => {
  const server = await startTestServer();
  onTestFinished(server.close);
  const account = await newAccount(server.url);
  const groupId = await account.group();
  await account.grant(groupId, [allow("ecs:servers:get", "ecs:servers:list")]);
  await account.user({ externalId: "E-17", groupIds: [groupId] });

  const env = { PATH: process.env.PATH, TENANTRY_URL: new URL(server.url).origin, TENANTRY_TOKEN: account.owner.token };
  const printed = async (program, code) => (await promisify(execFile)(program, ["-c", code], { env })).stdout.trim();
  expect(await printed("sh", block("sh"))).toBe(block("json"));
  expect(await printed("python3", block("python"))).toBe(block("text"));
});
