import { exec, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../src/common/package-root.js";
import { plainEnv } from "../support/serving.js";

test("the documents example starts with one command, and the requests that it prints do what it says", async () => {
  const env = { ...plainEnv(), DATABASE_URL: "postgres://127.0.0.1:1/not-for-the-example" };
  const args = [packagePath("sdk/examples/documents/start.mjs"), "0"];
  const child = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  onTestFinished(() => void child.kill());
  let printed = "";
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    printed += chunk;
    if (printed.includes("X-User: dee'\n")) break;
  }

  const answers = [];
  for (const [command] of printed.matchAll(/^curl .*/gm)) {
    answers.push(JSON.parse((await promisify(exec)(`${command} --noproxy '*'`)).stdout));
  }
  expect(answers).toMatchObject([
    [{ title: "Offer" }, { title: "Prices" }],
    [{ title: "Offer" }],
    { body: "Up by a fifth." },
    { error: expect.stringContaining("g:ResourceTag/owner") },
    { policyName: "Document Reader" },
    { body: "Up by a fifth." },
    [{ title: "Leads" }],
  ]);
  expect(new Date(answers[4].expiresAt).getDay()).toBe(5);

  const address = /http:\S+\d/.exec(printed)?.[0];
  const statusOf = async (path: string, user: string) =>
    (await fetch(address + path, { headers: { "x-user": user } })).status;
  expect(await statusOf("/acme/documents", "dee")).toBe(401);
  expect(await statusOf(`/globex/documents/${answers[2].id}`, "dee")).toBe(403);

  child.kill();
  expect((await exited)[0]).toBe(0);
}, 300_000);
