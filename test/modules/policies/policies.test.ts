import { describe, expect, test } from "vitest";
import { allow, deny, documentOf, newAccount, uniqueName } from "../../support/api.js";

const READ = documentOf(allow("ecs:servers:get"));
const WRITE = documentOf(allow("ecs:servers:update"));

describe("system policies", () => {
  test("are the same in every account, described and free of errors", async () => {
    const lists = [];
    for (const { owner } of await Promise.all([newAccount(), newAccount()])) {
      lists.push((await owner.call("policies", { kind: "SYSTEM" })).nodes);
    }
    expect(lists[0]).toEqual(lists[1]);
    expect(lists[0]).toHaveLength(22);
    for (const policy of lists[0]) {
      expect(policy).toMatchObject({ kind: "SYSTEM", version: 1, description: expect.stringMatching(/\w+ \w+/) });
      expect(policy.diagnostics).not.toContainEqual(expect.objectContaining({ severity: "ERROR" }));
    }
  });

  test("cannot be changed or deleted, and their names are taken", async () => {
    const account = await newAccount();
    const { owner } = account;
    const id = await account.policy("ECS Admin");
    expect(await owner.outcome("updatePolicy", { id, input: { description: "Mine" } })).toBe("CONFLICT/SYSTEM_POLICY");
    expect(await owner.outcome("restorePolicyVersion", { id, version: 1 })).toBe("CONFLICT/SYSTEM_POLICY");
    expect(await owner.outcome("deletePolicy", { id })).toBe("CONFLICT/SYSTEM_POLICY");
    expect(await owner.outcome("createPolicy", { input: { name: "ecs admin", document: READ } })).toBe(
      "CONFLICT/NAME_TAKEN",
    );
    const own = await account.policy(allow("a:b:c"));
    expect(await owner.outcome("updatePolicy", { id: own, input: { name: "ECS ADMIN" } })).toBe("CONFLICT/NAME_TAKEN");
  });

  test("list only the grants of the account that asks", async () => {
    const [account, other] = await Promise.all([newAccount(), newAccount()]);
    const { groupId, policyIds } = await account.userWith(["DSS Viewer"]);
    await other.userWith(["DSS Viewer"]);
    const { grants } = await account.owner.call("policy", { id: policyIds[0] }, "{ grants { nodes { groupId } } }");
    expect(grants.nodes).toEqual([{ groupId }]);
  });
});

