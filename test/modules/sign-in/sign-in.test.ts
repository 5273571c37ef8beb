import { describe, expect, test } from "vitest";
import { Client, newAccount, PASSWORD, serverUrl, uniqueName } from "../../support/api.js";
import { signInDesk, userWithPassword } from "../../support/sign-in.js";

const signUp = (input: object) =>
  new Client(serverUrl()).outcome("signUp", {
    input: { account: uniqueName(), email: "a@example.com", password: PASSWORD, ...input },
  });

describe("signing up", () => {
  test("makes the account, an owner in no group, and the project default", async () => {
    const { owner, name, defaultProjectId } = await newAccount();
    expect(
      await owner.data(`{
        viewer { name isOwner enabled groups { id } }
        account { name settings { minPasswordLength lockoutAttempts lockoutMinutes sessionMinutes } }
        projects { nodes { id name isDefault status } }
      }`),
    ).toEqual({
      viewer: { name, isOwner: true, enabled: true, groups: [] },
      account: {
        name,
        settings: { minPasswordLength: 8, lockoutAttempts: 5, lockoutMinutes: 15, sessionMinutes: 720 },
      },
      projects: { nodes: [{ id: defaultProjectId, name: "default", isDefault: true, status: "ENABLED" }] },
    });
  });

  test("gives a name to only one of two who ask at once, in any letter case", async () => {
    const account = uniqueName("Café");
    const outcomes = await Promise.all(
      [account, ` ${account.toUpperCase().normalize("NFD")} `].map((account) => signUp({ account })),
    );
    expect(outcomes.sort()).toEqual(["CONFLICT/NAME_TAKEN", "OK"]);
  });

  test.each([
    { account: " " },
    { account: "a@b" },
    { account: "x".repeat(65) },
    { email: "nobody" },
    { password: "seven 7" },
    { password: "😀".repeat(7) },
    { password: "x".repeat(129) },
    { password: "long enough\0" },
  ])("refuses %j", async (input) => {
    expect(await signUp(input)).toBe("BAD_USER_INPUT");
  });
});

describe("signing in", () => {
  test("takes the account with a name or an e-mail address, in any letter case", async () => {
    const account = await newAccount();
    const user = await userWithPassword(account);
    const logins = { [account.name]: account.ownerId, [user.name]: user.id, [user.email]: user.id };
    for (const [login, id] of Object.entries(logins)) {
      const input = { account: ` ${account.name.toUpperCase()}`, login: `${login.toUpperCase()} `, password: PASSWORD };
      const session = await new Client(serverUrl()).call("signIn", { input }, "{ expiresAt user { id } }");
      expect(session.user).toEqual({ id });
      expect((Date.parse(session.expiresAt) - Date.now()) / 3_600_000).toBeCloseTo(12, 1);
    }
  });

  test("gives one and the same refusal whatever was wrong", async () => {
    const account = await newAccount();
    await account.owner.call("updateAccountSettings", { input: { lockoutAttempts: 1 } });
    const disabled = await userWithPassword(account);
    await account.owner.call("updateUser", { id: disabled.id, input: { enabled: false } });
    await account.user({ name: "robot" });

    const lockedByNow = {};
    const attempts = [{ account: "nobody's" }, { login: "nobody" }, { login: disabled.name }, { login: "robot" }];
    const errors = [];
    for (const attempt of [...attempts, { login: "robot", password: "" }, { password: "wrong" }, lockedByNow]) {
      const input = { account: account.name, login: account.name, password: PASSWORD, ...attempt };
      errors.push({ ...(await new Client(serverUrl()).error("signIn", { input })), requestId: null });
    }
    expect(errors[0].code).toBe("UNAUTHENTICATED");
    expect(errors).toEqual(errors.map(() => errors[0]));
  });

  test("normalises a password, but neither trims it nor folds its case", async () => {
    const account = await newAccount();
    await account.owner.call("changePassword", { currentPassword: PASSWORD, newPassword: " crème brûlée " });
    const desk = signInDesk(account, account.name);
    expect(await desk.outcome(" crème brûlée ".normalize("NFD"))).toBe("OK");
    expect(await desk.outcome("crème brûlée")).toBe("UNAUTHENTICATED");
    expect(await desk.outcome(" Crème brûlée ")).toBe("UNAUTHENTICATED");
  });

  test("signing out ends that token alone, and leaves the revision as it was", async () => {
    const account = await newAccount();
    const revision = await account.revision();
    const session = await signInDesk(account, account.name).session();
    expect(await session.call("signOut")).toBe(true);
    expect(await session.outcome("viewer")).toBe("UNAUTHENTICATED");
    expect(await account.revision()).toBe(revision);
  });

  test("an access key cannot sign out", async () => {
    const { client } = await (await newAccount()).user();
    expect(await client.outcome("signOut")).toBe("CONFLICT/NOT_A_SESSION");
    expect(await client.outcome("viewer")).toBe("OK");
  });
});

