// Follows docs/production.md on loopback. Only names, ports, paths and secrets differ from the page.
import { execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { createClient } from "graphql-ws";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { LIMITS } from "../../src/common/limits.js";
import { packagePath } from "../../src/common/package-root.js";
import { makeCertificate } from "../support/certificate.js";
import { freePort, startPostgresCluster } from "../support/postgres-cluster.js";
import { codeBlocks } from "../support/readme.js";
import { runStatements } from "../support/server.js";
import { startServerProcess } from "../support/server-process.js";
import { plainEnv } from "../support/serving.js";

const run = promisify(execFile);
const block = (wanted: string) => codeBlocks("docs/production.md").find(({ language }) => language === wanted).code;

const folder = mkdtempSync(join(tmpdir(), "tenantry-production-"));
const { cert, key } = makeCertificate(folder, "nginx");
const stops: (() => unknown)[] = [() => rmSync(folder, { recursive: true })];
let origin: string;
let signIn: { account: string; login: string; password: string };

async function startNginx(site: string) {
  // Under root, the workers run as another user.
  chmodSync(folder, 0o755);
  const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
  const config = `daemon off; pid pid; events {} http { access_log off; ${paths.join(" ")}\n${site} }`;
  writeFileSync(join(folder, "nginx.conf"), config);
  const env = { PATH: `${process.env.PATH}${delimiter}/usr/sbin` };
  const args = ["-p", folder, "-c", "nginx.conf", "-e", "stderr"];
  await run("nginx", [...args, "-t"], { env });
  const child = spawn("nginx", args, { env, stdio: "ignore" });
  const exited = once(child, "exit");
  stops.push(() => child.kill() && exited);
}

async function curl(path: string, ...flags: string[]) {
  const always = ["--silent", "--noproxy", "*", "--cacert", cert, "--write-out", "%{stderr}%{json}"];
  const { stdout, stderr } = await run("curl", [...always, ...flags, `${origin}${path}`]);
  const { http_code: status, url_effective: url } = JSON.parse(stderr);
  return { status, url, body: stdout };
}

const ask = async (query: string, variables: object, ...flags: string[]) =>
  JSON.parse((await curl("/iam/graphql", "--json", JSON.stringify({ query, variables }), ...flags)).body);

const newToken = async (...flags: string[]) =>
  (await ask("mutation ($signIn: SignInInput!) { signIn(input: $signIn) { token } }", { signIn }, ...flags)).data.signIn
    .token;

beforeAll(async () => {
  const cluster = await startPostgresCluster();
  stops.push(() => cluster.destroy());
  await runStatements(cluster.url, ...block("sql").trim().split("\n"));

  const host = `127.0.0.1:${await freePort()}`;
  origin = `https://${host}`;
  const lines = block("properties")
    .replace("127.0.0.1:5432", new URL(cluster.url).host)
    .replace("SECRET-KEY", randomBytes(32).toString("hex"))
    .replace("example.com", host);
  const env = Object.fromEntries([...lines.matchAll(/^(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value]));
  const server = await startServerProcess(env as { DATABASE_URL: string });
  stops.push(server.stop);
  const create = [packagePath("dist/main.js"), "account", "create", "acme", "--email", "owner@example.com"];
  const { stdout } = await run(process.execPath, create, { env: { ...plainEnv(), ...env } });
  signIn = { account: "acme", login: "acme", password: /^Password: (.+)$/m.exec(stdout)[1] };

  await startNginx(
    block("nginx")
      .replace("server 127.0.0.1:4000", `server ${new URL(server.url).host}`)
      .replace("listen 443", `listen ${host}`)
      .replace(/\S+fullchain.pem/, cert)
      .replace(/\S+privkey.pem/, key),
  );
  await curl("/iam/readyz", "--retry", "5", "--retry-connrefused");
});

afterAll(async () => {
  for (const stop of stops.reverse()) await stop();
});

it.each(["--http1.1", "--http2"])("serves the API with %s, and takes no address from the client", async (version) => {
  const token = await newToken(version, "--header", "X-Forwarded-For: 203.0.113.9");
  const { data } = await ask(
    "{ auditEvents(first: 1) { nodes { operation sourceIp } } }",
    {},
    "--oauth2-bearer",
    token,
  );
  expect(data.auditEvents.nodes).toEqual([{ operation: "signIn", sourceIp: "127.0.0.1" }]);
});

it("keeps a browser under the sub-path", async () => {
  const follow = async (path: string, accept: string) => (await curl(path, "-L", "-H", `Accept: ${accept}`)).url;
  expect(await follow("/iam", "text/html")).toBe(`${origin}/iam/console/`);
  expect(await follow("/iam/console", "text/html")).toBe(`${origin}/iam/console/`);
  expect(await follow("/iam/", "*/*")).toBe(`${origin}/iam/graphql`);
});

it("signs a browser in with a secure cookie for the sub-path", async () => {
  const jar = join(folder, "cookies");
  const browser = ["--cookie", jar, "--cookie-jar", jar, "--header", `Origin: ${origin}`];
  await ask(
    "mutation ($signIn: SignInInput!) { signInWithCookie(input: $signIn) { __typename } }",
    { signIn },
    ...browser,
  );
  expect(readFileSync(jar, "utf8")).toMatch(/^#HttpOnly_.*\t\/iam\tTRUE\t/m);
  expect(await ask("{ viewer { name } }", {}, ...browser)).toEqual({ data: { viewer: { name: "acme" } } });
});

it("carries a subscription from a page of its own origin", async () => {
  const token = await newToken();
  class Trusting extends WebSocket {
    constructor(url: string, protocol: string) {
      super(url, protocol, { ca: readFileSync(cert), origin });
    }
  }
  const url = `${origin.replace("https", "wss")}/iam/graphql`;
  const client = createClient({ url, webSocketImpl: Trusting, connectionParams: { authorization: `Bearer ${token}` } });
  onTestFinished(() => client.dispose());
  const revisions = client.iterate<{ revisionChanged: number }>({ query: "subscription { revisionChanged }" });
  const before = (await revisions.next()).value.data.revisionChanged;
  await ask('mutation { createProject(input: { name: "shop" }) { id } }', {}, "--oauth2-bearer", token);
  expect((await revisions.next()).value.data.revisionChanged).toBe(before + 1);
});

it("passes the largest request that Tenantry takes", async () => {
  const file = join(folder, "request");
  writeFileSync(file, '{"query":"{ __typename }"}'.padEnd(LIMITS.requestBytes));
  expect(JSON.parse((await curl("/iam/graphql", "--json", `@${file}`)).body)).toEqual({
    data: { __typename: "Query" },
  });
});

it("publishes AuthZEN's metadata, but neither metrics nor sign-up", async () => {
  const { body } = await curl("/.well-known/authzen-configuration/iam");
  expect(JSON.parse(body).policy_decision_point).toBe(`${origin}/iam`);
  for (const path of ["/iam/metrics", "/iam//metrics", "/iam/%6detrics"]) expect((await curl(path)).status).toBe(404);
  const input = { account: "other", email: "other@example.com", password: signIn.password };
  const { errors } = await ask("mutation ($input: SignUpInput!) { signUp(input: $input) { token } }", { input });
  expect(errors[0].extensions.reason).toBe("SIGNUP_CLOSED");
});
