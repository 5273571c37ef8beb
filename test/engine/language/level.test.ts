import { expect, it } from "vitest";
import { policyLevel } from "../../../src/engine/language/level.js";
import { account, allow, deny, policy } from "../scene.js";

it.each([
  ["iam:*:*", "EPS:resources:add", "GLOBAL"],
  ["ecs:*:*", "unknown:things:get", "REGIONAL"],
  ["ecs:*:*", "bss:order:list", "MIXED"],
  ["ecs:*:*", "e*s:servers:get", "MIXED"],
  ["*", "*", "MIXED"],
])("a policy that allows %s and denies %s is %s", (allowed, denied, level) => {
  expect(policyLevel(policy(allow(allowed), deny(denied)), account.vocabulary)).toBe(level);
});
