import { generateKeyPairSync } from "node:crypto";
import { SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, test } from "vitest";
import { allow, Client, deny, newAccount, PASSWORD, serverUrl, type TestAccount } from "../../support/api.js";
import { lastEventOf, newTokenKey, secondsFromNow, tokenProvider } from "../../support/id-tokens.js";
import { signInDesk, userWithPassword } from "../../support/sign-in.js";
import { enrol } from "../../support/totp.js";

const anyone = new Client(serverUrl());
const groupsOf = async (account: TestAccount, id: string) =>
  (await account.owner.call("user", { id }, "{ groups { name } }")).groups.map(({ name }) => name).sort();
const keyOf = async (client: Client) =>
  new Client(client.url, (await client.call("createAccessKey", { input: { userId: "me" } })).secret);

test("a token is exchanged until it expires, and neither the session nor its keys last longer", async () => {
  const account = await newAccount();
  const provider = await tokenProvider(account);
  const exp = secondsFromNow(300);
  const args = await provider.args({ sub: "1", exp, preferred_username: "li@corp.example", email: "li@corp.example" });
  const [first, second] = [await anyone.call("signInWithIdToken", args), await anyone.call("signInWithIdToken", args)];
  const expiresAt = new Date(exp * 1000).toISOString();
  expect(first).toMatchObject({
    expiresAt,
    mustEnrol: false,
    user: { name: "li@corp.example", email: "li@corp.example" },
  });
  expect(second.user.id).toBe(first.user.id);
  const key = await new Client(anyone.url, first.token).call("createAccessKey", { input: { userId: "me" } });
  expect(key.accessKey.expiresAt).toBe(expiresAt);
});

test("a wrong token signs no one in, creates no one, and stays out of the audit log", async () => {
  const [account, other] = [await newAccount(), await newAccount()];
  const [provider, sibling, foreign] = [
    await tokenProvider(account),
    await tokenProvider(account),
    await tokenProvider(other),
  ];
  const right = { sub: "1", iss: provider.oidc.issuer, aud: provider.oidc.clientId, exp: secondsFromNow(600) };
  const [header, , signature] = (await provider.token(right)).split(".");
  const wrong: [string, RegExp][] = [
    [await provider.token({ ...right, iss: "https://other.invalid" }), /"iss"/],
    [await provider.token({ ...right, aud: "other" }), /"aud"/],
    [await provider.token({ ...right, aud: [right.aud, "other"], azp: "other" }), /azp/],
    [await provider.token({ ...right, exp: secondsFromNow(-5) }), /expired/],
    [await provider.token({ ...right, exp: undefined }), /"exp"/],
    [await provider.token({ ...right, nbf: secondsFromNow(300) }), /"nbf"/],
    [await provider.token({ ...right, sub: "x".repeat(256) }), /subject/],
    [await provider.token({ ...right, sub: "a\0" }), /subject/],
    [await provider.token(right, { typ: "at+jwt" }), /not an ID token/],
    [await provider.token({ ...right, pad: "x".repeat(70_000) }), /64 KiB/],
    [new UnsecuredJWT(right).encode(), /alg/],
    [
      await new SignJWT(right)
        .setProtectedHeader({ alg: "HS256" })
        .sign(Buffer.from(JSON.stringify(provider.oidc.jwks))),
      /alg/,
    ],
    [
      [header, Buffer.from(JSON.stringify({ ...right, sub: "2" })).toString("base64url"), signature].join("."),
      /signature/,
    ],
    [await newTokenKey().sign(right, { kid: provider.oidc.jwks.keys[0].kid }), /signature/],
    [await sibling.token({ sub: "1" }), /key/],
    [await foreign.token({ sub: "1" }), /key/],
    ["not.a.token", /JWS/],
  ];
  for (const [token, why] of wrong) {
    expect(await anyone.outcome("signInWithIdToken", provider.argsFor(token)), String(why)).toBe("UNAUTHENTICATED");
    const event = await lastEventOf(account, provider.id);
    expect(event.details.why).toMatch(why);
    expect(JSON.stringify(event)).not.toContain(token);
  }
  expect((await account.owner.call("users")).totalCount).toBe(1);
  expect(await provider.outcome(right)).toBe("OK");
});

