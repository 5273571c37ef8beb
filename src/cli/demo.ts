import { generateKeyPairSync, randomBytes } from "node:crypto";
import {
  ACCOUNT,
  DIRECTORY_GROUP,
  DISABLED_USER,
  ENDING_MEMBERSHIP,
  GROUPS,
  KEY,
  ORDERS,
  PARTNER,
  POLICIES,
  PROJECTS,
  REGIONS,
  RESOURCES,
  SHARES,
  USERS,
} from "./demo-company.js";

/** Runs one operation and gives its data. Throws when the result has errors. */
type Execute = (query: string, variables: object, token?: string) => Promise<unknown>;

/** Runs an operation whose one root field has the alias `result`. */
type Run = <Result>(query: string, variables?: object) => Promise<Result>;

interface Named {
  id: string;
  name: string;
}

interface Owner {
  run: Run;
  /** Calls `create{kind}` and keeps the new id under its name. */
  create(
    kind: "Project" | "Policy" | "Group" | "User" | "ManagedAccount" | "IdentityProvider",
    input: object,
  ): Promise<void>;
  keep(entities: Named[]): void;
  idOf(name: string): string;
}

interface Login {
  name: string;
  password: string;
  about: string;
}

const APPLY = "mutation ($changes: [Change!]!) { result: applyChanges(changes: $changes) }";

const inDays = (days?: number) => days && new Date(Date.now() + days * 86_400_000).toISOString();
const newPassword = () => randomBytes(9).toString("hex");

/** Fills an empty server with a small company through the API, and returns the text that says how to sign in. */
export async function fillDemo(execute: Execute): Promise<string> {
  const password = newPassword();
  const owner = await signUp(execute, password);
  await addProjectsAndPolicies(owner);
  await addGroups(owner);
  const logins = await addUsers(owner);
  await addResources(owner);
  await addOrders(owner);
  await addPassingAccess(owner);
  await addPartnerAndProvider(owner);
  await disableWhatEnded(owner);
  await owner.run("mutation { result: signOut }");
  return describeLogins([{ name: ACCOUNT, password, about: "the owner, who may do everything" }, ...logins]);
}

async function signUp(execute: Execute, password: string): Promise<Owner> {
  const runAs =
    (token?: string): Run =>
    async <Result>(query: string, variables = {}) =>
      ((await execute(query, variables, token)) as { result: Result }).result;
  const { token } = await runAs()<{ token: string }>(
    "mutation ($input: SignUpInput!) { result: signUp(input: $input) { token } }",
    { input: { account: ACCOUNT, email: "owner@example.com", password } },
  );
  const run = runAs(token);
  const ids = new Map<string, string>();
  const keep = (entities: Named[]) => {
    for (const { name, id } of entities) ids.set(name, id);
  };
  return {
    run,
    keep,
    async create(kind, input) {
      const query = `mutation ($input: Create${kind}Input!) { result: create${kind}(input: $input) { id name } }`;
      keep([await run<Named>(query, { input })]);
    },
    idOf(name) {
      const id = ids.get(name);
      if (id === undefined) throw new Error(`The demo company refers to "${name}", which does not exist.`);
      return id;
    },
  };
}

async function addProjectsAndPolicies({ run, create, keep, idOf }: Owner): Promise<void> {
  for (const input of REGIONS) {
    await run("mutation ($input: CreateRegionInput!) { result: createRegion(input: $input) { name } }", { input });
  }
  for (const { name, description } of PROJECTS) await create("Project", { name, description });
  const system = await run<{ nodes: Named[] }>("{ result: policies(kind: SYSTEM, first: 1000) { nodes { id name } } }");
  keep(system.nodes);
  for (const { documents, ...policy } of POLICIES) {
    await create("Policy", { ...policy, document: documents[0] });
    for (const document of documents.slice(1)) {
      const query =
        "mutation ($id: ID!, $input: UpdatePolicyInput!) { result: updatePolicy(id: $id, input: $input) { id } }";
      await run(query, { id: idOf(policy.name), input: { document } });
    }
  }
}

async function addGroups({ run, create, idOf }: Owner): Promise<void> {
  const changes: object[] = [];
  for (const { grants, ...group } of GROUPS) {
    await create("Group", group);
    for (const { project, region, policies } of grants) {
      const grant = { groupId: idOf(group.name), policyIds: policies.map(idOf) };
      if (project) changes.push({ addProjectGroups: { projectId: idOf(project), groups: [grant] } });
      else if (region) changes.push({ setRegionGroupPolicies: { region, ...grant } });
      else changes.push({ setAccountGroupPolicies: grant });
    }
  }
  await run(APPLY, { changes });
}

