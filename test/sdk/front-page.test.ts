import { execFile } from "node:child_process";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { packagePath } from "../../src/common/package-root.js";
import { serverUrl } from "../support/api.js";
import { codeBlocks, readmeExample } from "../support/readme.js";

test("the README's program prints what it shows", async () => {
  const { code, printed } = readmeExample(serverUrl());
  // The SDK's source, so that no build is needed.
  const program = code.replace("tenantry/sdk", pathToFileURL(packagePath("sdk/src/index.ts")).href);
  const args = ["--import", "tsx", "--input-type=module", "--eval", program];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  expect(stdout.replace(/^Sign in as .+\n/, "")).toBe(printed);
});

test("the README has no code but what test/install/package.test.ts runs in a fresh clone", () => {
  const [commands, ...others] = codeBlocks("README.md");
  expect(commands.code.replace(/ +#.*/g, "")).toBe("npm start\nnpm test\n");
  expect(others.map(({ language }) => language)).toEqual(["js"]);
});
