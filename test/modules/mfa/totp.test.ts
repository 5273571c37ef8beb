import { expect, test } from "vitest";
import { createAccess } from "../../../sdk/src/local.js";
import { stepOf } from "../../../src/modules/mfa/codes.js";
import { allow, Client, newAccount, PASSWORD, serverUrl, type TestAccount } from "../../support/api.js";
import { userWithPassword } from "../../support/sign-in.js";
import { codeAt, enrol, stepNow } from "../../support/totp.js";

const anyone = new Client(serverUrl());

function deskOf(account: TestAccount, login = account.name) {
  const args = (code?: string, password = PASSWORD) => ({ input: { account: account.name, login, password, code } });
  return {
    args,
    outcome: (code?: string, password?: string) => anyone.outcome("signIn", args(code, password), "{ token }"),
    session: async (code?: string) => new Client(anyone.url, (await anyone.call("signIn", args(code))).token),
  };
}

// Appendix B of RFC 6238, for SHA-1. Six digits are the last six of its eight.
test.each([
  [59, "94287082"],
  [1_111_111_109, "07081804"],
  [1_111_111_111, "14050471"],
  [1_234_567_890, "89005924"],
  [2_000_000_000, "69279037"],
  [20_000_000_000, "65353130"],
])("the code of second %i is %s, for one step either way", async (second, code) => {
  const seed = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
  const step = Math.floor(second / 30);
  const steps = [-30, 0, 30, 60].map((offset) => stepOf(seed, code.slice(2), (second + offset) * 1000));
  expect(await Promise.all(steps)).toEqual([step, step, step, null]);
  expect(codeAt(seed, step)).toBe(code.slice(2));
});

test("enrolment needs the password and a right code, from the same token", async () => {
  const account = await newAccount();
  const [{ owner }, desk] = [account, deskOf(account)];
  expect(await owner.outcome("beginTotp", { password: "wrong" })).toBe("BAD_USER_INPUT/WRONG_PASSWORD");
  const { secret, uri } = await owner.call("beginTotp", { password: PASSWORD });
  expect(Object.fromEntries(new URL(uri).searchParams)).toMatchObject({
    secret,
    algorithm: "SHA1",
    digits: "6",
    period: "30",
  });
  const other = await desk.session();
  expect(await other.outcome("confirmTotp", { code: codeAt(secret) })).toBe("CONFLICT/NO_ENROLMENT");
  const early = codeAt(secret, stepNow() + 5);
  expect(await owner.outcome("confirmTotp", { code: early })).toBe("BAD_USER_INPUT/WRONG_CODE");

  const recoveryCodes = await owner.call("confirmTotp", { code: codeAt(secret) });
  expect(new Set(recoveryCodes).size).toBe(10);
  expect((await owner.call("viewer")).hasTotp).toBe(true);
  expect(await owner.outcome("beginTotp", { password: PASSWORD })).toBe("CONFLICT/TOTP_ENROLLED");
  const log = JSON.stringify(await owner.call("auditEvents"));
  for (const planted of [secret, `"${early}"`, ...recoveryCodes]) expect(log).not.toContain(planted);
});

test("each code works once, also when it is sent several times at once", async () => {
  const account = await newAccount();
  await account.owner.call("updateAccountSettings", { input: { lockoutAttempts: 100 } });
  const [desk, { usedCode, nextCode, recoveryCodes }] = [deskOf(account), await enrol(account.owner)];
  expect(await desk.outcome()).toBe("UNAUTHENTICATED/MFA_REQUIRED");
  expect([await desk.outcome(undefined, "wrong"), await desk.outcome(nextCode, "wrong")]).toEqual(
    Array(2).fill("UNAUTHENTICATED"),
  );
  expect(await desk.outcome(usedCode)).toBe("UNAUTHENTICATED");
  const fullWidth = nextCode.replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit)));
  for (const code of [` ${fullWidth.slice(0, 3)} ${fullWidth.slice(3)}`, recoveryCodes[3].toUpperCase()]) {
    const outcomes = await Promise.all([1, 2, 3].map(() => desk.outcome(code)));
    expect(outcomes.sort()).toEqual(["OK", "UNAUTHENTICATED", "UNAUTHENTICATED"]);
  }
  expect(await desk.outcome(recoveryCodes[4])).toBe("OK");
});

