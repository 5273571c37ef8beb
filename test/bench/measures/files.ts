import { stringify } from "yaml";
import { type Account, makeAccount } from "../account/account.js";
import { DATASETS } from "../account/datasets.js";
import { documentOf } from "../account/policies.js";
import { at } from "../account/random.js";
import type { Service } from "../processes.js";
import { absolute, atMost, below, compare, progress } from "../report.js";
import type { Measure } from "../stage.js";

const PLAN = `query($file:String!){result:planAccountFile(file:$file){changes{name fields{name before after} added removed}
  access{gainingUserCount alike{users places{project region gained{known} lost{known}}}}}}`;
const APPLY = "mutation($file:String!){result:applyAccountFile(file:$file){changeCount}}";
const IMPORT = "mutation($file:String!){result:importUsers(file:$file){createdCount}}";

const TARGETS = { "first apply": 60, export: 5, "plan of a small change": 5, "import of all users": 30 };

function fileOf({ regions, projects, policies, users, groups }: Account) {
  const projectNames = new Map(projects.map(({ id, name }) => [id, name]));
  return {
    version: 1,
    regions: regions.map((name) => ({ name })),
    projects: projects.filter(({ name }) => name !== "default").map(({ name }) => ({ name })),
    policies: policies.map(({ name, statements }) => ({ name, document: documentOf(statements) })),
    users: users.map(({ name }, index) => ({ name, email: `${name}@example.com`, externalId: `E-${index}` })),
    groups: groups.map((group) => ({
      name: group.name,
      description: "For the benchmark",
      members: users.filter((user) => user.groups.includes(group)).map(({ name }) => name),
      grants: group.grants.map(({ policy, region, projectId }) => {
        return { policy: policy.name, region: region ?? undefined, project: projectNames.get(projectId ?? "") };
      }),
    })),
  };
}

const yamlOf = (file: object) => stringify(file, { aliasDuplicateObjects: false });

/** Each task once, in seconds, in new accounts. */
async function timeTasks(server: Service, account: Account, label: string) {
  // Not the benchmark's usual client, which gives up sooner than these may take.
  const call = async (token: string, query: string, file?: string) => {
    const headers = { "content-type": "application/json", authorization: `Bearer ${token}` };
    const body = JSON.stringify({ query, variables: { file } });
    const { data, errors } = await (await fetch(server.url, { method: "POST", headers, body })).json();
    if (errors) throw new Error(errors[0].message);
    return data.result;
  };
  const signUp = async (name: string) => {
    const input = `{account:"${name}",email:"a@example.com",password:"a long password"}`;
    return (await call("", `mutation{result:signUp(input:${input}){token}}`)).token;
  };
  const seconds: Record<string, number> = {};
  const timed = async (task: string, ...args: Parameters<typeof call>) => {
    const [start, cpu] = [performance.now(), server.cpuSeconds()];
    const result = await call(...args);
    seconds[task] = (performance.now() - start) / 1000;
    const used = `${(server.cpuSeconds() - cpu).toFixed(1)} s of CPU, ${server.peakMegabytes().toFixed(0)} MB`;
    progress(`${label}, ${task}: ${seconds[task].toFixed(1)} s, ${used}`);
    return result;
  };

  const [file, owner, importer] = [fileOf(account), await signUp(label), await signUp(`${label}-import`)];
  const text = yamlOf(file);
  await timed("first apply", owner, APPLY, text);
  const exported: string = (await timed("export", owner, "{result:exportAccount{file}}")).file;
  const newcomer = exported
    .replace("users:\n", "users:\n  - { name: newcomer }\n")
    .replace("    members:\n", "    members:\n      - newcomer\n");
  const plan = await timed("plan of a small change", owner, PLAN, newcomer);
  if (plan.changes.length !== 2 || plan.access.gainingUserCount !== 1) throw new Error("The plan is not the change.");

  const groups = file.groups.map(({ members: _, ...group }) => group);
  await call(importer, APPLY, yamlOf({ ...file, users: [], groups }));
  const csv = await call(owner, "{result:exportUsers}");
  const { createdCount } = await timed("import of all users", importer, IMPORT, Buffer.from(csv).toString("base64"));
  if (createdCount !== account.users.length) throw new Error("The import did not create every user.");
  const { access } = await timed("first plan", await signUp(`${label}-plan`), PLAN, text);
  progress(`${label}: ${text.length} characters; ${access?.gainingUserCount ?? "an unknown number of"} users gain`);
  return seconds;
}

export const files: Measure = async (stage) => {
  const { server } = await stage.emptyServer("files");
  const { size } = DATASETS.usual;
  const tenth = { ...size, users: 1000, groups: 50, projects: 20, grants: 500, resources: 1 };
  const accounts = [makeAccount(tenth, 1), makeAccount({ ...size, resources: 1 }, 1)];
  return async () => {
    const [small, whole] = [
      await timeTasks(server, at(accounts, 0), "tenth"),
      await timeTasks(server, at(accounts, 1), "whole"),
    ];
    return [
      absolute("Files: first plan, 10,000 users", [whole["first plan"]], "s"),
      ...Object.entries(TARGETS).flatMap(([task, most]) => [
        absolute(`Files: ${task}, 10,000 users`, [whole[task]], "s", atMost(most)),
        compare(`Files: growth of ${task}`, {
          unit: "s",
          ours: [whole[task]],
          peer: ["a tenth", [small[task]]],
          target: atMost(10),
        }),
      ]),
      absolute("Files: the server's peak memory", [server.peakMegabytes()], "MB", below(400)),
    ];
  };
};