describe("lockout", () => {
  test("five failures lock one user's password at one address, until a reset", async () => {
    const account = await newAccount();
    const user = await userWithPassword(account);
    await user.desk.fail(4);
    const session = await user.desk.session();
    await user.desk.fail(4);
    expect(await user.desk.outcome()).toBe("OK");

    await user.desk.fail(5);
    expect(await user.desk.outcome()).toBe("UNAUTHENTICATED");
    expect(await signInDesk(account, user.email).outcome()).toBe("UNAUTHENTICATED");
    expect(await signInDesk(account, user.name, "203.0.113.2").outcome()).toBe("OK");
    expect(await signInDesk(account, account.name).outcome()).toBe("OK");
    expect([await session.outcome("viewer"), await user.client.outcome("viewer")]).toEqual(["OK", "OK"]);

    await account.owner.call("resetPassword", { userId: user.id, password: "a new password" });
    expect(await user.desk.outcome("a new password")).toBe("OK");
  });

  test("ten times as many failures lock the user everywhere, but not when they come from one address", async () => {
    const account = await newAccount();
    await account.owner.call("updateAccountSettings", { input: { lockoutAttempts: 1 } });
    const from = (host: number) => signInDesk(account, account.name, `198.51.100.${host}`);
    await from(1).fail(10);
    for (let host = 2; host <= 9; host++) await from(host).fail(1);
    expect(await from(100).outcome()).toBe("OK");
    await from(10).fail(1);
    expect(await from(101).outcome()).toBe("UNAUTHENTICATED");
  });

  test("failures that arrive together all count, and an IPv6 /64 is one address", async () => {
    const account = await newAccount();
    const from = (address: string) => signInDesk(account, account.name, address);
    await Promise.all([1, 2, 3, 4, 5].map((host) => from(`2001:db8:0:1::${host}`).fail(1)));
    expect(await from("2001:db8:0:1::ff").outcome()).toBe("UNAUTHENTICATED");
    expect(await from("2001:db8:0:2::1").outcome()).toBe("OK");
  });
});

describe("settings", () => {
  test("change one at a time, and govern new passwords and tokens", async () => {
    const account = await newAccount();
    const { owner } = account;
    await owner.call("updateAccountSettings", { input: { minPasswordLength: 30 } });
    const { settings } = await owner.call("updateAccountSettings", { input: { sessionMinutes: 60 } });
    expect(settings).toEqual({
      minPasswordLength: 30,
      lockoutAttempts: 5,
      lockoutMinutes: 15,
      sessionMinutes: 60,
      requireMfa: false,
      requireSso: false,
    });

    const input = { account: account.name, login: account.name, password: PASSWORD };
    const { expiresAt } = await owner.call("signIn", { input }, "{ expiresAt }");
    expect((Date.parse(expiresAt) - Date.now()) / 3_600_000).toBeCloseTo(1, 1);

    const password = "x".repeat(29);
    const person = { name: "li", email: "li@example.com", phone: "12345", groupIds: [await account.group()], password };
    expect(await owner.outcome("createUser", { input: person })).toBe("BAD_USER_INPUT");
    expect(await owner.outcome("resetPassword", { userId: "me", password })).toBe("BAD_USER_INPUT");
    expect(await owner.error("changePassword", { currentPassword: PASSWORD, newPassword: password })).toMatchObject({
      issues: [{ path: "newPassword", message: expect.stringContaining("30 to 128") }],
    });
  });

  test("stay within their bounds, and cannot be cleared", async () => {
    const { owner } = await newAccount();
    const tooLow = { minPasswordLength: 7, lockoutAttempts: 0, lockoutMinutes: 0, sessionMinutes: -1 };
    const tooHigh = { minPasswordLength: 129, lockoutAttempts: 101, lockoutMinutes: 1441, sessionMinutes: 43_201 };
    for (const input of [tooLow, tooHigh, { lockoutMinutes: null }]) {
      const { issues } = await owner.error("updateAccountSettings", { input });
      expect(issues).toMatchObject(Object.keys(input).map((key) => ({ path: `input.${key}` })));
    }
  });
});