async function addUsers({ create, idOf }: Owner): Promise<Login[]> {
  const logins: Login[] = [];
  for (const { name, groups, team, signIn } of USERS) {
    const tags = team ? [{ key: "team", value: team }] : [];
    const user = { name, email: `${name}@example.com`, tags, groupIds: groups.map(idOf) };
    const password = newPassword();
    await create("User", signIn ? { ...user, phone: signIn.phone, password } : user);
    if (signIn) logins.push({ name, password, about: signIn.about });
  }
  return logins;
}

async function addResources({ run, keep, idOf }: Owner): Promise<void> {
  const hosts = RESOURCES.filter(({ attachedTo }) => !attachedTo);
  const attachments = RESOURCES.filter(({ attachedTo }) => attachedTo);
  for (const batch of [hosts, attachments]) {
    const inputs = batch.map(({ project, attachedTo, env, ...resource }) => ({
      ...resource,
      ...(project && { projectId: idOf(project) }),
      ...(attachedTo && { attachedToId: idOf(attachedTo) }),
      ...(env && { tags: [{ key: "env", value: env }] }),
    }));
    const query =
      "mutation ($inputs: [CreateResourceInput!]!) { result: createResources(inputs: $inputs) { id name } }";
    keep(await run<Named[]>(query, { inputs }));
  }
}

async function addOrders({ run, idOf }: Owner): Promise<void> {
  for (const { project, ...order } of ORDERS) {
    const input = { ...order, projectId: idOf(project) };
    await run("mutation ($input: RecordOrderInput!) { result: recordOrder(input: $input) { id } }", { input });
  }
}

async function addPassingAccess({ run, idOf }: Owner): Promise<void> {
  const { user, group, days } = ENDING_MEMBERSHIP;
  const shares = SHARES.map((share) => ({
    shareResource: {
      resourceId: idOf(share.resource),
      userId: share.user && idOf(share.user),
      groupId: share.group && idOf(share.group),
      policyId: idOf(share.policy),
      expiresAt: inDays(share.days),
    },
  }));
  const membership = { addGroupMembers: { groupId: idOf(group), userIds: [idOf(user)], expiresAt: inDays(days) } };
  await run(APPLY, { changes: [membership, ...shares] });
  await run("mutation ($input: CreateAccessKeyInput!) { result: createAccessKey(input: $input) { __typename } }", {
    input: { userId: idOf(KEY.user), description: KEY.description, expiresAt: inDays(KEY.days) },
  });
}

async function addPartnerAndProvider({ run, create, idOf }: Owner): Promise<void> {
  const { group, days, ...agency } = PARTNER.agency;
  await create("ManagedAccount", { name: PARTNER.account });
  const terms = { trustedAccount: PARTNER.account, groupIds: [idOf(group)], expiresAt: inDays(days) };
  await run(APPLY, { changes: [{ createAgency: { ...agency, ...terms } }] });

  await run("mutation ($id: ID!) { result: updateGroup(id: $id, input: { isDirectoryGroup: true }) { id } }", {
    id: idOf(DIRECTORY_GROUP),
  });

  // With its keys given, and disabled, the provider is never contacted. No one has the private key.
  const keys = [generateKeyPairSync("ec", { namedCurve: "P-256" }).publicKey.export({ format: "jwk" })];
  await create("IdentityProvider", {
    name: "company-login",
    oidc: { issuer: "https://login.example.com", clientId: "tenantry", jwks: { keys } },
    groupRules: [{ claim: "groups", equals: "engineering", groupId: idOf(ENDING_MEMBERSHIP.group) }],
  });
  await run("mutation ($id: ID!) { result: updateIdentityProvider(id: $id, input: { enabled: false }) { id } }", {
    id: idOf("company-login"),
  });
}

async function disableWhatEnded({ run, idOf }: Owner): Promise<void> {
  await run(APPLY, { changes: [{ updateUser: { id: idOf(DISABLED_USER), input: { enabled: false } } }] });
  for (const { name } of PROJECTS.filter(({ disabled }) => disabled)) {
    await run("mutation ($id: ID!) { result: disableProject(id: $id) { id } }", { id: idOf(name) });
  }
}

function describeLogins(logins: Login[]): string {
  const width = Math.max(...logins.map(({ name }) => name.length));
  return [
    `A demo company is ready. Sign in to the account "${ACCOUNT}". These passwords are not shown again:`,
    ...logins.map(({ name, password, about }) => `  login ${name.padEnd(width)}  password ${password}  (${about})`),
  ].join("\n");
}