describe("a person", () => {
  test("is the provider and the subject, never a name or an address", async () => {
    const account = await newAccount();
    const [one, two] = [await tokenProvider(account), await tokenProvider(account)];
    const { user } = await one.signIn({ sub: "1", preferred_username: "li", email: "owner@example.com" });
    expect(user).toMatchObject({ name: "li", email: null, isOwner: false });
    expect((await one.signIn({ sub: "1", preferred_username: "renamed" })).user.id).toBe(user.id);
    expect(await two.outcome({ sub: "1", preferred_username: "LI" })).toBe("CONFLICT/NAME_TAKEN");
    expect(await one.outcome({ sub: "2", email: "owner@example.com" })).toBe("CONFLICT/NAME_TAKEN");
    await account.owner.call("updateUser", { id: user.id, input: { enabled: false } });
    expect(await one.outcome({ sub: "1" })).toBe("UNAUTHENTICATED/NO_USER");
  });

  test("is linked by external id only on request, by one provider, and never to the owner", async () => {
    const account = await newAccount();
    const { id, client } = await account.user({ externalId: "e-1" });
    await account.owner.call("updateUser", { id: "me", input: { externalId: "e-0" } });
    const one = await tokenProvider(account, { subjectClaim: "oid" });
    const two = await tokenProvider(account, { linkByExternalId: true });
    expect(await one.outcome({ sub: "x", oid: "e-1" })).toBe("UNAUTHENTICATED/NO_USER");
    await one.update({ linkByExternalId: true });
    expect(await one.outcome({ sub: "e-1" })).toBe("UNAUTHENTICATED");
    expect((await one.signIn({ sub: "x", oid: "e-1" })).user.id).toBe(id);
    expect(await client.outcome("viewer")).toBe("OK");
    for (const sub of ["e-1", "e-0"]) expect(await two.outcome({ sub })).toBe("UNAUTHENTICATED/NO_USER");
  });

  test("does not bring their groups to someone who planted their external id", async () => {
    const account = await newAccount();
    const groupRules = [{ claim: "groups", equals: "admins", groupId: await account.group("admins") }];
    const provider = await tokenProvider(account, { linkByExternalId: true, groupRules });
    const planted = await userWithPassword(account);
    const session = await planted.desk.session();
    const ownKey = await keyOf(session);
    await account.owner.call("updateUser", { id: planted.id, input: { externalId: "boss" } });
    const { secret } = await account.owner.call("createAccessKey", { input: { userId: planted.id } });
    await provider.signIn({ sub: "boss", groups: ["admins"] });
    const outcomes = [planted.desk.outcome(), ...[session, ownKey, planted.client].map((one) => one.outcome("viewer"))];
    expect(await Promise.all(outcomes)).toEqual(Array(4).fill("UNAUTHENTICATED"));
    expect(await new Client(anyone.url, secret).outcome("viewer")).toBe("OK");
  });

  test("is created once by sign-ins at the same moment", async () => {
    const provider = await tokenProvider(await newAccount());
    const sessions = await Promise.all([1, 2, 3].map(() => provider.signIn({ sub: "1" })));
    expect(new Set(sessions.map(({ user }) => user.id)).size).toBe(1);
  });
});

