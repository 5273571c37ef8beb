import { describe, expect, test } from "vitest";
import { Client, deny, newAccount, PASSWORD, serverUrl } from "../../support/api.js";
import { signInDesk, userWithPassword } from "../../support/sign-in.js";

const NEW_PASSWORD = "another long password";
const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString();
const outcomesOf = (...clients: Client[]) => Promise.all(clients.map((client) => client.outcome("viewer")));

describe("passwords", () => {
  test("changing one's own needs the current one, and ends the other sign-ins but no key", async () => {
    const user = await userWithPassword(await newAccount());
    const [here, elsewhere] = [await user.desk.session(), await user.desk.session()];
    const change = (currentPassword: string) =>
      here.outcome("changePassword", { currentPassword, newPassword: NEW_PASSWORD });

    expect(await change("wrong")).toBe("BAD_USER_INPUT/WRONG_PASSWORD");
    expect(await outcomesOf(elsewhere)).toEqual(["OK"]);
    expect(await change(PASSWORD)).toBe("OK");
    expect(await outcomesOf(here, elsewhere, user.client)).toEqual(["OK", "UNAUTHENTICATED", "OK"]);
    expect([await user.desk.outcome(), await user.desk.outcome(NEW_PASSWORD)]).toEqual(["UNAUTHENTICATED", "OK"]);
  });

  test("a reset ends all sign-ins, and the keys unless told otherwise", async () => {
    const account = await newAccount();
    const user = await userWithPassword(account);
    const session = await user.desk.session();
    await account.owner.call("resetPassword", { userId: user.id, password: NEW_PASSWORD, revokeKeys: false });
    expect(await outcomesOf(session, user.client)).toEqual(["UNAUTHENTICATED", "OK"]);
    await account.owner.call("resetPassword", { userId: user.id, password: NEW_PASSWORD });
    expect(await outcomesOf(user.client)).toEqual(["UNAUTHENTICATED"]);
    expect([await user.desk.outcome(), await user.desk.outcome(NEW_PASSWORD)]).toEqual(["UNAUTHENTICATED", "OK"]);
  });

  test("a user without one cannot give themselves one, but can be given one", async () => {
    const account = await newAccount();
    const { id, client } = await account.user({ name: "robot" });
    const change = { currentPassword: "", newPassword: NEW_PASSWORD };
    expect(await client.outcome("changePassword", change)).toBe("BAD_USER_INPUT/WRONG_PASSWORD");
    await account.owner.call("resetPassword", { userId: id, password: "😀".repeat(128) });
    expect(await signInDesk(account, "robot").outcome("😀".repeat(128))).toBe("OK");
  });
});

describe("access keys", () => {
  test("a user makes, lists and deletes their own without any grant", async () => {
    const account = await newAccount();
    const { id, client } = await account.user();
    const { accessKey, secret } = await client.call("createAccessKey", {
      input: { userId: "me", description: " CI " },
    });
    expect(accessKey).toMatchObject({ description: "CI", createdById: id, expiresAt: null });
    const key = new Client(serverUrl(), secret);
    expect(await key.call("viewer", {}, "{ id accessKeys { createdById } }")).toEqual({
      id,
      accessKeys: [{ createdById: account.ownerId }, { createdById: id }],
    });
    expect(await key.call("deleteAccessKey", { id: accessKey.id })).toBe(accessKey.id);
    expect(await outcomesOf(key, client)).toEqual(["UNAUTHENTICATED", "OK"]);
  });

  test("an explicit Deny stops even making one's own", async () => {
    const { client } = await (await newAccount()).userWith([deny("iam:credentials:createCredential")]);
    expect(await client.outcome("createAccessKey", { input: { userId: "me" } })).toBe("FORBIDDEN");
  });

  test("one made with an expiring key expires no later, whoever it is for", async () => {
    const account = await newAccount();
    const [soon, end, late] = [inHours(1), inHours(2), inHours(3)];
    const { secret } = await account.owner.call("createAccessKey", { input: { userId: "me", expiresAt: end } });
    const endOf = async (input: object) =>
      (await new Client(serverUrl(), secret).call("createAccessKey", { input: { userId: "me", ...input } })).accessKey
        .expiresAt;
    expect(await endOf({})).toBe(end);
    expect(await endOf({ expiresAt: late })).toBe(end);
    expect(await endOf({ expiresAt: soon })).toBe(soon);
    expect(await endOf({ userId: (await account.user()).id })).toBe(end);
  });

  test("cannot end in the past, and a user has at most ten", async () => {
    const { owner } = await newAccount();
    const create = (expiresAt?: string) => owner.outcome("createAccessKey", { input: { userId: "me", expiresAt } });
    expect(await create(inHours(-1))).toBe("BAD_USER_INPUT");
    const outcomes = await Promise.all(Array.from({ length: 11 }, () => create()));
    expect(outcomes.filter((outcome) => outcome !== "OK")).toEqual(["LIMIT_EXCEEDED/ACCESS_KEYS"]);
  });
});
