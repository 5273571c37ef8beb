import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileTest, isValidValue, OPERATOR_NAMES, parseOperator } from "../../src/engine/operators.js";
import { arbitraryClause, arbitraryContext } from "../support/policy-arbitraries.js";
import { referenceClause } from "../support/reference-model.js";

function operator(name: string) {
  const parsed = parseOperator(name);
  if (!parsed) throw new Error(`No operator ${name}`);
  return parsed;
}

const run = (name: string, values: string[], value: unknown) => compileTest(operator(name), values)?.(value);

describe("operator names", () => {
  it("are taken apart", () => {
    expect(parseOperator("ForAllValues:StringNotEqualsAnyOfIfExists")).toEqual({
      kind: "string",
      base: "StringNotEquals",
      negated: true,
      ifExists: true,
      needsValue: true,
      quantifier: "ForAllValues",
    });
  });

  it.each(["stringequals", "StringEqualsIfExsits", "BoolAnyOf", "NullIfExists", "ForAnyValue:Null", "constructor", ""])(
    "do not include %j",
    (name) => expect(parseOperator(name)).toBeNull(),
  );

  it("need a value, except for three", () => {
    expect(OPERATOR_NAMES.filter((name) => !operator(name).needsValue)).toEqual([
      "IsNull",
      "IsNotNull",
      "IsNullOrEmpty",
    ]);
  });
});

describe.each<[string, string | null, string[], unknown[], unknown[], unknown[]]>([
  // The operator, its negation, its values, then request values that match, do not match, and cannot be read.
  ["StringEquals", "StringNotEquals", ["a", "caf\u00e9"], ["a", "cafe\u0301"], ["A", "ab", ""], [1, true, ["a"]]],
  ["StringEqualsAnyOf", "StringNotEqualsAnyOf", ["a", "b"], ["a", "b"], ["c"], [["a"]]],
  ["StringMatch", "StringNotMatch", ["a?c*"], ["abc", "a云cd"], ["Abc", "ac"], [1]],
  ["StringEqualsIgnoreCase", "StringNotEqualsIgnoreCase", ["Straße"], ["STRASSE", "straße"], ["strase"], [1]],
  ["StringStartWith", "StringNotStartWith", ["Dev"], ["dev", "DEVops"], ["a-dev"], [1]],
  ["StringEndWith", "StringNotEndWith", ["Ops"], ["devOPS"], ["ops-1"], [1]],
  ["StringLike", "StringNotLike", ["Ev", "x*"], ["DEVOPS", "ax*"], ["xy"], [1]],
  ["NumberEquals", "NumberNotEquals", ["1", "2.5"], [1, "1.0", "25e-1"], [2, "-1"], ["", " 1", "0x1", "1e999", true]],
  ["NumberEqualsAnyOf", "NumberNotEqualsAnyOf", ["1", "2"], [2], [3], [[1]]],
  ["NumberLessThan", null, ["10"], [9, "9"], [10, 11], ["nine"]],
  ["NumberLessThanEquals", null, ["10"], [9, 10], [11], ["nine"]],
  ["NumberGreaterThan", null, ["10"], [11, "100"], [10, "9"], ["nine"]],
  ["NumberGreaterThanEquals", null, ["10"], [10, 11], [9], ["nine"]],
  ["DateLessThan", null, ["2030-01-01"], ["2030-01-01T07:59:59.999+08:00"], ["2030-01-01T00:00Z"], [0, "1/2/2030"]],
  ["DateLessThanEquals", null, ["2030-01-01"], ["2030-01-01T08:00:00+08:00"], ["2030-01-01T00:00:00.5Z"], ["2030"]],
  ["DateGreaterThan", null, ["2030-01-01"], ["2029-12-31T19:01-05:00"], ["2030-01-01"], ["2030-02-30"]],
  ["DateGreaterThanEquals", null, ["2030-01-01"], ["2030-01-01"], ["2028-02-29"], ["2030-01-01T00:00:00"]],
  ["Bool", null, ["true"], [true, "true", "TRUE"], [false, "false"], [1, "yes", ""]],
  [
    "IpAddress",
    "NotIpAddress",
    ["10.0.0.0/8", "192.0.2.7", "2001:db8::/32", "::ffff:172.16.0.0/108", "fe80::/10"],
    ["10.255.0.1", "192.0.2.7", "::ffff:10.0.0.1", "::FFFF:a00:1", "2001:DB8::1", "172.31.0.1", "fe80::1%eth0"],
    ["11.0.0.0", "192.0.2.8", "2001:db9::", "::10.0.0.1", "172.32.0.1"],
    ["10.1", "012.0.0.1", "0xa.0.0.1", "::ffff:012.0.0.1", "10.0.0.0/8", "host", "", 167772161],
  ],
])("%s", (name, negation, values, matching, others, unreadable) => {
  const expectAll = (spelling: string, requests: unknown[], truth: unknown) => {
    expect(requests.map((value) => [value, run(spelling, values, value)])).toEqual(
      requests.map((value) => [value, truth]),
    );
  };

  it("holds when any value matches, and its negation when none does", () => {
    expectAll(name, matching, true);
    expectAll(name, others, false);
    if (negation) expectAll(negation, matching, false);
    if (negation) expectAll(negation, others, true);
  });

  it("fails on a value of the wrong type, negated or not", () => {
    for (const spelling of [name, `${name}IfExists`, negation ?? name]) expectAll(spelling, unreadable, "error");
  });

  it("is false for an absent key, unless negated or IfExists", () => {
    expectAll(name, [undefined], false);
    expectAll(`${name}IfExists`, [undefined, ...matching], true);
    expectAll(`${name}IfExists`, others, false);
    if (negation) expectAll(negation, [undefined], true);
  });
});

