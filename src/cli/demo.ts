import { randomBytes } from "node:crypto";
import { ACCOUNT, GROUPS, ORDERS, POLICIES, PROJECTS, REGIONS, RESOURCES, USERS } from "./demo-company.js";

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
  create(kind: "Project" | "Policy" | "Group" | "User", input: object): Promise<void>;
  keep(entities: Named[]): void;
  idOf(name: string): string;
}

interface Login {
  name: string;
  password: string;
  about: string;
}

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

async function addProjectsAndPolicies({ run, create, keep }: Owner): Promise<void> {
  for (const input of REGIONS) {
    await run("mutation ($input: CreateRegionInput!) { result: createRegion(input: $input) { name } }", { input });
  }
  for (const project of PROJECTS) await create("Project", project);
  const system = await run<{ nodes: Named[] }>("{ result: policies(kind: SYSTEM, first: 1000) { nodes { id name } } }");
  keep(system.nodes);
  for (const policy of POLICIES) await create("Policy", policy);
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
  await run("mutation ($changes: [Change!]!) { result: applyChanges(changes: $changes) }", { changes });
}

async function addUsers({ create, idOf }: Owner): Promise<Login[]> {
  const logins: Login[] = [];
  for (const { name, groups, signIn } of USERS) {
    const user = { name, email: `${name}@example.com`, groupIds: groups.map(idOf) };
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

function describeLogins(logins: Login[]): string {
  const width = Math.max(...logins.map(({ name }) => name.length));
  return [
    `A demo company is ready. Sign in to the account "${ACCOUNT}". These passwords are not shown again:`,
    ...logins.map(({ name, password, about }) => `  login ${name.padEnd(width)}  password ${password}  (${about})`),
  ].join("\n");
}
