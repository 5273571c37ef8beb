import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../src/common/package-root.js";
import { observeCompany } from "../db/company.js";
import { Client } from "../support/client.js";

export const fixture = (name: string) => packagePath("test/compatibility/fixtures", name);

/** Loads a file of the released SDK, from the folder into which release.tar.xz was unpacked. */
export const importReleased = (folder: string, file: string) => import(pathToFileURL(join(folder, "sdk", file)).href);

const READS = {
  account: undefined,
  users: {},
  groups: {},
  projects: {},
  regions: undefined,
  resources: {},
  policies: { kind: "CUSTOM" },
  auditEvents: { first: 5 },
};

/** What a server says of the recorded company, to the released SDK and to wrong requests. It leaves new sign-ins. */
export async function answersOf(url: string, folder: string, secrets: Parameters<typeof observeCompany>[1]) {
  const iam = (await importReleased(folder, "index.js")).createClient({ url, token: secrets.keys.demo });
  const reads: Record<string, unknown> = {};
  for (const [method, args] of Object.entries(READS)) reads[method] = await iam[method](args);

  const { createAccess } = await importReleased(folder, "local.js");
  const resources = (await iam.resources()).nodes;
  const mayDelete: Record<string, string> = {};
  for (const { id, name } of (await iam.users()).nodes) {
    const access = createAccess(await iam.permissions({ userId: id }));
    const allowed = resources.filter((resource) => access.can(`${resource.type}:delete`, { resource }));
    mayDelete[name] = allowed.map((resource) => resource.name).join();
  }

  const [owner, bot] = [new Client(url, secrets.keys.demo), new Client(url, secrets.keys["deploy-bot"])];
  const outcome = async (client: Client, query: string) => {
    const { status, errors } = await client.send(query);
    return [status, errors?.[0].extensions.code, errors?.[0].extensions.reason].join(" ").trim();
  };
  const errors = [
    await outcome(new Client(url), "{ viewer { id } }"),
    await outcome(bot, "{ users { totalCount } }"),
    await outcome(owner, '{ user(id: "00000000-0000-4000-8000-000000000000") { id } }'),
    await outcome(owner, 'mutation { createProject(input: { name: "web-shop" }) { id } }'),
    await outcome(owner, 'mutation { createProject(input: { name: "" }) { id } }'),
    await outcome(owner, "{ viewer {"),
    await outcome(owner, "{ noSuchField }"),
  ];
  return { reads, mayDelete, errors, ...(await observeCompany(url, secrets)) };
}
