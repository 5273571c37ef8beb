import { describe, expect, it } from "vitest";
import { allow, codes, condition, LIST, policy, read, statement } from "./support.js";

const CLEAN = policy(allow(LIST));

describe("the stored form", () => {
  it.each([
    ["one statement", { Version: "1.1", Statement: allow(LIST) }, []],
    ["one action", statement({ Action: LIST }), []],
    ["nulls", statement({ Sid: null, Resource: null, Condition: null }), []],
    ["an empty Condition", condition({}), []],
    ["an empty Depends", { ...CLEAN, Depends: [] }, []],
    ["a null prototype", Object.assign(Object.create(null), CLEAN), []],
    ["Version as a number", { ...CLEAN, Version: 1.1 }, ["VERSION_AS_NUMBER"]],
    ["a key in another case", policy({ EFFECT: "Allow", Action: [LIST] }), ["LETTER_CASE"]],
    ["Effect in another case", statement({ Effect: "allow" }), ["LETTER_CASE"]],
    ["spaces around Effect", statement({ Effect: " Allow" }), ["EXTRA_SPACE"]],
    ["spaces around an action's parts", policy(allow(" ecs : servers:list ")), ["EXTRA_SPACE"]],
    ["an upper-case service", policy(allow("ECS:servers:list")), ["LETTER_CASE"]],
  ])("normalises %s", (_, input, warnings) => {
    for (const form of [input, JSON.stringify(input)]) {
      expect(read(form).document).toStrictEqual(CLEAN);
      expect(codes(form)).toEqual(warnings);
    }
  });

  it("keeps the order of everything, and the actions' spelling", () => {
    const Condition = { StringEquals: { z: ["2", "1"], a: ["x"] }, Bool: { b: ["true"] } };
    const first = { Condition, Action: ["vpc:VPCS:List", "*"], Resource: ["OBS:*:*:object:a/B:c"], Effect: "Deny" };
    const text = JSON.stringify({ Statement: [first, { ...allow(LIST), Sid: "运维" }], Version: "1.1" });
    expect(JSON.stringify(read(text).document)).toBe(text);
  });

  it("stores a condition's values as lists of strings", () => {
    const written = { NumberLessThan: { n: 5 }, bool: { " b ": [true] }, IsNull: { c: null, d: [] } };
    const stored = { NumberLessThan: { n: ["5"] }, Bool: { b: ["true"] }, IsNull: { c: [], d: [] } };
    expect(read(condition(written)).document).toEqual(condition(stored));
  });

  it("keeps a condition on a key named __proto__", () => {
    const text = JSON.stringify(condition({ StringEquals: { key: ["x"] } })).replace("key", "__proto__");
    for (const form of [text, JSON.parse(text)]) expect(JSON.stringify(read(form).document)).toBe(text);
  });
});

describe("what is refused", () => {
  it.each([
    [[], "WRONG_TYPE", undefined],
    [null, "WRONG_TYPE", undefined],
    [{ Statement: [allow(LIST)] }, "MISSING_KEY", undefined],
    [{ ...CLEAN, Version: "1.0" }, "UNSUPPORTED_VERSION", "Version"],
    [{ ...CLEAN, Depends: [{}] }, "UNSUPPORTED_DEPENDS", "Depends"],
    [{ ...CLEAN, $schema: "x" }, "UNKNOWN_KEY", "$schema"],
    [policy(), "EMPTY", "Statement"],
    [policy({ Action: LIST }), "MISSING_KEY", "Statement[0]"],
    [policy(allow()), "EMPTY", "Statement[0].Action"],
    [policy(allow(LIST, 7)), "WRONG_TYPE", "Statement[0].Action[1]"],
    [policy(allow("a:b:c:d")), "INVALID_ACTION", "Statement[0].Action[0]"],
    [policy(allow("ecs:ser?ers:list")), "INVALID_ACTION", "Statement[0].Action[0]"],
    [statement({ effect: "Deny" }), "DUPLICATE_KEY", "Statement[0].effect"],
    [statement({ Effect: true }), "INVALID_EFFECT", "Statement[0].Effect"],
    [statement({ Sid: 1 }), "WRONG_TYPE", "Statement[0].Sid"],
    [statement({ Resource: [] }), "EMPTY", "Statement[0].Resource"],
    [statement({ Resource: { uri: ["/a"] } }), "INVALID_RESOURCE", "Statement[0].Resource.uri[0]"],
    [statement({ Resource: ["obs:*:*:bucket"] }), "INVALID_RESOURCE", "Statement[0].Resource[0]"],
    [condition([]), "WRONG_TYPE", "Statement[0].Condition"],
    [condition({ Bool: {} }), "EMPTY", "Statement[0].Condition.Bool"],
    [condition({ Bool: { a: [] } }), "EMPTY", "Statement[0].Condition.Bool.a"],
    [condition({ Bool: { "": true } }), "EMPTY", 'Statement[0].Condition.Bool[""]'],
    [condition({ Bool: { a: true, A: false } }), "DUPLICATE_KEY", "Statement[0].Condition.Bool.A"],
    [condition({ Bool: { a: true }, bool: { b: true } }), "DUPLICATE_KEY", "Statement[0].Condition.bool"],
  ])("refuses %j as %s", (input, code, path) => {
    for (const form of [input, JSON.stringify(input)]) {
      const { document, level, diagnostics } = read(form);
      expect([document, level]).toEqual([null, null]);
      const errors = diagnostics.filter(({ severity }) => severity === "ERROR");
      expect(errors.map((error) => [error.code, error.path])).toEqual([[code, path]]);
    }
  });

  it.each([
    ["Bool", "yes"],
    ["NumberEquals", "ten"],
    ["NumberEquals", Number.NaN],
    ["DateLessThan", "31/01/2030"],
    ["IpAddress", "10.0.0.0/33"],
    ["StringEquals", 1.1],
    ["StringEquals", undefined],
    ["Null", null],
  ])("refuses for %s the value %j", (operator, value) => {
    expect(codes(condition({ [operator]: { key: value } }))).toEqual(["INVALID_CONDITION_VALUE"]);
  });

  it("refuses objects whose content JSON would not see", () => {
    expect(codes(condition(new Map([["Bool", { a: true }]])))).toEqual(["WRONG_TYPE"]);
    expect(codes(condition(Object.create({ Bool: { a: true } })))).toEqual(["WRONG_TYPE"]);
    const failing = Object.defineProperty({}, "Version", { enumerable: true, get: () => JSON.parse("") });
    expect(codes(failing)).toEqual(["WRONG_TYPE"]);
  });

  it.each([
    [statement({ Conditions: { Bool: { a: true } } }), "Condition"],
    [policy({ Effect: "Allow", Actions: [LIST] }), "Action"],
    [condition({ StringEqauls: { a: "b" } }), "StringEquals"],
    [condition({ NumericEquals: { a: 1 } }), "NumberEquals"],
    [statement({ Effect: "Ａｌｌｏｗ" }), "Allow"],
    [policy(allow("ecs:*")), "ecs:*:*"],
    [policy(allow("ecs:list*")), "ecs:*:list*"],
    [policy(allow("ecs：servers：list")), LIST],
    [statement({ Resource: "obs:*" }), "obs:*:*:*:*"],
    [statement({ NotAction: LIST }), undefined],
  ])("refuses %j once, and suggests %s", (input, suggestion) => {
    const { document, diagnostics } = read(input);
    expect(document).toBeNull();
    expect(diagnostics.map((each) => each.suggestion)).toEqual([suggestion]);
  });
});