test("group rules add and remove only the memberships that they gave", async () => {
  const account = await newAccount();
  const [ops, dev, gone] = [await account.group("ops"), await account.group("dev"), await account.group("gone")];
  await account.grant(ops, ["ECS User"]);
  const rules = Object.entries({ ops, dev, gone }).map(([equals, groupId]) => ({ claim: "teams", equals, groupId }));
  const provider = await tokenProvider(account, { createUsers: true, groupRules: rules });
  await account.owner.call("deleteGroup", { id: gone });
  const { user } = await provider.signIn({ sub: "1", teams: "ops" });
  expect(await account.reason(user.id, "ecs:servers:get")).toBe("ALLOWED");
  await account.owner.call("addGroupMembers", { groupId: dev, userIds: [user.id] });

  const after = (claims: object) => provider.signIn({ sub: "1", ...claims }).then(() => groupsOf(account, user.id));
  expect(await after({ teams: ["ops", "dev", "gone"] })).toEqual(["dev", "ops"]);
  for (const leftOut of [{ _claim_names: { groups: "src1" } }, { hasgroups: true }]) {
    expect(await provider.outcome({ sub: "1", ...leftOut })).toBe("UNAUTHENTICATED/GROUPS_LEFT_OUT");
  }
  expect(await after({ teams: ["OPS", "devops", ["ops"]] })).toEqual(["dev"]);
  expect((await lastEventOf(account, provider.id)).details.after).toMatchObject({ joined: [], left: [ops] });
  expect(await account.reason(user.id, "ecs:servers:get")).toBe("NO_MATCH");

  // Taken away and given again by hand, it is no longer the rule's.
  await after({ teams: "ops" });
  for (const field of ["removeGroupMembers", "addGroupMembers"])
    await account.owner.call(field, { groupId: ops, userIds: [user.id] });
  expect(await after({})).toEqual(["dev", "ops"]);
});

test.each(["disabling", "deleting"])("%s a provider ends its sessions and their keys, and no others", async (how) => {
  const account = await newAccount();
  const user = await account.user({ externalId: "1" });
  const provider = await tokenProvider(account, { linkByExternalId: true });
  const { client } = await provider.signIn({ sub: "1" });
  const key = await keyOf(client);
  const clients = [client, key, await keyOf(key), user.client];
  expect(await anyone.call("signInOptions", { account: account.name.toUpperCase() })).toMatchObject([
    { name: provider.name },
  ]);

  if (how === "disabling") await provider.update({ enabled: false });
  else await account.owner.call("deleteIdentityProvider", { id: provider.id });
  const outcomes = await Promise.all([provider.outcome({ sub: "1" }), ...clients.map((one) => one.outcome("viewer"))]);
  expect(outcomes).toEqual([...Array(4).fill("UNAUTHENTICATED"), "OK"]);
  for (const name of [account.name, "nobody"])
    expect(await anyone.call("signInOptions", { account: name })).toEqual([]);
});

test("a user's own factor is asked for, and what the provider says of factors counts for nothing", async () => {
  const account = await newAccount();
  await account.owner.call("updateAccountSettings", { input: { lockoutAttempts: 2 } });
  const groupId = await account.group();
  await account.grant(groupId, [
    { ...allow("iam:users:listUsers"), Condition: { Bool: { "g:MFAPresent": ["true"] } } },
  ]);
  const user = await account.user({
    externalId: "1",
    email: "a@b.c",
    phone: "12345",
    password: PASSWORD,
    groupIds: [groupId],
  });
  const provider = await tokenProvider(account, { linkByExternalId: true });
  await account.owner.call("updateAccountSettings", { input: { requireMfa: true } });
  const claims = { sub: "1", amr: ["mfa"] };
  expect(await (await provider.signIn(claims)).client.outcome("users")).toBe("FORBIDDEN");

  const { nextCode, recoveryCodes } = await enrol(user.client);
  expect(await provider.outcome(claims)).toBe("UNAUTHENTICATED/MFA_REQUIRED");
  expect(await (await provider.signIn(claims, nextCode)).client.outcome("users")).toBe("OK");
  for (const code of [nextCode, "wrong", recoveryCodes[0]])
    expect(await provider.outcome(claims, code)).toBe("UNAUTHENTICATED");
});

test("requireSso turns off sub-users' passwords, and leaves the owner's and the keys", async () => {
  const account = await newAccount();
  const { desk, client } = await userWithPassword(account);
  await account.owner.call("updateAccountSettings", { input: { requireSso: true, lockoutAttempts: 1 } });
  expect(await desk.outcome()).toBe("UNAUTHENTICATED/SSO_REQUIRED");
  expect([await signInDesk(account, account.name).outcome(), await client.outcome("viewer")]).toEqual(["OK", "OK"]);
  await desk.fail(1);
  expect(await desk.outcome()).toBe("UNAUTHENTICATED");
});

