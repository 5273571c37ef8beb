import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    serverUrl: string;
  }
}

/** Starts the one server that the API tests share. In its own process, it does not hold up the test runner. */
export default async function setup(project: TestProject) {
  const entry = fileURLToPath(new URL("shared-server-process.ts", import.meta.url));
  const child = spawn(process.execPath, ["--import", "tsx", entry], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const [url] = await Promise.race([
    once(createInterface(child.stdout), "line"),
    exited.then(() => Promise.reject(new Error("The shared server did not start."))),
  ]);
  project.provide("serverUrl", url);
  return async () => {
    child.stdin.end();
    await exited;
  };
}
