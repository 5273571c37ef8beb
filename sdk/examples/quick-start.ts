// Run it against a server that lets you sign up: npx tsx sdk/examples/quick-start.ts [URL]
import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createClient, TenantryError } from "@tenantry/sdk";

export interface Company {
  account: string;
  password: string;
  /** The server that was moved into the project, and the one that stayed outside. */
  insideId: string;
  outsideId: string;
}

export interface Outcome {
  projects: string[];
  servers: string[];
  mayReboot: boolean;
  mayDelete: boolean;
  mayRebootOther: boolean;
  /** The code of the error that creating a group gives. */
  createGroup: string;
}

/** The owner's part: a sub-user gets the policy "ECS User" in one enterprise project. */
export async function setUpCompany(url: string): Promise<Company> {
  const account = `acme-${randomUUID().slice(0, 8)}`;
  const password = randomUUID();
  const { token } = await createClient({ url }).signUp({ account, email: "owner@example.com", password });
  const owner = createClient({ url, token });

  const group = await owner.createGroup({ name: "ops", description: "Runs the web shop" });
  await owner.createUser({
    name: "li",
    email: "li@example.com",
    phone: "+86 138-0013-8000",
    password,
    groupIds: [group.id],
  });
  const project = await owner.createProject({ name: "web-shop" });

  const [inside, outside] = await owner.createResources({
    inputs: [
      { name: "web-1", type: "ecs:servers" },
      { name: "payroll-1", type: "ecs:servers" },
    ],
  });
  if (!inside || !outside) throw new Error("Expected one resource for each input.");
  await owner.moveResources({ resourceIds: [inside.id], toProjectId: project.id });

  const policies = await owner.policies({ name: "ECS User" });
  await owner.addProjectGroups({
    projectId: project.id,
    groups: [{ groupId: group.id, policyIds: policies.nodes.map((policy) => policy.id) }],
  });
  return { account, password, insideId: inside.id, outsideId: outside.id };
}

/** The sub-user's part: what they see, and what they may do. */
export async function lookAround(url: string, { account, password, insideId, outsideId }: Company): Promise<Outcome> {
  const { token } = await createClient({ url }).signIn({ account, login: "li", password });
  const li = createClient({ url, token });

  const projects = await li.projects();
  const servers = await li.resources();
  const [mayReboot, mayDelete, mayRebootOther] = await Promise.all([
    li.can({ userId: "me", action: "ecs:servers:reboot", resourceId: insideId }),
    li.can({ userId: "me", action: "ecs:servers:delete", resourceId: insideId }),
    li.can({ userId: "me", action: "ecs:servers:reboot", resourceId: outsideId }),
  ]);

  let createGroup = "created";
  try {
    await li.createGroup({ name: "admins", description: "Not for a sub-user to make" });
  } catch (error) {
    if (!(error instanceof TenantryError)) throw error;
    createGroup = error.code;
  }
  return {
    projects: projects.nodes.map((project) => project.name),
    servers: servers.nodes.map((server) => server.name),
    mayReboot,
    mayDelete,
    mayRebootOther,
    createGroup,
  };
}

export async function quickStart(url: string): Promise<Outcome> {
  return lookAround(url, await setUpCompany(url));
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const url = process.argv[2] ?? "http://127.0.0.1:4000/graphql";
  try {
    const company = await setUpCompany(url);
    console.log(`Made the account ${company.account}. Sign in as ${company.account} or li with: ${company.password}`);
    console.log(await lookAround(url, company));
  } catch (error) {
    if (!(error instanceof TenantryError)) throw error;
    console.error(`${error.code}: ${error.message}`);
    process.exitCode = 1;
  }
}