describe("creating a policy", () => {
  test("takes a document or a template, never both or neither", async () => {
    const account = await newAccount();
    const { owner } = account;
    for (const templateId of [await account.policy("VPC Admin"), await account.policy(deny("a:b:c"))]) {
      const { document } = await owner.call("policy", { id: templateId });
      const copy = await owner.call("createPolicy", { input: { name: uniqueName(), templateId } });
      expect(copy).toMatchObject({ kind: "CUSTOM", version: 1, document });
      expect(await owner.outcome("createPolicy", { input: { name: "p", templateId, document } })).toBe(
        "BAD_USER_INPUT",
      );
    }
    expect(await owner.outcome("createPolicy", { input: { name: "p" } })).toBe("BAD_USER_INPUT");
  });

  test("copies only a template that the caller can read", async () => {
    const account = await newAccount();
    const { client, policyIds } = await account.userWith([allow("iam:roles:createRole")]);
    const input = { name: "copy", templateId: policyIds[0] };
    expect(await client.error("createPolicy", { input })).toMatchObject({ action: "iam:roles:getRole" });
  });

  test("derives the level, and refuses a stated one that a known service contradicts", async () => {
    const { owner } = await newAccount();
    const args = (actions: string[], level?: string) => ({
      input: { name: uniqueName(), document: documentOf(allow(...actions)), level },
    });
    for (const [level, actions] of [
      ["GLOBAL", ["iam:users:getUser", "eps:*:*", "bss:order:list"]],
      ["REGIONAL", ["evs:volumes:create", "unknown:a:b"]],
      ["MIXED", ["iam:users:getUser", "evs:volumes:create"]],
      ["MIXED", ["e*:*:list"]],
    ] as const) {
      expect(await owner.call("createPolicy", args([...actions]), "{ level }")).toEqual({ level });
    }
    expect(await owner.outcome("createPolicy", args(["evs:volumes:create"], "GLOBAL"))).toBe("BAD_USER_INPUT");
    expect(await owner.outcome("createPolicy", args(["iam:users:getUser"], "REGIONAL"))).toBe("BAD_USER_INPUT");
    expect(await owner.outcome("createPolicy", args(["unknown:a:b"], "GLOBAL"))).toBe("OK");
  });

  test.each([
    ["Condition", { Conditon: { Bool: { "g:MFAPresent": ["true"] } } }],
    ["StringEquals", { Condition: { StringEqual: { "g:UserName": ["li"] } } }],
  ])("refuses a misspelt %s, and gives the right spelling", async (spelling, part) => {
    const account = await newAccount();
    const document = documentOf({ ...allow("ecs:servers:delete"), ...part });
    const id = await account.policy(allow("ecs:servers:get"));
    for (const error of [
      await account.owner.error("createPolicy", { input: { name: "p", document } }),
      await account.owner.error("updatePolicy", { id, input: { document } }),
    ]) {
      expect(error).toMatchObject({
        code: "BAD_USER_INPUT",
        diagnostics: [{ severity: "ERROR", suggestion: expect.stringContaining(spelling) }],
      });
    }
    expect((await account.owner.call("policies", { kind: "CUSTOM" })).nodes).toMatchObject([{ document: READ }]);
  });

  test("refuses one past the limits of size", async () => {
    const { owner } = await newAccount();
    const document = documentOf(...Array.from({ length: 101 }, (_, index) => allow(`a:b:c${index}`)));
    expect(await owner.outcome("createPolicy", { input: { name: "p", document } })).toBe("LIMIT_EXCEEDED/POLICY_SIZE");
  });
});

describe("versions", () => {
  test("saving what was read keeps the document, its order and its version", async () => {
    const account = await newAccount();
    const Condition = {
      StringEquals: { zebra: ["b", "a"], ant: ["1"], "10": ["x"] },
      Bool: { "g:MFAPresent": ["true"] },
    };
    const document = documentOf(
      {
        ...deny("vpc:VPCS:Delete", "ecs:servers:delete"),
        Resource: ["vpc:*:*:vpcs:Z", "ecs:*:*:servers:A"],
        Condition,
      },
      allow("ims:*:*", "as:*:get*"),
    );
    const { id } = await account.owner.call("createPolicy", { input: { name: "p", document } });
    const read = (await account.owner.call("policy", { id })).document;
    expect(JSON.stringify(read)).toBe(JSON.stringify(document));

    const revision = await account.revision();
    for (const again of [read, JSON.stringify(read, null, 2)]) {
      const saved = await account.owner.call(
        "updatePolicy",
        { id, input: { document: again } },
        "{ document versions { totalCount } }",
      );
      expect(JSON.stringify(saved)).toBe(JSON.stringify({ document, versions: { totalCount: 1 } }));
    }
    expect(await account.revision()).toBe(revision);
  });

  test("each new document is one, takes effect at once, and can be restored", async () => {
    const account = await newAccount();
    const { owner } = account;
    const {
      id: userId,
      policyIds: [id],
    } = await account.userWith(READ.Statement);
    await owner.call("updatePolicy", { id, input: { name: "renamed", description: "No new version" } });
    await owner.call("updatePolicy", { id, input: { document: WRITE } });
    expect(await account.reason(userId, "ecs:servers:get")).toBe("NO_MATCH");

    expect(
      await owner.call(
        "restorePolicyVersion",
        { id, version: 1 },
        "{ name version versions { nodes { version document } } }",
      ),
    ).toEqual({
      name: "renamed",
      version: 3,
      versions: { nodes: [READ, WRITE, READ].map((document, age) => ({ version: 3 - age, document })) },
    });
    expect(await account.reason(userId, "ecs:servers:get")).toBe("ALLOWED");
    expect(await owner.outcome("restorePolicyVersion", { id, version: 4 })).toBe("NOT_FOUND");
  });

  test("of two edits from the same version, one is stale", async () => {
    const account = await newAccount();
    const id = await account.policy(allow("a:b:c"));
    const edit = (document: object) => account.owner.outcome("updatePolicy", { id, input: { document, ifVersion: 1 } });
    expect((await Promise.all([READ, WRITE].map(edit))).sort()).toEqual(["CONFLICT/STALE", "OK"]);
  });

  test("null clears the description, but neither the name nor the document", async () => {
    const { owner } = await newAccount();
    const { id } = await owner.call("createPolicy", { input: { name: "p", description: "d", document: READ } });
    expect(await owner.call("updatePolicy", { id, input: {} })).toMatchObject({ description: "d", document: READ });
    expect(await owner.call("updatePolicy", { id, input: { description: null } })).toMatchObject({ description: "" });
    for (const input of [{ name: null }, { document: null }]) {
      expect(await owner.outcome("updatePolicy", { id, input })).toBe("BAD_USER_INPUT");
    }
  });
});

