import { describe, expect, it } from "vitest";
import { allow, catalog, codes, deny, policy, read } from "./support.js";

const DELETE = "ecs:servers:delete";
const ID = "0190a3b2-7c4d-7e5f-8a6b-1c2d3e4f5a6b";
const SERVERS = "ecs:*:*:servers:";

const denying = (rest: object, ...actions: string[]) =>
  policy({ ...deny(...(actions[0] ? actions : [DELETE])), ...rest });
const found = (input: unknown) => read(input).diagnostics.map(({ code, path, suggestion }) => [code, path, suggestion]);
const when = (operator: string, key: string, value: unknown) => ({ Condition: { [operator]: { [key]: value } } });

describe("a Resource", () => {
  const NEVER = "RESOURCE_NEVER_MATCHES";
  it.each([
    [DELETE, "ecs:*:*:sever:*", NEVER, `${SERVERS}*`],
    [DELETE, "evs:*:*:volumes:*", NEVER, `${SERVERS}*`],
    [DELETE, "arn:aws:ec2:*:*:instance/*", NEVER, `${SERVERS}*`],
    [DELETE, "arn:aws:dynamodb:us-east-1:1:table/2030/*", NEVER, `${SERVERS}2030/*`],
    [DELETE, `${SERVERS}web-?`, NEVER, `${SERVERS}web-*`],
    [DELETE, `${SERVERS}web-[0-9]+`, NEVER, `${SERVERS}web-*`],
    [DELETE, `${SERVERS}web-%`, NEVER, `${SERVERS}web-*`],
    [DELETE, `${SERVERS} web\u200b`, NEVER, `${SERVERS}web`],
    [DELETE, "ecs:north-?:*:servers:a", NEVER, "ecs:north-*:*:servers:a"],
    [DELETE, "ecs:*:acme:servers:a", NEVER, `${SERVERS}a`],
    [DELETE, "ecs:*::servers:a", NEVER, `${SERVERS}a`],
    [DELETE, "esc:*:acme:server:a?", NEVER, `${SERVERS}a*`],
    ["ecs:*:*", "ecs:*:*:server:*", "UNKNOWN_RESOURCE_TYPE", `${SERVERS}*`],
    ["ecs:*:*", "evs:*:*:volumes:*", NEVER, "ecs:*:*:*:*"],
    ["*", "*:*:*:severs:*", "UNKNOWN_RESOURCE_TYPE", "*:*:*:servers:*"],
    ["*", "esc:*:*:servers:*", "UNKNOWN_SERVICE", `${SERVERS}*`],
    ["iam:users:deleteUser", `iam:*:*:user:${ID}`, NEVER, undefined],
    ["iam:agencies:assume", `iam:*:*:agencies:${ID}`, NEVER, `iam:*:*:agency:${ID}`],
    ["iam:agencies:assume", `iam:*:*:agency:${ID.toUpperCase()}`, NEVER, `iam:*:*:agency:${ID}`],
    ["iam:agencies:assume", "iam:*:*:agency:manager", NEVER, undefined],
    [DELETE, "ecs:*:${g:DomainId}:servers:*", "MALFORMED_VARIABLE", undefined],
    [DELETE, `${SERVERS}\${g:UserName/*`, "MALFORMED_VARIABLE", `${SERVERS}\${g:UserName}/*`],
    [DELETE, `${SERVERS}{g:UserName}`, "MALFORMED_VARIABLE", `${SERVERS}\${g:UserName}`],
    [DELETE, `${SERVERS}\${aws:username}`, "UNKNOWN_CONDITION_KEY", `${SERVERS}\${g:UserName}`],
  ])("for %s of %s is accepted with %s, and a sound suggestion", (action, Resource, code, suggestion) => {
    const input = denying({ Resource: [Resource] }, action);
    expect(read(input).document).toEqual(input);
    expect(found(input)).toEqual([[code, "Statement[0].Resource[0]", suggestion]]);
    if (suggestion) expect(codes(denying({ Resource: suggestion }, action))).toEqual([]);
  });

  it.each([
    [DELETE, `ECS:north:${ID}:Instance:rack/a:3_*`],
    [DELETE, "*:*:*:*:web-*"],
    [DELETE, `${SERVERS}\${g:UserName}/\${?}\${app:a, '[%?]'}`],
    ["ecs:*:*", "ecs:*:*:serv*:*"],
    ["eps:resources:list", "evs:*:*:volumes:*"],
    ["iam:resources:register", `${SERVERS}*`],
    ["iam:*:*", `iam:*:*:agency:${ID}`],
  ])("for %s of %s has no warning", (action, Resource) => {
    expect(codes(denying({ Resource }, action))).toEqual([]);
  });

  it("names a denied action that none of the patterns is for", () => {
    const input = denying({ Resource: `${SERVERS}*` }, DELETE, "evs:volumes:delete");
    expect(found(input)).toEqual([[NEVER, "Statement[0].Action[1]", undefined]]);
  });

  it("is stored as a pattern when given in the cloud's form", () => {
    const { document } = read(denying({ Resource: { uri: [`/iam/agencies/${ID.toUpperCase()}`, "/iam/agencies/*"] } }));
    expect(document.Statement[0].Resource).toEqual([`iam:*:*:agency:${ID}`, "iam:*:*:agency:*"]);
  });
});

