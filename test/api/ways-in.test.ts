import { expect, test } from "vitest";
import { agencyFor, handedOverAccount, inMinutes, WAYS } from "../support/agencies.js";
import { allow, Client, newAccount, PASSWORD } from "../support/api.js";
import { authzen } from "../support/authzen.js";
import { tokenProvider } from "../support/id-tokens.js";
import { scimClient } from "../support/scim.js";
import { signInDesk, userWithPassword } from "../support/sign-in.js";
import { enrol } from "../support/totp.js";

// What ends or narrows access must do so in every protocol, and for every way to sign in.

const question = (type: string) => ({
  subject: { type: "principal", id: "me" },
  action: { name: "get" },
  resource: { type, id: "r-1" },
});

/** The distinct statuses of AuthZEN and SCIM, also for requests that need no operation. */
async function statusesOf(client: Client) {
  const paths = ["evaluation", "evaluations", "search/subject", "search/resource", "search/action"];
  const responses = await Promise.all([
    ...paths.flatMap((path) => ["ecs:servers", "unknown"].map((type) => authzen(client, path, question(type)))),
    ...["Users", "Groups", "Schemas"].map((path) => scimClient(client).send("GET", path)),
  ]);
  return [...new Set(responses.map(({ status }) => status))];
}

test("a session that must enrol gets nothing from AuthZEN or SCIM, under an agency either", async () => {
  const [own, host] = [await newAccount(), await newAccount()];
  const agency = await agencyFor(host, own);
  await own.owner.call("updateAccountSettings", { input: { requireMfa: true } });
  const session = await signInDesk(own, own.name).session();
  const clients = [session, session.as(host.id, agency.id)];
  expect(await Promise.all(clients.map(statusesOf))).toEqual([[403], [403]]);
  await enrol(session);
  expect(await Promise.all(clients.map(statusesOf))).toEqual([[200], [200]]);
});

test.each(WAYS)("AuthZEN and SCIM answer for the agency, by $way, until it ends", async ({ enter, ended }) => {
  const [own, host] = [await newAccount(), await newAccount()];
  const agency = await agencyFor(host, own, ["IAM Viewer"]);
  const [client, { id }] = [await enter(own.owner, agency.role), await host.user()];
  expect((await authzen(own.owner, "evaluation", question("ecs:servers"))).body.decision).toBe(true);
  expect((await authzen(client, "evaluation", question("ecs:servers"))).body.context.reason).toBe("NO_MATCH");
  expect((await scimClient(client).ok("GET", "Users")).Resources).toMatchObject([{ id }]);
  expect((await scimClient(client).send("DELETE", `Users/${id}`)).status).toBe(403);
  await host.owner.call("deleteAgency", { id: agency.id });
  expect(await statusesOf(client)).toEqual([ended === "FORBIDDEN" ? 403 : 401]);
});

test("AuthZEN and SCIM take no cookie", async () => {
  const { owner } = await newAccount();
  const browser = new Client(owner.url, undefined, { cookie: `tenantry_session=${owner.token}` });
  expect([await browser.outcome("viewer"), await statusesOf(browser)]).toEqual(["OK", [401]]);
});

test("a suspended account lets no one in, and its lockout still hides a right password", async () => {
  const manager = await newAccount();
  const account = await handedOverAccount(manager);
  const [{ desk }, provider] = [await userWithPassword(account), await tokenProvider(account)];
  await account.owner.call("updateAccountSettings", { input: { lockoutAttempts: 1 } });
  await manager.owner.call("updateManagedAccount", { id: account.id, input: { suspended: true } });
  expect([await desk.outcome(), await provider.outcome({ sub: "1" })]).toEqual(Array(2).fill("FORBIDDEN/SUSPENDED"));
  for (const client of [account.owner, manager.owner.as(account.id, "manager")]) {
    expect(await statusesOf(client)).toEqual([403]);
  }
  await desk.fail(1);
  expect(await desk.outcome()).toBe("UNAUTHENTICATED");
});

test("a key that expires removes no one's factor, as it resets no one's password", async () => {
  const account = await newAccount();
  const [helpdesk, user] = [await account.userWith([allow("iam:mfa:*", "iam:users:*")]), await account.user()];
  const input = { userId: helpdesk.id, expiresAt: inMinutes(60) };
  const brief = new Client(account.owner.url, (await account.owner.call("createAccessKey", { input })).secret);
  for (const field of ["resetPassword", "removeTotp"]) {
    const args = { userId: user.id, password: PASSWORD };
    expect([await brief.outcome(field, args), await helpdesk.client.outcome(field, args)]).toEqual([
      "FORBIDDEN/ESCALATION",
      "OK",
    ]);
  }
});

test("a token whose end no date can hold gives an ordinary session", async () => {
  const provider = await tokenProvider(await newAccount());
  expect(await provider.outcome({ sub: "1", exp: 1e15 })).toBe("OK");
});
