import { describe, expect, it } from "vitest";
import type { Statement } from "../../../src/engine/document.js";
import type { UserFacts } from "../../../src/engine/model.js";
import { account, allow, check, deny, grant, member, server, user } from "../scene.js";

const owned = (operator: string, ...values: string[]) => ({
  Condition: { [operator]: { "g:ResourceTag/owner": values } },
});
const under = (...paths: string[]) => ({ Resource: paths.map((path) => `ecs:*:*:servers:${path}`) });

interface Request {
  as?: Partial<UserFacts>;
  id?: string;
  owner?: string;
  context?: object;
}

function verdict(statements: Statement | Statement[], { as, id = "srv-1", owner, context }: Request = {}) {
  const resource = { ...server, id, tags: owner === undefined ? [] : [{ key: "Owner", value: owner }] };
  const principal = { ...member([grant(statements)]), user: { ...user, ...as } };
  return check(principal, { action: "ecs:servers:get", resource, context });
}

const allows = (rest: Partial<Statement>, request?: Request) => verdict(allow("*", rest), request).allowed;
const denial = (rest: Partial<Statement>, request?: Request) => verdict([allow("*"), deny("*", rest)], request).reason;

describe("a variable", () => {
  it.each([
    ["${g:UserName}", "Li"],
    ["${  G:USERNAME }", "Li"],
    ["${g:UserName}/${g:DomainId}", `Li/${account.id}`],
    ["${g:UserName, 'other'}", "Li"],
    ["${app:none , 'it''s {a, b}' }", "it's {a, b}"],
    ["${app:none, ''}", ""],
    ["${app:list, 'one'}", "one"],
    ["${app:size}-${app:flag}", "3-false"],
    ["${app:nested}", "${g:UserName}"],
    ["${$}{g:UserName}${*}${?}", "${g:UserName}*?"],
    ["${g:UserName", "${g:UserName"],
    ["${ }${a, b}", "${ }${a, b}"],
    ["${a${g:UserName}}", "${aLi}"],
  ])("reads %s as %s", (written, owner) => {
    const context = { "app:list": ["a"], "app:size": 3, "app:flag": false, "app:nested": "${g:UserName}" };
    expect(allows(owned("StringEquals", written), { owner, context })).toBe(true);
    expect(allows(owned("StringEquals", written), { owner: `${owner}x`, context })).toBe(false);
  });

  it.each(["*", "?", "a*"])("puts in the name %s as plain text", (name) => {
    for (const text of [name, "a"]) {
      expect(allows(owned("StringMatch", "${g:UserName}"), { as: { name }, owner: text })).toBe(text === name);
      expect(allows(under("${g:UserName}/*"), { as: { name }, id: `${text}/1` })).toBe(text === name);
      expect(allows(under(`\${app:none, '${name}'}`), { id: text })).toBe(text === name);
    }
  });

  it("makes a Deny apply to its own user's resources alone", () => {
    expect(denial(under("${g:UserName}-*"), { id: "Li-1" })).toBe("EXPLICIT_DENY");
    expect(denial(under("${g:UserName}-*"), { id: "wang-1" })).toBe("ALLOWED");
  });
});

describe.each([{}, { "app:user": ["Li"] }])("an unresolved variable, in the context %j,", (context) => {
  it("keeps an Allow from matching, whatever its operator and its other values", () => {
    for (const rest of [
      owned("StringNotEquals", "${app:user}"),
      owned("StringEquals", "${app:user}", "Li"),
      under("${app:user}", "srv-1"),
    ]) {
      expect(verdict(allow("*", rest), { owner: "Li", context }).reason).toBe("NO_MATCH");
    }
  });

  it("makes a Deny block the request, and is named", () => {
    for (const rest of [owned("StringEquals", "${app:user}"), under("${app:user}")]) {
      expect(verdict([allow("*"), deny("*", rest)], { owner: "Li", context })).toEqual({
        allowed: false,
        reason: "ERROR",
        message: expect.stringContaining('the variable "app:user"'),
      });
    }
  });

  it("leaves alone a request that the rest of the Deny rules out", () => {
    expect(denial({ ...under("${app:user}"), ...owned("StringEquals", "x") }, { context })).toBe("ALLOWED");
    expect(denial({ ...under("other"), ...owned("StringEquals", "${app:user}") }, { context })).toBe("ALLOWED");
    expect(denial({ Resource: ["evs:*:*:volumes:${app:user}"] }, { context })).toBe("ALLOWED");
  });
});

it.each([
  ["g:DomainId", account.id],
  ["g:UserExternalId", "E-1"],
  ["g:PrincipalTag/TEAM", "web"],
])("sets %s, unless the context gives it", (key, stored) => {
  const as = { externalId: "E-1", tags: [{ key: "Team", value: "web" }] };
  const is = (value: string, context?: object) =>
    allows({ Condition: { StringEquals: { [key]: [value] } } }, { as, context });
  expect([is(stored), is("given"), is(stored, { [key]: null })]).toEqual([true, false, true]);
  expect([is(stored, { [key]: "given" }), is("given", { [key]: "given" })]).toEqual([false, true]);
});

it("gives an agency no user name", () => {
  expect(allows(owned("StringEquals", "${g:UserName}"), { as: { kind: "AGENCY" }, owner: "Li" })).toBe(false);
});
