import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Client, newAccount, PASSWORD as password } from "../../support/api.js";
import { newTokenKey } from "../../support/id-tokens.js";
import { codeAt } from "../../support/totp.js";

function examples(page: string, language: string) {
  const text = readFileSync(new URL(`../../../docs/${page}.md`, import.meta.url), "utf8");
  return Array.from(text.matchAll(new RegExp(`\`\`\`${language}\n([^\`]+)`, "g")), (match) => match[1]);
}

test("the manual's calls enrol a factor and sign in with it, and its policy has no warning", async () => {
  const { owner, name } = await newAccount();
  const [begin, confirm, signIn] = examples("signing-in", "graphql");
  const { beginTotp } = await owner.data(begin, { password });
  const [code] = (await owner.data(confirm, { code: codeAt(beginTotp.secret) })).confirmTotp;
  expect(await new Client(owner.url).data(signIn, { account: name, password, code })).toHaveProperty(
    "signIn.mustEnrol",
    false,
  );
  const [document] = examples("signing-in", "json");
  expect((await owner.call("validatePolicy", { document })).diagnostics).toEqual([]);
});

test("the manual's calls connect a provider and exchange its token", async () => {
  const [account, key] = [await newAccount(), newTokenKey()];
  await account.group("Operators");
  const [create, exchange] = examples("identity-providers", "graphql");
  await account.owner.data(create, { oidc: { issuer: "https://idp.invalid", clientId: "app", jwks: key.jwks } });
  const idToken = await key.sign({ iss: "https://idp.invalid", aud: "app", sub: "li", groups: ["ops"] });
  const { signInWithIdToken } = await new Client(account.owner.url).data(exchange, { account: account.name, idToken });
  expect(signInWithIdToken.user.groups).toEqual([{ name: "Operators" }]);
});
