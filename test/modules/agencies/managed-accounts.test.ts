import { expect, it, onTestFinished } from "vitest";
import { byToken, handedOverAccount, managedAccount } from "../../support/agencies.js";
import { allow, Client, newAccount, PASSWORD, uniqueName } from "../../support/api.js";
import { startTestServer } from "../../support/server.js";
import { snapshotOf } from "../../support/snapshot.js";

const signIn = ({ url }: Client, account: string, login: string, password = PASSWORD) =>
  new Client(url).outcome("signIn", { input: { account, login, password } });

it("one call makes the account, its owner and the agency, and the same call again changes nothing", async () => {
  const manager = await newAccount();
  const { id, name } = await managedAccount(manager);
  const inside = manager.owner.as(name, "manager");
  const look = () =>
    inside.data(`{ account { id revision } users { nodes { name kind email } } projects { nodes { name } }
      viewer { groups { grants { nodes { policyName } } } } agencies { nodes { name trustedAccountId } }
      auditEvents { nodes { operation actorId actorAccountId } } }`);
  const made = await look();
  expect(made).toMatchObject({
    account: { id },
    users: { nodes: [{ name, kind: "OWNER", email: null }] },
    projects: { nodes: [{ name: "default" }] },
    viewer: { groups: [{ grants: { nodes: [{ policyName: "Full Access" }] } }] },
    agencies: { nodes: [{ name: "manager", trustedAccountId: manager.id }] },
    auditEvents: {
      nodes: [{ operation: "createManagedAccount", actorId: manager.ownerId, actorAccountId: manager.id }],
    },
  });

  const again = { name: name.toUpperCase(), ownerEmail: "new@example.com", ownerPassword: PASSWORD };
  expect(await managedAccount(manager, again)).toMatchObject({ id, name });
  expect(await look()).toEqual(made);
  expect(await signIn(inside, name, name)).toBe("UNAUTHENTICATED");
  expect((await manager.owner.call("managedAccounts")).nodes).toMatchObject([{ id, name, suspended: false }]);

  const rival = await newAccount();
  for (const taken of [name, manager.name, rival.name]) {
    expect(await rival.owner.outcome("createManagedAccount", { input: { name: taken } })).toBe("CONFLICT/NAME_TAKEN");
  }
  expect((await rival.owner.call("managedAccounts")).totalCount).toBe(0);
});

it("a suspended account refuses every request, and loses nothing", async () => {
  const manager = await newAccount();
  const customer = await handedOverAccount(manager);
  const role = { account: customer.id, agency: "manager" };
  const clients = [customer.owner, (await customer.user()).client, await byToken(manager.owner, role)];
  clients.push(manager.owner.as(customer.id, "manager"));
  const outcomes = async () => [
    ...(await Promise.all(clients.map((client) => client.outcome("viewer")))),
    await customer.owner.outcome("deleteAccount", { password: "wrong" }),
  ];
  const suspend = (suspended: boolean) =>
    manager.owner.call("updateManagedAccount", { id: customer.id, input: { suspended } });
  const { account, auditEvents, ...before } = await snapshotOf(customer);

  expect((await suspend(true)).suspended).toBe(true);
  expect(new Set(await outcomes())).toEqual(new Set(["FORBIDDEN/SUSPENDED"]));
  expect(await manager.owner.outcome("switchRole", { input: role })).toBe("FORBIDDEN/SUSPENDED");
  expect(await signIn(customer.owner, customer.name, customer.name)).toBe("FORBIDDEN/SUSPENDED");
  // Strangers learn nothing of it.
  expect(await signIn(customer.owner, customer.name, customer.name, "wrong")).toBe("UNAUTHENTICATED");
  expect(await (await newAccount()).owner.as(customer.id, "manager").outcome("viewer")).toBe("FORBIDDEN");

  await suspend(false);
  expect(await outcomes()).toEqual(["OK", "OK", "OK", "OK", "BAD_USER_INPUT/WRONG_PASSWORD"]);
  expect(await snapshotOf(customer)).toMatchObject(before);
});