test("a granted Deny cannot be deleted, and the refusal says where it is granted", async () => {
  const account = await newAccount();
  const { owner } = account;
  const [id, groupId] = [await account.policy(deny("ecs:servers:delete")), await account.group("ops")];
  const [region, projectId] = [await account.region("north"), await account.project("shop")];
  for (const scope of [{}, { region }, { projectId }]) await account.grant(groupId, [id], scope);

  const error = await owner.error("deletePolicy", { id });
  expect(error).toMatchObject({ code: "CONFLICT", reason: "POLICY_IN_USE" });
  for (const place of ["account-wide", 'in region "north"', 'in project "shop"'])
    expect(error.message).toContain(`"ops" ${place}`);

  await owner.call("deleteGroup", { id: groupId });
  expect(await owner.call("deletePolicy", { id })).toBe(id);
  expect(await owner.outcome("policy", { id })).toBe("NOT_FOUND");
});

describe("diagnostics", () => {
  test("validatePolicy gives any user the policy as it would be stored, and stores nothing", async () => {
    const account = await newAccount();
    const { client } = await account.user();
    const document = '{ // pasted\n "version": 1.1, "Statement": { "Effect": "allow", "Action": "ECS:servers:get" }, }';
    const result = await client.call("validatePolicy", { document });
    expect(result).toMatchObject({ valid: true, level: "REGIONAL", document: READ });
    expect(new Set(result.diagnostics.map(({ severity }: { severity: string }) => severity))).toEqual(
      new Set(["WARNING"]),
    );
    expect((await account.owner.call("policies", { kind: "CUSTOM" })).totalCount).toBe(0);
  });

  test("validatePolicy reports every error at once, with its place in the text", async () => {
    const { owner } = await newAccount();
    const document = '{"Version": "1.1", "Statement": [{\n"Effect": "Permit",\n"Action": ["ecs:servers"]}]}';
    expect(await owner.call("validatePolicy", { document })).toMatchObject({
      valid: false,
      document: null,
      diagnostics: [
        { severity: "ERROR", path: "Statement[0].Effect", line: 2, column: 11 },
        { severity: "ERROR", path: "Statement[0].Action[0]", line: 3, column: 12 },
      ],
    });
    for (const args of [{ document: READ, level: "GLOBAL" }, { document: "" }, { document: "{" }, { document: "[]" }]) {
      expect(await owner.call("validatePolicy", args)).toMatchObject({ valid: false });
    }
  });

  test("a stored policy carries the warnings of its current document", async () => {
    const account = await newAccount();
    const id = await account.policy(allow("ecs:servers:delte"));
    expect((await account.owner.call("policy", { id })).diagnostics).toMatchObject([
      {
        severity: "WARNING",
        path: "Statement[0].Action[0]",
        line: null,
        suggestion: expect.stringContaining("ecs:servers:delete"),
      },
    ]);
    expect((await account.owner.call("updatePolicy", { id, input: { document: READ } })).diagnostics).toEqual([]);
  });
});
