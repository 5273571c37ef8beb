import { describe, expect, it } from "vitest";
import type { Statement } from "../../../src/engine/document.js";
import { allow, type Check, check, deny, grant, member, server, user } from "../scene.js";

const action = "ecs:servers:delete";
const reason = (statements: Statement[], request: Partial<Check> = {}) =>
  check(member([grant(statements)]), { action, ...request }).reason;

it("allows the owner everything and a disabled user nothing", () => {
  const owner = { ...member([grant(deny("*"))]), user: { ...user, isOwner: true } };
  const disabled = { ...member([grant(allow("*"))]), user: { ...user, enabled: false } };
  expect(check(owner, { action })).toEqual({ allowed: true, reason: "OWNER", message: null });
  expect(check(disabled, { action })).toEqual({ allowed: false, reason: "USER_DISABLED", message: null });
  expect(check(owner, { action, projectId: "missing" }).reason).toBe("UNKNOWN_TARGET");
});

describe("scopes", () => {
  it.each([
    ["iam:users:getUser", [true, false, false]],
    ["eps:resources:list", [true, false, true]],
    ["ecs:servers:get", [true, true, true]],
    ["blog:posts:get", [true, true, true]],
  ])("%s counts account-wide, regional and project grants as %j", (action, expected) => {
    const scopes = [{}, { region: "South" }, { projectId: "web" }];
    const verdicts = scopes.map((scope) => check(member([grant(allow("*"), scope)]), { action, resource: server }));
    expect(verdicts.map(({ allowed }) => allowed)).toEqual(expected);
  });

  it("reach neither other places nor the account itself", () => {
    const principal = member([grant(allow("*"), { region: "north" }), grant(allow("*"), { projectId: "data" })]);
    expect(check(principal, { action, resource: server }).reason).toBe("NO_MATCH");
    expect(check(principal, { action }).reason).toBe("NO_MATCH");
  });

  it("let a project's Deny beat another group's account-wide Allow, in that project only", () => {
    const principal = member([grant(allow("ecs:*:*"))], [grant(deny(action), { projectId: "web" })]);
    expect(check(principal, { action, projectId: "web" }).reason).toBe("EXPLICIT_DENY");
    expect(check(principal, { action, projectId: "data" }).reason).toBe("ALLOWED");
  });
});

describe("Resource", () => {
  it.each([
    ["ecs:South:acme-id:servers:srv-1", "ALLOWED"],
    ["ECS:SOUTH:ACME-ID:CloudServers:srv-*", "ALLOWED"],
    ["ecs:*:*:instance:*", "ALLOWED"],
    ["ecs:*:*:servers:SRV-1", "NO_MATCH"],
    ["ecs:*:*:servers:srv-?", "NO_MATCH"],
    ["ecs:north:*:*:*", "NO_MATCH"],
    ["ecs:*:other:*:*", "NO_MATCH"],
    ["evs:*:*:*:*", "NO_MATCH"],
  ])("%s on a server gives %s", (pattern, expected) => {
    expect(reason([allow("*", { Resource: [pattern] })], { resource: server })).toBe(expected);
  });

  it("lets a star cross slashes and colons in the path alone", () => {
    const urn = "obs::acme-id:object:logs/2030:01/a.txt";
    expect(reason([allow("*", { Resource: ["obs:*:*:object:logs*.txt"] })], { urn })).toBe("ALLOWED");
    expect(reason([allow("*", { Resource: ["obs:*:*:*:01/a.txt"] })], { urn })).toBe("NO_MATCH");
  });

  it("matches a request without a URN only when it names everything", () => {
    expect(reason([allow("*", { Resource: ["*:*:*:*:*"] })])).toBe("ALLOWED");
    expect(reason([allow("*", { Resource: ["ecs:*:*:*:*"] })])).toBe("NO_MATCH");
  });
});

describe("Condition", () => {
  it.each([
    ["g:UserName", "Li"],
    ["G:USERID", "li-id"],
    ["g:DomainName", "acme"],
    ["g:ServiceName", "ecs"],
    ["g:ProjectName", "South"],
    ["g:EnterpriseProjectId", "web"],
    ["g:ResourceTag/ENV", "prod"],
    ["app:Team", "sre"],
  ])("reads %s as %s", (key, value) => {
    const statement = allow("*", { Condition: { StringEquals: { [key]: [value] } } });
    expect(reason([statement], { resource: server, context: { "APP:team": "sre" } })).toBe("ALLOWED");
  });

  it("reads the clock", () => {
    const from = (minutes: number) => ({ "g:CurrentTime": [new Date(Date.now() + minutes * 60_000).toISOString()] });
    expect(reason([allow("*", { Condition: { DateGreaterThan: from(-10), DateLessThan: from(10) } })])).toBe("ALLOWED");
    expect(reason([allow("*", { Condition: { DateGreaterThan: from(10) } })])).toBe("NO_MATCH");
  });

  it("takes g:MFAPresent as false unless told otherwise", () => {
    const statements = [allow("*"), deny("*", { Condition: { Bool: { "g:MFAPresent": ["false"] } } })];
    expect(reason(statements)).toBe("EXPLICIT_DENY");
    expect(reason(statements, { context: { "g:MFAPresent": null } })).toBe("EXPLICIT_DENY");
    expect(reason(statements, { context: { "g:MFAPresent": true } })).toBe("ALLOWED");
  });

  it("needs every key of every operator", () => {
    const statements = [allow("*", { Condition: { StringEquals: { a: ["1"], b: ["2"] }, Bool: { c: ["true"] } } })];
    const context = { a: "1", b: "2", c: true };
    expect(reason(statements, { context })).toBe("ALLOWED");
    expect(reason(statements, { context: { ...context, b: "3" } })).toBe("NO_MATCH");
    expect(reason(statements, { context: { ...context, c: false } })).toBe("NO_MATCH");
  });

  it.each(["__proto__", "constructor", "toString"])("treats %s as an ordinary key", (key) => {
    const statements = [allow("*", { Condition: { IsNotNull: { [key]: [] } } })];
    expect(reason(statements, { context: {} })).toBe("NO_MATCH");
    expect(reason(statements, { context: { [key]: "set" } })).toBe("ALLOWED");
  });
});

describe("a context value of the wrong type", () => {
  const Condition = { NumberLessThan: { "app:Size": ["10"] } };
  const context = { "app:size": "big" };

  it.each([
    ["a failing Allow", [allow("*", { Condition })], "ERROR"],
    ["a failing Allow and an Allow", [allow("*", { Condition }), allow("*")], "ALLOWED"],
    ["a failing Deny and an Allow", [deny("*", { Condition }), allow("*")], "ERROR"],
    ["a failing Deny and a Deny", [deny("*", { Condition }), deny("*")], "EXPLICIT_DENY"],
    ["a Deny that is false anyway", [deny("*", { Condition: { ...Condition, IsNotNull: { x: [] } } })], "NO_MATCH"],
  ])("with %s gives the same reason in either order", (_, statements, expected) => {
    expect(reason(statements, { context })).toBe(expected);
    expect(reason(statements.toReversed(), { context })).toBe(expected);
  });

  it("is named in the message", () => {
    expect(check(member([grant(allow("*", { Condition }))]), { action, context })).toEqual({
      allowed: false,
      reason: "ERROR",
      message: 'The value of "app:Size" is of the wrong type for NumberLessThan.',
    });
  });
});
