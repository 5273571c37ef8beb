import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createClient } from "../../sdk/src/index.js";
import { serverUrl } from "../support/api.js";
import { company } from "./support.js";

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

test("the SDK call on the README's first screen gives the answer that it shows", async () => {
  const [, setUp, call, shown] = /^```ts\nimport .*?\n(.*?)^(await [^\n]*); \/\/ → (\w+)$/ms.exec(
    readFileSync("README.md", "utf8"),
  );
  const { token, user, server } = await company();
  const names = { createClient, url: serverUrl(), token, userId: user.id, resourceId: server.id };
  const example = AsyncFunction(...Object.keys(names), `${setUp} return ${call};`);
  expect(await example(...Object.values(names))).toBe(JSON.parse(shown));
});