test("settings are checked at their field, an account has ten providers, and no secret comes back", async () => {
  const account = await newAccount();
  const { id, name, oidc, update } = await tokenProvider(account);
  const privateKey = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "jwk" });
  const clientSecret = "planted-client-secret";
  const create = (input: object) =>
    account.owner.error("createIdentityProvider", { input: { name: "x", oidc: { ...oidc, clientSecret }, ...input } });
  const faults = {
    input: { oidc: null },
    "input.name": { name: "a/b" },
    "input.subjectClaim": { subjectClaim: "email" },
    "input.oidc.issuer": { oidc: { ...oidc, issuer: "idp.invalid" } },
    "input.oidc.scopes[0]": { oidc: { ...oidc, scopes: ["a b"] } },
    "input.oidc.jwks.keys[0].d": { oidc: { ...oidc, jwks: { keys: [privateKey] } } },
  };
  for (const [path, input] of Object.entries(faults)) expect((await create(input)).issues).toMatchObject([{ path }]);
  expect((await create({ name: name.toUpperCase() })).reason).toBe("NAME_TAKEN");

  expect(await update({ oidc: { ...oidc, clientSecret } })).toMatchObject({ id, hasClientSecret: true });
  expect(await update({ oidc: { issuer: oidc.issuer, clientId: "new" } })).toMatchObject({
    hasClientSecret: true,
    hasJwks: true,
  });
  expect(await update({ oidc: { ...oidc, issuer: "https://other.invalid" } })).toMatchObject({
    hasClientSecret: false,
  });

  for (let count = 1; count < 10; count++) await tokenProvider(account);
  expect((await create({})).reason).toBe("IDENTITY_PROVIDERS");
  const log = JSON.stringify(await account.owner.call("auditEvents"));
  for (const secret of [clientSecret, privateKey.d, '"v1.']) expect(log).not.toContain(secret);
});

test("a session from a token cannot set up a way in that outlasts it", async () => {
  const account = await newAccount();
  const { groupId } = await account.userWith([allow("iam:*:*")]);
  const provider = await tokenProvider(account, {
    createUsers: true,
    groupRules: [{ claim: "sub", equals: "1", groupId }],
  });
  const { client } = await provider.signIn({ sub: "1" });
  const update = (input: object) => client.outcome("updateIdentityProvider", { id: provider.id, input });
  const outcomes = await Promise.all([
    client.outcome("createIdentityProvider", { input: { name: "own", oidc: provider.oidc } }),
    client.outcome("resetPassword", { userId: "me", password: PASSWORD }),
    update({ enabled: false, oidc: provider.oidc }),
  ]);
  expect(outcomes).toEqual(Array(3).fill("FORBIDDEN/ESCALATION"));
  expect(await update({ enabled: false })).toBe("OK");
});

test("deleting a user who would be created again must not rid them of a Deny, or of being disabled", async () => {
  const account = await newAccount();
  const [staff, barred] = [await account.userWith(["ECS User"]), await account.userWith([deny("ecs:servers:get")])];
  const groupRules = [{ claim: "team", equals: "ops", groupId: staff.groupId }];
  const provider = await tokenProvider(account, { createUsers: true, groupRules });
  const [plain, denied, disabled] = await Promise.all(
    ["a", "b", "c"].map(async (sub) => (await provider.signIn({ sub, team: "ops" })).user.id),
  );
  await account.owner.call("addGroupMembers", { groupId: barred.groupId, userIds: [denied] });
  await account.owner.call("updateUser", { id: disabled, input: { enabled: false } });
  const [helpdesk, directory] = [
    await account.userWith([allow("iam:users:deleteUser")]),
    await account.userWith(["Directory Sync"]),
  ];
  const remove = (id: string, { client } = helpdesk) => client.outcome("deleteUser", { id });

  expect([await remove(plain), await remove(denied), await remove(disabled)]).toEqual([
    "OK",
    "FORBIDDEN/ESCALATION",
    "FORBIDDEN/ESCALATION",
  ]);
  expect(await remove(disabled, directory)).toBe("OK");
  await provider.update({ createUsers: false });
  expect(await remove(denied)).toBe("OK");
});