describe("the level", () => {
  it.each([
    ["evs:volumes:create", "GLOBAL", null],
    ["iam:users:*User", "REGIONAL", null],
    ["*:*:list", "GLOBAL", null],
    ["evs:volumes:create", "REGIONAL", "REGIONAL"],
    ["evs:volumes:create", "MIXED", "REGIONAL"],
    ["shop:orders:list", "GLOBAL", "REGIONAL"],
    ["iam:users:*User", null, "GLOBAL"],
  ] as const)("of %s, stated as %s, is %s", (action, level, derived) => {
    const result = read(policy(allow(action)), { level, lint: false });
    expect(result.level).toBe(derived);
    expect(result.diagnostics.map(({ code }) => code)).toEqual(derived ? [] : ["LEVEL_MISMATCH"]);
  });
});

describe("limits", () => {
  const actions = (count: number) => Array.from({ length: count }, (_, at) => `a:b:c${at}`);
  const ofSize = (bytes: number, members: object = {}) => {
    const base = { Action: actions(900), ...members };
    return statement({ ...base, Sid: "x".repeat(bytes - JSON.stringify(statement({ ...base, Sid: "" })).length) });
  };

  it.each([
    ["LIMIT_STATEMENTS", 100, (n: number) => policy(...actions(n).map((action) => allow(action)))],
    ["LIMIT_ACTIONS", 1000, (n: number) => policy(allow(...actions(500)), allow(...actions(n - 500)))],
    ["LIMIT_ACTION_LENGTH", 128, (n: number) => policy(allow("a:b:".padEnd(n, "c")))],
    ["LIMIT_WILDCARDS", 8, (n: number) => policy(allow(`a:b:${"c*".repeat(n)}`))],
    ["LIMIT_SIZE", 65_536, ofSize],
  ])("gives %s just past %d", (code, limit, make) => {
    for (const form of [(value: unknown) => value, JSON.stringify]) {
      expect(codes(form(make(limit)), { lint: false })).toEqual([]);
      expect(codes(form(make(limit + 1)), { lint: false })).toEqual([code]);
    }
  });

  it("reads a policy of the greatest size again, however it is indented", () => {
    const largest = ofSize(65_536);
    for (const indent of [2, 4, "\t"]) {
      const text = `${JSON.stringify(largest, null, indent)}\n`.replaceAll("\n", "\r\n");
      expect(read(text).document).toEqual(largest);
    }
  });

  it("refuses a policy that fits as written but not as stored", () => {
    expect(codes(ofSize(65_536, { Action: LIST }))).toEqual(["LIMIT_SIZE"]);
  });

  it("counts bytes, comments and padding", () => {
    const text = JSON.stringify(CLEAN);
    for (const input of [statement({ Sid: "汉".repeat(22_000) }), `${text}//${"x".repeat(65_536)}`, text.padEnd(1e7)]) {
      expect(codes(input)).toEqual(["LIMIT_SIZE"]);
    }
  });

  it("survives deep nesting, cycles and values that are huge only when unfolded", () => {
    expect(codes("[".repeat(60_000))).toContain("LIMIT_DEPTH");
    const cycle: unknown[] = [];
    cycle.push(cycle, cycle);
    expect(codes(cycle)).toEqual(["LIMIT_DEPTH"]);
    const shared = Array.from({ length: 20 }).reduce((inner) => Array(10).fill(inner), 0);
    expect(codes(shared)).toEqual(["LIMIT_SIZE"]);
    expect(codes(new Array(2 ** 31))).toEqual(["LIMIT_SIZE"]);
  });

  it("caps a flood of one kind, says so, and still shows the other kinds", () => {
    const found = codes(policy(allow(...Array(5000).fill(0)), { Effect: "Allow" }));
    expect(found).toEqual([...Array(25).fill("WRONG_TYPE"), "MISSING_KEY", "TOO_MANY_PROBLEMS"]);
  });
});