test("wrong codes lock the user out, whatever comes between, and the lockout hides a right password", async () => {
  const account = await newAccount();
  await account.owner.call("updateAccountSettings", { input: { lockoutAttempts: 3 } });
  const [desk, { nextCode }] = [deskOf(account), await enrol(account.owner)];
  for (let attempt = 0; attempt < 3; attempt++) {
    expect([await desk.outcome(), await desk.outcome("wrong")]).toEqual([
      "UNAUTHENTICATED/MFA_REQUIRED",
      "UNAUTHENTICATED",
    ]);
  }
  expect([await desk.outcome(), await desk.outcome(nextCode)]).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED"]);
  const [right, wrong] = [PASSWORD, "wrong"].map((password) => anyone.error("signIn", desk.args(nextCode, password)));
  expect((await right).message).toBe((await wrong).message);
});

test("with requireMfa, a password alone gives a session that can only enrol", async () => {
  const account = await newAccount();
  const user = await userWithPassword(account);
  await account.owner.call("updateAccountSettings", { input: { requireMfa: true } });
  const { token, mustEnrol } = await anyone.call("signIn", deskOf(account, user.name).args());
  const session = new Client(anyone.url, token);
  const refusals = () =>
    Promise.all([
      session.outcome("createAccessKey", { input: { userId: "me" } }),
      session.outcome("check", { input: { userId: "me", action: "ecs:servers:get" } }),
      session.outcome("viewer", {}, "{ groups { id } }"),
    ]);
  expect([mustEnrol, await session.outcome("viewer"), await user.client.outcome("account")]).toEqual([
    true,
    "OK",
    "OK",
  ]);
  expect(await refusals()).toEqual(Array(3).fill("FORBIDDEN/MUST_ENROL"));
  await enrol(session);
  expect(await refusals()).toEqual(Array(3).fill("OK"));
  await session.call("removeTotp", { userId: "me", password: PASSWORD }, "{ id }");
  expect(await refusals()).toEqual(Array(3).fill("FORBIDDEN/MUST_ENROL"));
});

test("g:MFAPresent and g:MFAAge come from the session, in guards and in checks about oneself", async () => {
  const account = await newAccount();
  const groupId = await account.group();
  await account.grant(groupId, [
    [
      allow("iam:permissions:check"),
      { ...allow("iam:users:listUsers", "ecs:servers:get"), Condition: { Bool: { "g:MFAPresent": ["true"] } } },
      { ...allow("iam:groups:listGroups", "ecs:servers:stop"), Condition: { NumberLessThan: { "g:MFAAge": ["600"] } } },
      { ...allow("ecs:servers:delete"), Condition: { NumberGreaterThan: { "g:MFAAge": ["600"] } } },
    ],
  ]);
  const [user, colleague] = [await userWithPassword(account), await account.user({ groupIds: [groupId] })];
  await account.owner.call("addGroupMembers", { groupId, userIds: [user.id] });
  const session = await deskOf(account, user.name).session((await enrol(user.client)).nextCode);
  const { secret } = await session.call("createAccessKey", { input: { userId: "me" } });

  const actions = ["ecs:servers:get", "ecs:servers:stop", "ecs:servers:delete"] as const;
  const checks = async (client: Client, more: object = {}) =>
    (await client.call("checkMany", { inputs: actions.map((action) => ({ userId: "me", action, ...more })) })).map(
      (one) => one.allowed,
    );
  for (const [client, has] of [
    [session, true],
    [new Client(anyone.url, secret), false],
  ] as const) {
    expect([await client.outcome("users"), await client.outcome("groups")]).toEqual(
      Array(2).fill(has ? "OK" : "FORBIDDEN"),
    );
    const input = { userId: "me", action: actions[0], type: "ecs:servers", context: { k: 1 } };
    expect((await client.call("resourcePlan", { input })).kind).toBe(has ? "ALWAYS" : "NEVER");
    const local = createAccess(await client.call("permissions", { userId: "me" }));
    for (const answers of [
      await checks(client),
      await checks(client, { context: { k: 1 } }),
      actions.map((one) => local.can(one)),
    ]) {
      expect(answers).toEqual([has, has, false]);
    }
  }
  expect(await checks(session, { context: { "g:MFAPresent": false, "g:MFAAge": 900 } })).toEqual([false, false, true]);
  expect(await checks(session, { userId: colleague.id })).toEqual([false, false, false]);

  await account.resource();
  await account.grant(groupId, ["ECS Viewer"], { projectId: account.defaultProjectId });
  const filter = { action: "ecs:servers:stop", context: { k: 1 } };
  expect(await session.call("resources", { filter }, "{ totalCount }")).toEqual({ totalCount: 1 });
});