describe("a clause", () => {
  const NEVER = "CONDITION_NEVER_MATCHES";
  it.each([
    ["StringEquals", "g:ResourceTag/env", "prod ", NEVER, "prod"],
    ["StringNotMatch", "g:PrincipalTag/team", "\u3000web*", NEVER, "web*"],
    ["StringStartWith", "g:UserName", "\u200bli", NEVER, "li"],
    ["StringEquals", "g:ResourceTag/ env", "prod", NEVER, "g:ResourceTag/env"],
    ["StringEquals", "g:ResourceTag/", "prod", NEVER, undefined],
    ["StringEquals", "g:UserName", "k*", NEVER, "StringMatch"],
    ["StringNotEqualsIgnoreCaseIfExists", "g:ResourceTag/env", "pro?", NEVER, "StringNotMatchIfExists"],
    ["StringStartWith", "g:ProjectName", "eu-*", NEVER, "StringMatch"],
    ["NumberEquals", "g:UserName", 5, NEVER, "StringEquals"],
    ["Bool", "g:ProjectName", true, NEVER, "StringEquals"],
    ["NumberLessThan", "g:CurrentTime", 1893456000, NEVER, "DateLessThan"],
    ["StringEquals", "g:MFAPresent", "false", NEVER, "Bool"],
    ["StringEqualsIfExists", "g:SourceIp", "10.0.0.0/8", NEVER, "IpAddress"],
    ["Null", "g:MFAPresent", true, NEVER, undefined],
    ["StringEquals", "g:UserId", "li", NEVER, undefined],
    ["StringEquals", "g:EnterpriseProjectId", ID.toUpperCase(), NEVER, ID],
    ["StringEquals", "g:ServiceName", "ECS", NEVER, "ecs"],
    ["StringEquals", "g:ServiceName", "evs", NEVER, undefined],
    ["StringEquals", "g:ResourceTag/owner", "${g:UsrName}", "UNKNOWN_CONDITION_KEY", "${g:UserName}"],
    ["StringEquals", "g:ResourceTag/owner", "${ UserName, 'a' }", "UNKNOWN_CONDITION_KEY", "${ g:UserName, 'a' }"],
    ["StringEquals", "g:PrincipalTags/team", "a", "UNKNOWN_CONDITION_KEY", "g:PrincipalTag/team"],
    ["StringEquals", "g:ResourceTag/owner", "$g:UserName", "MALFORMED_VARIABLE", "${g:UserName}"],
    ["StringEquals", "g:ResourceTag/owner", "{{ g:UserName }}", "MALFORMED_VARIABLE", "${g:UserName}"],
    ["StringEquals", "g:ResourceTag/a", '${g:PrincipalTag/a, "b"}', "MALFORMED_VARIABLE", "${g:PrincipalTag/a, 'b'}"],
    ["StringEquals", "g:ResourceTag/owner", "${}", "MALFORMED_VARIABLE", undefined],
    ["StringEquals", "g:ResourceTag/${g:UserName}", "a", "MALFORMED_VARIABLE", undefined],
  ])("%s on %s with %j is accepted with %s, suggesting %s", (operator, key, value, code, suggestion) => {
    const input = denying(when(operator, key, value));
    expect(read(input).document).not.toBeNull();
    expect(found(input)).toEqual([[code, expect.stringContaining(`Statement[0].Condition.${operator}`), suggestion]]);
  });

  it.each([
    ["StringStartWith", "g:ResourceTag/name", "web "],
    ["StringEquals", "g:ResourceTag/name", ["", "a b", "${*}", "${$}{g:UserName}", "${g:UserExternalId, '*'}"]],
    ["StringEqualsIfExists", "app:prefix", [" ", "*"]],
    ["StringLike", "g:UserName", "${app:a, '*'}"],
    ["NumberLessThan", "g:ResourceTag/size", 5],
    ["StringEquals", "g:UserId", [ID, "${g:ResourceTag/owner}"]],
    ["StringEquals", "g:PrincipalTag/team", "web"],
    ["Null", "g:ProjectName", true],
  ])("%s on %s with %j has no warning", (operator, key, value) => {
    expect(codes(denying(when(operator, key, value)))).toEqual([]);
  });

  it.each([
    [true, { DateGreaterThan: "2031-01-01", DateLessThan: "2030-01-01" }],
    [false, { DateGreaterThan: "2030-01-01", DateLessThan: "2031-01-01" }],
    [true, { NumberGreaterThan: 5, NumberLessThanEquals: 5 }],
    [false, { NumberGreaterThan: 5, NumberLessThan: 5.1 }],
    [false, { NumberGreaterThanIfExists: 5, NumberLessThanIfExists: 1 }],
    [true, { StringEquals: "a", StringNotEquals: ["a", "b"] }],
    [false, { StringEquals: ["a", "c"], StringNotEquals: ["a", "b"] }],
    [true, { Null: true, StringLike: "a" }],
    [false, { StringStartWith: "a", StringEndWith: "b" }],
  ])("is a contradiction (%s) with %j on one key", (isContradiction, tests) => {
    const Condition = Object.fromEntries(
      Object.entries(tests).map(([name, value]) => [name, { "g:ResourceTag/a": value }]),
    );
    expect(codes(denying({ Condition }))).toEqual(isContradiction ? [NEVER] : []);
  });
});

