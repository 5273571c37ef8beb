import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { createClient } from "../../../sdk/src/index.js";
import { PASSWORD } from "../../support/api.js";
import { startTestServer } from "../../support/server.js";

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

it("the examples in docs/agencies.md give the answers that they show", async () => {
  const { url, close } = await startTestServer();
  onTestFinished(close);
  const ownerOf = async (account: string) => {
    const { token } = await createClient({ url }).signUp({ account, email: "o@example.com", password: PASSWORD });
    return createClient({ url, token });
  };
  const scope = { url, createClient, expect, shop: await ownerOf("shop"), support: await ownerOf("support") };
  const blocks = [...readFileSync("docs/agencies.md", "utf8").matchAll(/^```ts\n(.*?)^```/gms)];
  const code = blocks.map((block) => block[1]).join("");
  expect.assertions(code.split("→").length - 1);
  const program = code.replace(/^(.*); \/\/ → (.*)$/gm, "expect($1).toEqual($2);");
  await AsyncFunction(...Object.keys(scope), program)(...Object.values(scope));
});
