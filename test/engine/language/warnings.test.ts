import { describe, expect, it } from "vitest";
import { Budget } from "../../../src/engine/analysis/budget.js";
import { parseText } from "../../../src/engine/language/parse.js";
import { Report } from "../../../src/engine/language/report.js";
import { readStructure } from "../../../src/engine/language/structure.js";
import { warnOfWaste } from "../../../src/engine/language/waste.js";
import { allow, codes, condition, deny, LIST, policy, read } from "./support.js";

const MFA = { Condition: { Bool: { "g:MFAPresent": true } } };
const found = (input: unknown) => read(input).diagnostics.map(({ code, path }) => `${code} ${path}`);
const suggested = (input: unknown) => read(input).diagnostics.map(({ code, suggestion }) => [code, suggestion]);

describe("warnings from the catalog", () => {
  it.each([
    ["esc:*:*", "UNKNOWN_SERVICE", "ecs:*:*"],
    ["ecz:servers:list", "UNKNOWN_SERVICE", LIST],
    ["kms:*:*", "UNKNOWN_SERVICE", undefined],
    ["ecs:server:lsit", "UNKNOWN_ACTION", LIST],
    ["ecs:servers:teleport", "UNKNOWN_ACTION", undefined],
    ["ecs:severs:*", "MATCHES_NOTHING", "ecs:servers:*"],
    ["ecs:*:lsit*", "MATCHES_NOTHING", "ecs:*:list*"],
    ["z*:*:*", "MATCHES_NOTHING", undefined],
  ])("accepts %s with %s, suggesting %s", (action, code, suggestion) => {
    expect(read(policy(allow(action))).document).toEqual(policy(allow(action)));
    expect(suggested(policy(allow(action)))).toEqual([[code, suggestion]]);
  });

  it("knows actions in any letter case", () => {
    expect(codes(policy(allow("ecs:SERVERS:List", "*:*:GET*")))).toEqual([]);
  });

  it("skips these and the algebra's without lint", () => {
    expect(codes(policy(allow("shop:*:*", "shop:a:b")), { lint: false })).toEqual([]);
  });
});

describe("actions that change nothing", () => {
  it("names the later of two duplicates, and only that one", () => {
    expect(found(policy(allow(LIST), allow("ecs:servers:LIST")))).toEqual(["DUPLICATE_ACTION Statement[1].Action[0]"]);
  });

  it("names a covered action and what covers it", () => {
    expect(read(policy(allow(LIST, "ecs:*:li*"))).diagnostics).toMatchObject([
      { code: "COVERED_ACTION", path: "Statement[0].Action[0]", message: expect.stringContaining("ecs:*:li*") },
    ]);
  });

  it("names only one of two patterns that cover each other", () => {
    expect(codes(policy(allow("ecs:*:get*", "ecs:*:get**")))).toEqual(["COVERED_ACTION"]);
  });

  it("names an Allow that a Deny cancels wholly, but not one that it only narrows", () => {
    expect(found(policy(allow(LIST), deny("ecs:*:*")))).toEqual(["CANCELLED_ALLOW Statement[0].Action[0]"]);
    expect(found(policy(allow("ecs:*:*"), deny(LIST)))).toEqual([]);
  });

  it("lets a narrowed statement cover only one that is narrowed alike", () => {
    expect(codes(policy(allow(LIST), { ...deny("ecs:*:*"), ...MFA }))).toEqual([]);
    expect(codes(policy(allow(LIST), { ...allow(LIST), Resource: "*" }))).toEqual(["DUPLICATE_ACTION"]);
    expect(codes(policy(allow(LIST), { ...allow("ecs:*:*"), Resource: "ecs:*:*:servers:a" }))).toEqual([]);
    expect(codes(policy({ ...allow(LIST), ...MFA }, { ...deny("ecs:*:*"), ...MFA }))).toEqual(["CANCELLED_ALLOW"]);
    expect(codes(policy({ ...allow(LIST), ...MFA }, allow("ecs:*:*")))).toEqual(["COVERED_ACTION"]);
  });

  it("says once that the budget ran out", () => {
    const report = new Report();
    const tree = parseText(JSON.stringify(policy(allow("a:*b*:c", "a:*c*:c", "a:*d*:c"))), report);
    warnOfWaste(readStructure(tree, report).statements, report, new Budget(1));
    expect(report.finish(null)).toMatchObject([{ severity: "WARNING", code: "ANALYSIS_INCOMPLETE" }]);
  });
});

describe("risks", () => {
  it.each([
    [policy(allow("*")), ["ALLOWS_EVERYTHING", "ALLOWS_ESCALATION"]],
    [policy(deny("*")), []],
    [policy(allow("iam:permissions:*")), ["ALLOWS_ESCALATION"]],
    [policy(allow("eps:*:*")), ["ALLOWS_ESCALATION"]],
    [policy(allow("iam:permissions:escalate")), []],
    [policy(allow("iam:*:*"), deny("iam:permissions:escalate")), []],
    [policy(allow("iam:*:*"), { ...deny("iam:permissions:escalate"), ...MFA }), ["ALLOWS_ESCALATION"]],
  ])("for %j warns %j", (input, expected) => {
    expect(codes(input)).toEqual(expected);
  });

  it.each([
    [{ StringNotLikeIfExists: { team: "ops*" } }, "WILDCARD_IN_LIKE", "StringNotMatchIfExists"],
    [{ StringEquals: { "g:UsrName": "li" } }, "UNKNOWN_CONDITION_KEY", "g:UserName"],
    [{ StringEquals: { "g:ResourceTags/env": "prod" } }, "UNKNOWN_CONDITION_KEY", "g:ResourceTag/env"],
    [{ IpAddress: { "g:SourceIPs": "::1" } }, "UNKNOWN_CONDITION_KEY", "g:SourceIp"],
  ])("warns of the condition %j", (written, code, suggestion) => {
    expect(suggested(condition(written))).toEqual([[code, suggestion]]);
  });

  it("leaves known keys and keys of one's own alone", () => {
    const keys = { "g:username": "a", "g:ResourceTag/env": "a", "g:Department": "a", userName: "a" };
    expect(codes(condition({ StringEquals: keys }))).toEqual([]);
  });

  it.each([
    [{ StringEquals: { team: "a" } }, "StringEqualsIfExists"],
    [{ IpAddress: { "g:SourceIp": "::1" } }, "IpAddressIfExists"],
    [{ "ForAnyValue:StringNotEquals": { team: "a" } }, "ForAnyValue:StringNotEqualsIfExists"],
    [{ StringEqualsIfExists: { team: "a" } }, null],
    [{ StringNotEquals: { team: "a" } }, null],
    [{ "ForAllValues:StringEquals": { team: "a" } }, null],
    [{ StringEquals: { "g:UserName": "a" }, Bool: { "g:MFAPresent": false } }, null],
    [{ IsNotNull: { team: [] }, StringEquals: { team: "a" } }, null],
  ])("for a Deny on %j suggests %s", (Condition, safer) => {
    expect(suggested(policy({ ...deny(LIST), Condition }))).toEqual(safer ? [["DENY_NEEDS_CONTEXT", safer]] : []);
  });
});