it("it is handed over once, by someone who may act in it", async () => {
  const manager = await newAccount();
  const { id, name } = await managedAccount(manager);
  const update = (client: Client, input: object) => client.outcome("updateManagedAccount", { id, input });
  const clerk = await manager.userWith([allow("iam:accounts:update")]);
  const agent = await manager.userWith([allow("iam:accounts:update"), "Agent Operator"]);
  expect(await update(clerk.client, { ownerEmail: "li@example.com" })).toBe("OK");
  expect(await update(clerk.client, { ownerPassword: PASSWORD })).toBe("FORBIDDEN/ESCALATION");
  expect(await update(agent.client, { ownerPassword: "short" })).toBe("BAD_USER_INPUT");
  expect(await update(agent.client, { ownerPassword: PASSWORD })).toBe("OK");
  expect(await signIn(manager.owner, name, "li@example.com")).toBe("OK");
  for (const input of [{ ownerPassword: "another password" }, { ownerEmail: "x@example.com", suspended: true }]) {
    expect(await update(manager.owner, input)).toBe("CONFLICT/OWNER");
  }
  expect(await signIn(manager.owner, name, "li@example.com")).toBe("OK");
});

it("a managed account manages none, and its manager is deleted last", async () => {
  const manager = await newAccount();
  const [leaving, removed] = [await handedOverAccount(manager), await handedOverAccount(manager)];
  const input = { name: uniqueName() };
  expect(await leaving.owner.outcome("createManagedAccount", { input })).toBe("FORBIDDEN/MAY_NOT_MANAGE");
  expect(await leaving.owner.outcome("deleteManagedAccount", { id: removed.id })).toBe("NOT_FOUND");
  expect(await manager.owner.outcome("deleteAccount", { password: PASSWORD })).toBe("CONFLICT/MANAGES_ACCOUNTS");

  await leaving.owner.call("deleteAccount", { password: PASSWORD });
  await manager.owner.call("deleteManagedAccount", { id: removed.id });
  expect(await removed.owner.outcome("viewer")).toBe("UNAUTHENTICATED");
  expect(await manager.owner.outcome("deleteAccount", { password: PASSWORD })).toBe("OK");
});

it("unless sign-up is open only the first account manages, up to a limit, and a role costs one statement", async () => {
  const statements: string[] = [];
  const operatorToken = "a-token-for-the-operator";
  const env = { TENANTRY_SIGNUP: "first", TENANTRY_OPERATOR_TOKEN: operatorToken, TENANTRY_MANAGED_ACCOUNTS: "1" };
  const server = await startTestServer(env, { onStatement: (statement) => statements.push(statement) });
  onTestFinished(() => server.close());
  const first = await newAccount(server.url);
  const input = { account: "second", email: "o@example.com", password: PASSWORD };
  const second = new Client(server.url, (await new Client(server.url, operatorToken).call("signUp", { input })).token);
  const create = (client: Client, name: string) => client.outcome("createManagedAccount", { input: { name } });
  expect(await create(second, "a")).toBe("FORBIDDEN/MAY_NOT_MANAGE");
  expect([await create(first.owner, "a"), await create(first.owner, "a")]).toEqual(["OK", "OK"]);
  expect(await create(first.owner, "b")).toBe("LIMIT_EXCEEDED/MANAGED_ACCOUNTS");

  const inputs = [{ id: "web-1", name: "web-1", type: "ecs:servers" }];
  await first.owner.as("a", "manager").call("createResources", { inputs });
  for (const visitor of [
    first.owner.as("a", "manager"),
    await byToken(first.owner, { account: "a", agency: "manager" }),
  ]) {
    const check = () =>
      visitor.call("check", { input: { userId: "me", action: "ecs:servers:get", resourceId: "web-1" } });
    const countStatements = async () => {
      statements.length = 0;
      expect((await check()).allowed).toBe(true);
      return statements.length;
    };
    // The first try loads the account, and a job may run during another. The embedded database remembers the read.
    const counts = [await countStatements(), await countStatements(), await countStatements(), await countStatements()];
    expect(Math.min(...counts)).toBe(process.env.TEST_DATABASE_URL ? 1 : 0);
  }
});
