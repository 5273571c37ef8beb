import { describe, expect, it } from "vitest";
import { ACTION_TABLE_SIZE, matchesAction, normalizePattern, parseAction } from "../../src/engine/action.js";
import { decide } from "../../src/engine/evaluate/decide.js";
import { allow, check, deny, grant, member, questionOf } from "./scene.js";

describe("an action", () => {
  it("is the same in any letter case", () => {
    expect(parseAction("ECS:Servers:getTags")).toMatchObject({
      name: "ecs:servers:gettags",
      service: "ecs",
      type: "servers",
      operation: "gettags",
    });
  });

  it.each([
    "",
    "*",
    "ecs:*:get",
    "ecs:get",
    "a:b:c:d",
    "a::c",
    "a:b:c\n",
    "a:b:c d",
    "a:b:\u212a",
    "a:b:\0",
    "__proto__",
  ])("is not %j", (text) => expect(parseAction(text)).toBeNull());

  it("has at most 128 characters", () => {
    expect(parseAction("a:b:".padEnd(128, "c"))).not.toBeNull();
    expect(parseAction("a:b:".padEnd(129, "c"))).toBeNull();
  });

  it.each([
    ["*", "ecs:servers:get", true],
    ["ECS:*:Get*", "ecs:servers:gettags", true],
    ["ecs:*:get", "ecs:servers:gettags", false],
    ["ecs:*:get", "ecs:servers:delete", false],
    ["a.c:x:y", "abc:x:y", false],
    ["*servers:*:*", "ecs:servers:get", false],
    ["ecs:*:*servers*", "ecs:servers:get", false],
  ])("held against %s as %s gives %s", (pattern, name, expected) => {
    expect(matchesAction(normalizePattern(pattern), { name })).toBe(expected);
  });
});

describe("under endless new action names", () => {
  const statements = [allow("app:*:*0"), allow("app:*:*5"), deny("app:*:*00")];

  it("answers stay right and memory stays bounded", () => {
    const principal = member([grant(statements)]);
    for (let n = 1; n < 3 * ACTION_TABLE_SIZE; n++) {
      const action = `app:Things:op${n}`;
      const allowed = n % 5 === 0 ? "ALLOWED" : "NO_MATCH";
      expect(check(principal, { action }).reason).toBe(n % 100 === 0 ? "EXPLICIT_DENY" : allowed);
      expect(parseAction(action)?.slot).toBeLessThan(ACTION_TABLE_SIZE);
    }
    expect(principal.grantSets[0]?.all[0]?.policy.effects.length).toBeLessThanOrEqual(ACTION_TABLE_SIZE);
  });

  it("an action parsed long ago is not mistaken for the one that now has its slot", () => {
    const principal = member([grant(statements)]);
    const old = questionOf({ action: "app:old:op100" });
    for (let n = 0; n < 2 * ACTION_TABLE_SIZE; n++) check(principal, { action: `app:new:op${n}5` });
    expect(decide(principal, ...old).reason).toBe("EXPLICIT_DENY");
  });

  it("endless spellings of one action are forgotten too", () => {
    const name = "app:things:abcdefghijklmn";
    const first = parseAction(name);
    for (let n = 0; n < 5 * ACTION_TABLE_SIZE; n++) {
      parseAction([...name].map((char, at) => (at >= 11 && (n >> (at - 11)) & 1 ? char.toUpperCase() : char)).join(""));
    }
    expect(parseAction(name)?.epoch).toBeGreaterThan(first?.epoch ?? Number.NaN);
  });
});
