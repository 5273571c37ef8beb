import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { createClient } from "graphql-ws";
import { afterAll, beforeAll, expect, it } from "vitest";
import { WebSocket } from "ws";
import { packagePath } from "../../src/common/package-root.js";
import { type Serving, serve } from "../support/serving.js";
import { QUICK_START_CHECKS, tourRunner } from "../support/tour.js";

/** `bash .ci/run newest_node` sets the variable. Without it, the same is asked of the Node that runs the tests. */
const node = process.env.NEWEST_NODE || process.execPath;
const folder = mkdtempSync(join(tmpdir(), "tenantry-node-"));
const query = "{ __typename }";

let server: Serving;
beforeAll(async () => {
  server = await serve(node, [packagePath("dist/main.js"), "serve", "--port", "0"], folder);
});
afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true });
});

it("serves the quick start", async () => {
  const tour = tourRunner();
  await tour.setUp(server.url);
  expect(await tour.run(server.url, "Check")).toEqual({ data: QUICK_START_CHECKS });
});

it("answers a POST that offers HTTP/2", async () => {
  const flags = ["--http2", "--silent", "--fail", "--max-time", "30", "--noproxy", "*"];
  const { stdout } = await promisify(execFile)("curl", [...flags, "--json", JSON.stringify({ query }), server.url]);
  expect(JSON.parse(stdout)).toEqual({ data: { __typename: "Query" } });
});

it("answers over a WebSocket", async () => {
  const client = createClient({ url: server.url.replace("http", "ws"), webSocketImpl: WebSocket });
  expect((await client.iterate({ query }).next()).value).toEqual({ data: { __typename: "Query" } });
  await client.dispose();
});

it("prints no warning, and stops on SIGTERM", async () => {
  expect(await server.stop()).toBe(0);
  expect(server.output()).not.toMatch(/\w+Warning/);
});