test("removing a factor takes one's password, or the right to take that user over", async () => {
  const account = await newAccount();
  const helpdesk = await account.userWith([allow("iam:mfa:unbindMFADevice")]);
  const [plain, strong] = [await userWithPassword(account), await userWithPassword(account)];
  await account.owner.call("addGroupMembers", {
    groupId: (await account.userWith(["ECS User"])).groupId,
    userIds: [strong.id],
  });
  const session = await plain.desk.session();
  for (const client of [session, strong.client, account.owner]) await enrol(client);
  const remove = (client: Client, userId: string, password?: string) =>
    client.outcome("removeTotp", { userId, password });

  expect(await remove(helpdesk.client, strong.id)).toBe("FORBIDDEN/ESCALATION");
  expect(await remove(helpdesk.client, account.ownerId)).toBe("FORBIDDEN/OWNER");
  expect(await remove(strong.client, plain.id, PASSWORD)).toBe("FORBIDDEN");
  expect(await remove(account.owner, account.ownerId)).toBe("BAD_USER_INPUT/WRONG_PASSWORD");
  await account.owner.call("resetPassword", { userId: strong.id, password: PASSWORD, revokeKeys: false });
  expect(await strong.desk.outcome()).toBe("UNAUTHENTICATED/MFA_REQUIRED");

  expect([await remove(helpdesk.client, plain.id), await remove(strong.client, "me", PASSWORD)]).toEqual(["OK", "OK"]);
  expect([await session.outcome("viewer"), await plain.desk.outcome(), await strong.desk.outcome()]).toEqual([
    "UNAUTHENTICATED",
    "OK",
    "OK",
  ]);
});

test("the factor carries through a switch of role, and a session that must enrol cannot switch", async () => {
  const [own, host] = [await newAccount(), await newAccount()];
  const groupId = await host.group();
  await host.grant(groupId, [{ ...allow("iam:users:listUsers"), Condition: { Bool: { "g:MFAPresent": ["true"] } } }]);
  await host.owner.call("createAgency", { input: { name: "ops", trustedAccount: own.id, groupIds: [groupId] } });
  await own.owner.call("updateAccountSettings", { input: { requireMfa: true } });
  const input = { account: host.name, agency: "ops" };
  const byHeader = ({ url, token }: Client) => new Client(url, token, { "tenantry-role": `${host.id}/ops` });
  const switched = async (client: Client) => new Client(client.url, (await client.call("switchRole", { input })).token);

  const session = await deskOf(own).session();
  expect(await session.outcome("switchRole", { input })).toBe("FORBIDDEN/MUST_ENROL");
  expect(await byHeader(session).outcome("viewer")).toBe("FORBIDDEN/MUST_ENROL");
  await enrol(session);
  for (const [client, outcome] of [
    [session, "OK"],
    [own.owner, "FORBIDDEN"],
  ] as const) {
    expect([await byHeader(client).outcome("users"), await (await switched(client)).outcome("users")]).toEqual([
      outcome,
      outcome,
    ]);
  }
});