it.each<[string, string[], boolean[]]>([
  ["Null", ["true"], [true, false, false, false]],
  ["Null", ["false"], [false, true, true, true]],
  ["IsNull", [], [true, false, false, false]],
  ["IsNull", ["false"], [false, true, true, true]],
  ["IsNotNull", [], [false, true, true, true]],
  ["IsNullOrEmpty", [], [true, true, true, false]],
  ["IsNullOrEmpty", [""], [true, true, true, false]],
])("%s %j tells absent, empty and set keys apart", (name, values, expected) => {
  expect([undefined, "", [], 0].map((value) => run(name, values, value))).toEqual(expected);
});

it.each([
  ["ForAnyValue:StringEquals", [false, false, true, true, true, false, "error"]],
  ["ForAllValues:StringEquals", [true, true, true, true, false, false, "error"]],
  ["ForAnyValue:StringNotEquals", [false, false, false, false, true, true, "error"]],
  ["ForAllValues:StringNotEquals", [true, true, false, false, false, true, "error"]],
  ["ForAnyValue:StringEqualsIfExists", [true, false, true, true, true, false, "error"]],
])("%s ranges over the request's list", (name, expected) => {
  const requests = [undefined, [], "a", ["a", "b"], ["a", "x"], ["x"], ["a", 1]];
  expect(requests.map((value) => run(name, ["a", "b"], value))).toEqual(expected);
});

it.each([
  ["NumberEquals", "-1.5", ["", "one", "Infinity", "1,000"]],
  ["DateLessThan", "2028-02-29T23:59:59.123456+0800", ["2029-02-29", "2030-01-01T25:00Z", "2030-01-01T10:00", "May 1"]],
  ["Bool", "False", ["0", ""]],
  ["Null", "true", ["", "maybe"]],
  ["IpAddress", "::/0", ["10.0.0.0/33", "::/129", "10.0.0.0/", "10/8", "256.0.0.1", "fe80::1%eth0"]],
])("a policy may give %s the value %j but not %j", (name, good, bad) => {
  expect([...bad, good].filter((value) => isValidValue(operator(name), value))).toEqual([good]);
});

it("every operator agrees with the reference model", () => {
  fc.assert(
    fc.property(arbitraryClause(), arbitraryContext, ([name, , values], context) => {
      for (const value of [undefined, ...Object.values(context).filter((given) => given !== null)]) {
        expect(run(name, values, value)).toBe(referenceClause(name, values, value));
      }
    }),
    { seed: 11, numRuns: 3000 },
  );
});
