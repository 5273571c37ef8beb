import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { readPipedPassword } from "../../src/cli/piped-password.js";
import { Client, newAccount, PASSWORD } from "../support/api.js";
import { withEmptyCluster } from "../support/empty-cluster.js";
import { createTestDatabase, startTestServer } from "../support/server.js";
import { plainEnv } from "../support/serving.js";

/** The variables that name a new database, which lasts from one process to the next. */
async function newStorage(): Promise<Record<string, string>> {
  const database = await createTestDatabase();
  const folder = mkdtempSync(join(tmpdir(), "tenantry-account-"));
  onTestFinished(async () => {
    await database?.drop();
    rmSync(folder, { recursive: true });
  });
  return database ? { DATABASE_URL: database.url } : { TENANTRY_DATA_DIR: await withEmptyCluster(folder) };
}

async function tenantryAccount(args: string[], env = {}, stdin = "") {
  const child = spawn(process.execPath, ["--import", "tsx", "src/cli/main.ts", "account", ...args], {
    env: { ...plainEnv(), ...env, TENANTRY_SIGNUP: "closed" },
  });
  child.stdin.end(stdin);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, stdout, stderr, password: /^Password: (.+)$/m.exec(stdout)?.[1] ?? "" };
}

async function whileServing<T>(storage: Record<string, string>, work: (anyone: Client) => Promise<T>) {
  const server = await startTestServer(storage);
  return work(new Client(server.url)).finally(server.close);
}

const login = (login: string, password: string) => ({ input: { account: "acme", login, password } });

test("an operator creates an account on a closed server, and lets its locked-out users back in", async () => {
  const storage = await newStorage();
  const created = await tenantryAccount(
    ["create", "acme", "--email", "a@example.com", "--password-stdin"],
    storage,
    `${PASSWORD} \r\n`,
  );
  expect(created).toMatchObject({ status: 0, stderr: expect.stringContaining("ends with a space") });
  expect(created.stdout).not.toContain(PASSWORD);

  const secrets = await whileServing(storage, async (anyone) => {
    const owner = new Client(anyone.url, (await anyone.call("signIn", login("acme", `${PASSWORD} `))).token);
    await owner.call("updateAccountSettings", { input: { lockoutAttempts: 1, minPasswordLength: 40 } });
    await anyone.error("signIn", login("acme", "wrong"));
    const { id } = await owner.call("createUser", { input: { name: "li" } });
    const keyFor = async (userId: string) => (await owner.call("createAccessKey", { input: { userId } })).secret;
    return [owner.token, await keyFor("me"), await keyFor(id)];
  });

  const ofOwner = await tenantryAccount(["reset-password", "ACME"], storage);
  const ofUser = await tenantryAccount(["reset-password", "acme", "--user", "li", "--keep-keys"], storage);
  expect(ofOwner.password).toHaveLength(40);
  expect(await tenantryAccount(["reset-password", "acme", "--user", "nobody"], storage)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: 'error: The account "acme" has no user "nobody".\n',
  });

  await whileServing(storage, async (anyone) => {
    const outcomes = await Promise.all(secrets.map((secret) => new Client(anyone.url, secret).outcome("viewer")));
    expect(outcomes).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED", "OK"]);
    expect(await anyone.outcome("signIn", login("li", ofUser.password))).toBe("OK");
    const owner = new Client(anyone.url, (await anyone.call("signIn", login("acme", ofOwner.password))).token);
    const { nodes } = await owner.call("auditEvents", { filter: { operation: "resetPassword" } });
    expect(nodes).toMatchObject(Array(2).fill({ outcome: "SUCCEEDED", actorId: null, sourceIp: null }));
  });
}, 180_000);

test("a command that needs an account makes no database, and no table", async () => {
  const folder = join(tmpdir(), `tenantry-absent-${process.pid}`);
  const { status, stderr } = await tenantryAccount(["reset-password", "acme"], { TENANTRY_DATA_DIR: folder });
  expect([status, existsSync(folder)]).toEqual([1, false]);
  expect(stderr).toContain(`There is no database in ${folder}`);
  expect((await tenantryAccount(["list"], await newStorage())).stderr).toContain("holds no Tenantry data");
});