describe("the suggestion for a malformed action", () => {
  const suggestionFor = (action: string) => read(policy(deny(action))).diagnostics[0].suggestion;

  it.each([
    ["ecs:delete", "ecs:*:delete"],
    ["ECS:delte", "ecs:*:delete"],
    ["ecs:servers", "ecs:servers:*"],
    ["ecs:serv*", "ecs:serv*:*"],
    ["servers:delete", "*:servers:delete"],
    ["ecs.servers.delete", DELETE],
    ["ecs：servers：delte", DELETE],
    ["ecs:teleport", undefined],
    ["obs:delete", "obs:*:delete"],
    ["obs:bucket", "obs:bucket:*"],
    ["::", undefined],
  ])("%s is %s", (action, suggestion) => {
    expect(suggestionFor(action)).toBe(suggestion);
  });

  it("is never a mistake itself, whichever part of a known action is left out", () => {
    const shortened = catalog.actions.flatMap((name) =>
      [0, 1, 2].map((at) => name.split(":").toSpliced(at, 1).join(":")),
    );
    const faulty = [...new Set(shortened)].filter(
      (action) => codes(policy(deny(suggestionFor(action) ?? action))).length > 0,
    );
    expect(faulty).toEqual([]);
  });
});

describe("a policy in another language", () => {
  const aws = [{ Effect: "Allow", Action: ["s3:GetObject", "s3:List*"], Resource: "arn:aws:s3:::a/*", Principal: "*" }];
  const VERSION = "UNSUPPORTED_VERSION";
  it.each([
    [{ Version: "2012-10-17", Id: "a", Statement: aws }, VERSION, /an AWS policy, which needs more/],
    [{ Version: "2012-10-17", Statement: { ...allow("*"), Resource: "arn:aws:s3:::a" } }, VERSION, /AWS.*needs more/],
    [{ Statement: aws }, "OTHER_DIALECT", /an AWS policy/],
    [{ Version: "1.1", Statement: aws }, "OTHER_DIALECT", /an AWS policy/],
    [{ Version: "5.0", Statement: [allow(DELETE)] }, VERSION, /Huawei.*5\.0.*Changing its Version is enough/],
    [{ Version: "5.0", Statement: [{ Effect: "Deny", NotAction: DELETE }] }, VERSION, /5\.0.*needs more.*NotAction/],
    [{ Version: "1", Statement: [allow("oss:GetObject")] }, VERSION, /Alibaba/],
    [{ version: "2.0", statement: [{ effect: "allow", action: ["cos:GetObject"] }] }, VERSION, /Tencent/],
    [{ bindings: [], etag: "a", version: 3 }, "OTHER_DIALECT", /Google/],
    [{ Name: "a", Actions: [], AssignableScopes: ["/"] }, "OTHER_DIALECT", /Azure/],
  ])("%j gets one error that names it", (input, code, words) => {
    for (const form of [input, JSON.stringify(input)]) {
      expect(read(form)).toMatchObject({
        document: null,
        diagnostics: [{ code, message: expect.stringMatching(words) }],
      });
    }
  });
});
