import { execFile } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Client, newAccount, PASSWORD, type TestAccount } from "../support/api.js";
import { withEmptyCluster } from "../support/empty-cluster.js";
import { tokenProvider } from "../support/id-tokens.js";
import { type PostgresCluster, startPostgresCluster } from "../support/postgres-cluster.js";
import { errorOn, samlProvider } from "../support/provider-flow.js";
import { plainEnv } from "../support/serving.js";
import { enrol, stepNow } from "../support/totp.js";
import { closeGate, folderForTest, serverForTest, sqlForTest } from "./support.js";

const [OLD_KEY, NEW_KEY] = ["old", "new"].map((word) => word.repeat(11));
const run = promisify(execFile);

let cluster: PostgresCluster;
beforeAll(async () => {
  cluster = await startPostgresCluster({ fsync: "off" });
});
afterAll(() => cluster.destroy());

const tenantry = async (env: object, ...args: string[]) =>
  (await run(process.execPath, ["dist/main.js", ...args], { env: { ...plainEnv(), ...env } })).stdout;

const signIn = ({ url }: { url: string }, { name }: TestAccount, code?: string) =>
  new Client(url).outcome("signIn", { input: { account: name, login: name, password: PASSWORD, code } });

test("a code from oathtool, a recovery code and an assertion each count once, on two servers at once", async () => {
  const env = { DATABASE_URL: await cluster.createDatabase(), TENANTRY_SECRET_KEY: NEW_KEY };
  const first = await serverForTest(env);
  const servers = [first, await serverForTest({ ...env, TENANTRY_PUBLIC_URL: new URL(first.url).origin })];
  const [account, sql] = [await newAccount(first.url), sqlForTest(env.DATABASE_URL)];

  const { secret } = await account.owner.call("beginTotp", { password: PASSWORD });
  const oathtool = async (step: number) =>
    (await run("oathtool", ["--totp", "--base32", `--now=@${step * 30}`, secret])).stdout;
  const step = stepNow();
  const [recoveryCode] = await account.owner.call("confirmTotp", { code: await oathtool(step) });
  for (const code of [await oathtool(step + 1), recoveryCode]) {
    // Both servers have found the code unused before either can use it.
    const gate = await closeGate(sql);
    const outcomes = Promise.all(servers.map((server) => signIn(server, account, code)));
    await gate.reachedBy(2);
    await gate.open();
    expect((await outcomes).sort()).toEqual(["OK", "UNAUTHENTICATED"]);
  }

  const { browser, signed, answer } = await (await samlProvider(account)).start();
  const xml = signed();
  const pages = servers.map(({ url }) => {
    browser.via = url;
    return answer(xml);
  });
  expect((await Promise.all(pages)).map(errorOn).sort()).toEqual(["FLOW_ENDED", null]);
  expect(await sql`select from credentials where provider_id is not null`).toHaveLength(1);
});

test("on PostgreSQL without a key, what needs one says so, and the rest works", async () => {
  const account = await newAccount((await serverForTest({ DATABASE_URL: await cluster.createDatabase() })).url);
  const { id, oidc, outcome } = await tokenProvider(account);
  expect(await outcome({ sub: "job" })).toBe("OK");
  const errors = await Promise.all([
    account.owner.error("beginTotp", { password: PASSWORD }),
    account.owner.error("updateAccountSettings", { input: { requireMfa: true } }),
    account.owner.error("updateIdentityProvider", { id, input: { oidc: { ...oidc, clientSecret: "s" } } }),
  ]);
  expect(errors).toMatchObject(
    Array(3).fill({ reason: "SECRET_KEY", message: expect.stringContaining("TENANTRY_SECRET_KEY") }),
  );
});

test("a key is rotated while servers run, and no secret reaches a backup, a log or a message", async () => {
  const DATABASE_URL = await cluster.createDatabase();
  const withKeys = (...keys: string[]) => ({
    DATABASE_URL,
    TENANTRY_SECRET_KEY: keys.join(),
    TENANTRY_LOG_LEVEL: "debug",
  });
  const [before, after] = await Promise.all([serverForTest(withKeys(OLD_KEY)), serverForTest(withKeys(NEW_KEY))]);
  const account = await newAccount(before.url);
  const { oidc, update } = await tokenProvider(account);
  await update({ oidc: { ...oidc, clientSecret: "planted-client-secret" } });
  const { secret, nextCode, recoveryCodes } = await enrol(account.owner);
  expect(await signIn(after, account, nextCode)).toBe("CONFLICT/SECRET_KEY");
  expect(await signIn(after, account, recoveryCodes[0])).toBe("OK");

  await expect(tenantry(withKeys(NEW_KEY), "rotate-key")).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining("No key decrypts 2"),
  });
  const rotated = await tenantry(withKeys(NEW_KEY, OLD_KEY), "rotate-key");
  expect(rotated).toContain("Encrypted 2 secrets");
  expect(await signIn(after, account, nextCode)).toBe("OK");

  const file = join(folderForTest(), "backup.jsonl.gz");
  expect(await tenantry(withKeys(NEW_KEY), "backup", file)).toContain("Keep the secret key too");
  const everything = [gunzipSync(readFileSync(file)), before.output(), after.output(), rotated].join("\n");
  expect(everything).toContain("totp_factors");
  for (const planted of [OLD_KEY, NEW_KEY, secret, "planted-client-secret", ...recoveryCodes]) {
    expect(everything).not.toContain(planted);
  }

  expect(await tenantry({ DATABASE_URL }, "account", "remove-totp", account.name)).toContain("Removed");
  expect([await account.owner.outcome("viewer"), await signIn(after, account)]).toEqual(["UNAUTHENTICATED", "OK"]);
});

test("the embedded database keeps a key beside its data, and rotates it", async () => {
  const env = { TENANTRY_DATA_DIR: await withEmptyCluster(folderForTest()) };
  const server = await serverForTest(env);
  const account = await newAccount(server.url);
  await enrol(account.owner);
  await server.stop();

  const file = join(env.TENANTRY_DATA_DIR, "secret.key");
  const oldKey = readFileSync(file, "utf8");
  expect(await tenantry(env, "rotate-key")).toContain("Encrypted 1 secret again");
  expect(readFileSync(file, "utf8")).toMatch(new RegExp(`^[\\w-]{43}\\n${oldKey}$`));
  expect(statSync(file).mode & 0o777).toBe(0o600);
  // A wrong code is told from a right one only with the seed.
  expect(await signIn(await serverForTest(env), account, "000000")).toBe("UNAUTHENTICATED");
});