test("an operator lists, marks, suspends and deletes accounts", async () => {
  const storage = await newStorage();
  const run = (...args: string[]) => tenantryAccount(args, storage);
  const { token, customerId } = await whileServing(storage, async ({ url }) => {
    await newAccount(url);
    const input = { account: "acme", email: "a@example.com", password: PASSWORD };
    const owner = new Client(url, (await new Client(url).call("signUp", { input })).token);
    const { id } = await owner.call("createManagedAccount", { input: { name: "customer" } });
    await owner.call("createManagedAccount", { input: { name: "gone" } });
    return { token: owner.token, customerId: id };
  });
  expect((await run("mark", "ACME")).status).toBe(0);
  expect((await run("suspend", customerId)).stdout).toBe('The account "customer" is suspended.\n');
  expect((await run("delete", "gone")).status).toBe(2);
  expect((await run("delete", "gone", "--yes")).status).toBe(0);
  expect((await run("list")).stdout.trim().split("\n").slice(1)).toEqual([
    expect.stringMatching(/ acme {2}\(may manage\)$/),
    expect.stringMatching(`^${customerId} .* customer {2}\\(managed by acme, suspended by the operator\\)$`),
  ]);

  await whileServing({ ...storage, TENANTRY_SIGNUP: "closed" }, async ({ url }) => {
    const owner = new Client(url, token);
    expect(await owner.outcome("createManagedAccount", { input: { name: "gone" } })).toBe("OK");
    expect(await owner.as("customer", "manager").outcome("viewer")).toBe("FORBIDDEN/SUSPENDED");
    const resume = { id: customerId, input: { suspended: false } };
    expect(await owner.outcome("updateManagedAccount", resume)).toBe("CONFLICT/SUSPENDED_BY_OPERATOR");
    const { nodes } = await owner.call("auditEvents", { filter: { operation: "updateAccount" } });
    expect(nodes).toMatchObject([{ systemActor: "OPERATOR", details: { after: { mayManage: true } } }]);
  });
}, 180_000);

test("a password is never an argument", async () => {
  const { status, stderr } = await tenantryAccount(["reset-password", "acme", "--password", PASSWORD]);
  expect(status).toBe(2);
  expect(stderr).toContain("unknown option '--password'");
});

describe("a piped password", () => {
  const read = (bytes: string | Buffer) => readPipedPassword(Readable.from([Buffer.from(bytes)]));
  const password = " 口令 crème ";

  test.each(
    Object.entries({
      "no line end": password,
      "a line feed": `${password}\n`,
      "a carriage return": `${password}\r`,
      "blank lines around it": `\n${password}\r\n \r\n`,
      "a byte-order mark": `\uFEFF${password}\r\n`,
      "UTF-16LE": Buffer.from(`\uFEFF${password}\r\n`, "utf16le"),
      "UTF-16BE": Buffer.from(`\uFEFF${password}\r\n`, "utf16le").swap16(),
    }),
  )("is read alike with %s", async (_, bytes) => {
    expect(await read(bytes)).toBe(password);
  });

  test.each([
    ["nothing", "\n", "is empty"],
    ["two lines", "first line\nsecond line\n", "several lines"],
    ["a legacy code page", Buffer.from("Grüße-2024", "latin1"), "not in UTF-8"],
    ["unmarked UTF-16", Buffer.from("password\r\n", "utf16le"), "as UTF-8"],
  ])("is refused rather than guessed from %s", async (_, bytes, cause) => {
    await expect(read(bytes)).rejects.toThrow(cause);
  });

  test("is not read from a terminal, which would show it", async () => {
    await expect(readPipedPassword(Object.assign(Readable.from([]), { isTTY: true }))).rejects.toThrow("Pipe");
  });
});
