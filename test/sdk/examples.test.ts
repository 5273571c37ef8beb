import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { buildService } from "../../sdk/examples/fastify-service.js";
import { quickStart } from "../../sdk/examples/quick-start.js";
import { serverUrl } from "../support/api.js";
import { readmeProgram } from "./readme.js";
import { company } from "./support.js";

// The examples import the package by name. This gives them its source, so that no build is needed.
vi.mock("@tenantry/sdk", () => import("../../sdk/src/index.js"));

const run = (...args: string[]) => promisify(execFile)(process.execPath, args);

describe("the quick start", () => {
  it("ends with a sub-user who sees one project and one server, and may only reboot it", async () => {
    expect(await quickStart(serverUrl())).toEqual({
      projects: ["web-shop"],
      servers: ["web-1"],
      mayReboot: true,
      mayDelete: false,
      mayRebootOther: false,
      createGroup: "FORBIDDEN",
    });
  });
});

describe("the Fastify service", () => {
  async function service() {
    const made = await company();
    const { iam } = made;
    const group = await iam.createGroup({ name: "services", description: "May check access" });
    const checker = await iam.policies({ name: "Access Checker" });
    await iam.setAccountGroupPolicies({ groupId: group.id, policyIds: checker.nodes.map(({ id }) => id) });
    const robot = await iam.createUser({ name: "robot", groupIds: [group.id] });
    const app = buildService(serverUrl(), (await iam.createAccessKey({ userId: robot.id })).secret);
    onTestFinished(() => app.close());
    const status = async (method: "POST" | "DELETE", url: string, token = made.key.secret) =>
      (await app.inject({ method, url, headers: { authorization: `Bearer ${token}` } })).statusCode;
    return { ...made, robot, status, reboot: `/servers/${made.server.id}/reboot` };
  }

  it("lets through what the policy allows, until it is revoked", async () => {
    const { iam, status, reboot, server, membership } = await service();
    expect(await status("POST", reboot)).toBe(200);
    expect(await status("DELETE", `/servers/${server.id}`)).toBe(403);
    expect(await status("POST", "/servers/none/reboot")).toBe(403);
    expect(await status("POST", reboot, "wrong")).toBe(401);
    await iam.removeGroupMembers(membership);
    expect(await status("POST", reboot)).toBe(403);
  });

  it("refuses the owner of another account", async () => {
    const { status, reboot } = await service();
    expect(await status("POST", reboot, (await company()).token)).toBe(403);
  });

  it("refuses when it cannot ask", async () => {
    const { iam, status, reboot, robot } = await service();
    await iam.updateUser({ id: robot.id, enabled: false });
    expect(await status("POST", reboot)).toBe(503);
  });
});

describe("the README", () => {
  it("gives the answers that it shows, and lets the process end", async () => {
    const folder = mkdtempSync(join(tmpdir(), "tenantry-readme-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
    const program = readmeProgram()
      .replace("http://127.0.0.1:4000/graphql", serverUrl())
      .replace('"acme"', `"acme-${randomUUID()}"`);
    const file = join(folder, "readme.mts");
    writeFileSync(file, program);
    const outfile = join(folder, "readme.mjs");
    await build({
      entryPoints: [file],
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
      external: ["ws"],
      tsconfig: "sdk/tsconfig.json",
    });
    expect((await run(outfile)).stderr).toBe("");
  });
});
