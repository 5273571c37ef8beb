import { readFileSync } from "node:fs";
import { isObjectType } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { allow, newAccount, PASSWORD } from "../support/api.js";
import { schema } from "../support/operations.js";

// Each table and dialog of the guide that docs/guide.md maps, drawn from one query by a sub-user with Full Access.

async function buildCompany() {
  const account = await newAccount();
  const { owner } = account;
  const admin = await account.userWith(["Full Access"]);
  const [region, lab] = [await account.region("贵州"), await account.region("贵州_lab", "贵州")];

  const teams = [];
  for (let number = 1; number <= 12; number++)
    teams.push(await account.group(`team-${String(number).padStart(2, "0")}`));
  const [team = "", otherTeam = ""] = teams;
  await account.user({
    name: "张三",
    email: "zhang@example.com",
    phone: "13800138000",
    password: PASSWORD,
    groupIds: [team],
  });
  await account.user({ name: "张四", groupIds: [team, otherTeam] });

  for (let number = 1; number <= 12; number++) {
    const document = { Version: "1.1", Statement: [allow("evs:volumes:create")] };
    await owner.call("createPolicy", { input: { name: `evs_${number}`, description: `no${99 - number}`, document } });
  }

  const [project, busy, retired] = [
    await account.project("演示项目"),
    await account.project("busy"),
    await account.project("retired"),
  ];
  await owner.call("disableProject", { id: retired });
  await owner.call("recordOrder", { input: { number: "CT-1", projectId: busy, status: "PENDING_PAYMENT" } });
  await account.grant(team, ["ECS User", "evs_1"], { projectId: project });
  await account.grant(otherTeam, [], { projectId: project });
  await account.grant(team, ["IMS Viewer"], { region });

  const server = await account.resource({ name: "ecs-9b29", region, projectId: project });
  const disk = await account.resource({
    name: "ecs-9b29-volume",
    type: "evs:volumes",
    region,
    projectId: project,
    attachedToId: server,
  });
  await account.resource({ name: "volume-lab", type: "evs:volumes", region: lab, projectId: project });
  await account.resource({ name: "mirror_test", type: "ims:images", region });
  await account.resource({ name: "Sys-default", type: "vpc:securityGroups", region });
  await account.resource({ name: "vpc-1", type: "vpc:vpcs", region });
  return { account, admin: admin.client, team, project, busy, server, disk };
}

let company: Awaited<ReturnType<typeof buildCompany>>;
beforeAll(async () => {
  company = await buildCompany();
});

const draw = (query: string) => company.admin.data(query);
const named = (...names: string[]) => names.map((name) => ({ name }));
const time = expect.stringMatching(/^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/);

describe("2.1 groups", () => {
  test("the table has a search box, numbered pages and a total", async () => {
    const { groups } = await draw(`{ groups(search: "TEAM", first: 10, offset: 10) {
      totalCount pageInfo { hasNextPage hasPreviousPage } nodes { name description memberCount } } }`);
    expect(groups).toEqual({
      totalCount: 12,
      pageInfo: { hasNextPage: false, hasPreviousPage: true },
      nodes: ["team-11", "team-12"].map((name) => ({ name, description: "For a test", memberCount: 0 })),
    });
  });

  test("viewing a group shows its members", async () => {
    const { group } = await draw(`{ group(id: "${company.team}") {
      name members(search: "张", first: 1, offset: 1) { totalCount nodes { name } } } }`);
    expect(group).toEqual({ name: "team-01", members: { totalCount: 2, nodes: named("张四") } });
  });
});

test("2.2 the table of sub-users comes with the choices and rules of the dialog that adds one", async () => {
  expect(
    await draw(`{
      users(search: "张", first: 10, offset: 0) { totalCount nodes { name email phone enabled groups { name } } }
      groups(search: "team-1", orderBy: { field: NAME, direction: DESC }) { nodes { name } }
      account { settings { minPasswordLength } }
    }`),
  ).toEqual({
    users: {
      totalCount: 2,
      nodes: [
        { name: "张三", email: "zhang@example.com", phone: "13800138000", enabled: true, groups: named("team-01") },
        { name: "张四", email: null, phone: null, enabled: true, groups: named("team-01", "team-02") },
      ],
    },
    groups: { nodes: named("team-12", "team-11", "team-10") },
    account: { settings: { minPasswordLength: 8 } },
  });
});

test("2.3 the table of projects has statuses, times, numbered pages and how many more can be created", async () => {
  const { projects, account } = await draw(`{
    projects(first: 2, offset: 2, orderBy: { field: NAME }) {
      totalCount nodes { name description status isDefault createdAt updatedAt } }
    account { quotas { kind limit used } }
  }`);
  const row = { description: "", isDefault: false, createdAt: time, updatedAt: time };
  expect(projects).toEqual({
    totalCount: 4,
    nodes: [
      { ...row, name: "retired", status: "DISABLED" },
      { ...row, name: "演示项目", status: "ENABLED" },
    ],
  });
  expect(account.quotas).toContainEqual({ kind: "PROJECTS", limit: 1000, used: 4 });
});

describe("2.4 resources", () => {
  test("a project's page has its details, the filters' choices and the filtered table", async () => {
    const { project, regions, catalog } = await draw(`{
      project(id: "${company.project}") {
        id name status createdAt
        resources(filter: { region: "贵州", product: "EVS", search: "VOLUME" }, first: 10, offset: 0) {
          totalCount nodes { id name region product type } }
      }
      regions { name }
      catalog { resourceTypes { name product title } }
    }`);
    expect(project).toEqual({
      id: company.project,
      name: "演示项目",
      status: "ENABLED",
      createdAt: time,
      resources: {
        totalCount: 1,
        nodes: [{ id: company.disk, name: "ecs-9b29-volume", region: "贵州", product: "EVS", type: "evs:volumes" }],
      },
    });
    expect(regions).toEqual(named("贵州", "贵州_lab"));
    const types: { product: string }[] = catalog.flatMap(
      (service: { resourceTypes: object[] }) => service.resourceTypes,
    );
    expect(new Set(types.map((type) => type.product))).toEqual(
      new Set(["ECS", "AS", "IMS", "EVS", "VPC", "Bandwidth", "EIP"]),
    );
    expect(types).toContainEqual({ name: "evs:volumes", product: "EVS", title: "Disk" });
  });

  test("the move-in dialog offers what may leave the source project, by product and by type", async () => {
    const source = `projectId: "${company.account.defaultProjectId}", action: "eps:resources:remove"`;
    expect(
      await draw(`{
        projects(search: "def") { nodes { name } }
        byProduct: resources(filter: { ${source}, product: "VPC" }) { nodes { name } }
        byType: resources(filter: { ${source}, product: "VPC", type: "vpc:securityGroups" }) { nodes { name } }
      }`),
    ).toEqual({
      projects: { nodes: named("default") },
      byProduct: { nodes: named("Sys-default", "vpc-1") },
      byType: { nodes: named("Sys-default") },
    });
  });
});

describe("2.5 a project's groups", () => {
  test("the table has each group's size, policies and time of adding", async () => {
    const { project } = await draw(`{ project(id: "${company.project}") { groups(first: 10, offset: 0) {
      totalCount nodes { addedAt group { name description memberCount } policies { name } } } } }`);
    expect(project.groups).toMatchObject({
      totalCount: 2,
      nodes: [
        { addedAt: time, group: { name: "team-01", memberCount: 2 }, policies: named("ECS User", "evs_1") },
        { addedAt: time, group: { name: "team-02", memberCount: 1 }, policies: [] },
      ],
    });
  });

  test("the dialog that adds groups searches all of them, and knows which are in already", async () => {
    expect(
      await draw(`{
        groups(search: "2") { nodes { name } }
        project(id: "${company.project}") { groups(search: "2") { nodes { group { name } } } }
      }`),
    ).toMatchObject({
      groups: { nodes: expect.arrayContaining(named("team-02", "team-12")) },
      project: { groups: { nodes: [{ group: { name: "team-02" } }] } },
    });
  });

  test("the dialog that sets policies has the choices by kind, their content and what is chosen", async () => {
    const { policies, project } = await draw(`{
      policies(kind: SYSTEM, search: "evs", orderBy: { field: NAME }) { nodes { name description kind document } }
      project(id: "${company.project}") { group(groupId: "${company.team}") { policies { name kind } } }
    }`);
    expect(policies.nodes).toMatchObject(
      named("EVS Admin", "EVS Viewer").map((row) => ({ ...row, document: { Version: "1.1" } })),
    );
    expect(project.group.policies).toEqual([
      { name: "ECS User", kind: "SYSTEM" },
      { name: "evs_1", kind: "CUSTOM" },
    ]);
  });
});

describe("3.1 policies", () => {
  test("the table sorts by each column, and says that 116 more can be created", async () => {
    const data = await draw(`{
      account { quotas { kind limit used } }
      byName: policies(kind: CUSTOM, first: 2, offset: 2, orderBy: { field: NAME, direction: DESC }) { totalCount nodes { name } }
      byKind: policies(search: "evs", first: 2, offset: 1, orderBy: { field: KIND }) { totalCount nodes { kind } }
      byDescription: policies(kind: CUSTOM, first: 1, orderBy: { field: DESCRIPTION }) { nodes { name } }
    }`);
    const { limit, used } = data.account.quotas.find(({ kind }: { kind: string }) => kind === "CUSTOM_POLICIES");
    expect(limit - used).toBe(116);
    expect(data).toMatchObject({
      byName: { totalCount: 12, nodes: named("evs_7", "evs_6") },
      byKind: { totalCount: 14, nodes: [{ kind: "SYSTEM" }, { kind: "CUSTOM" }] },
      byDescription: { nodes: named("evs_12") },
    });
  });

  test("the editor has templates, the known actions and a syntax check against the chosen level", async () => {
    const data = await draw(`{
      policies(search: "VPC Admin") { nodes { level document } }
      catalog { name isGlobal actions }
      validatePolicy(level: GLOBAL, document: { Version: "1.1", Statement: [{ Effect: "Allow", Action: ["evs:volumes:create"] }] }) {
        valid diagnostics { severity message } }
    }`);
    expect(data.policies.nodes[0].document.Statement[0].Action).toContain("vpc:*:*");
    expect(data.catalog).toContainEqual({
      name: "vpc",
      isGlobal: false,
      actions: expect.arrayContaining(["vpc:vpcs:create"]),
    });
    expect(data.validatePolicy).toEqual({
      valid: false,
      diagnostics: [{ severity: "ERROR", message: expect.stringContaining("evs") }],
    });
  });

  test("a group's permissions are shown for each region", async () => {
    expect(
      await draw(`{
        regions { name parent }
        group(id: "${company.team}") { grants(scope: { kind: REGION }) { nodes { policyName scope { region } } } }
      }`),
    ).toEqual({
      regions: [
        { name: "贵州", parent: null },
        { name: "贵州_lab", parent: "贵州" },
      ],
      group: { grants: { nodes: [{ policyName: "IMS Viewer", scope: { region: "贵州" } }] } },
    });
  });
});

describe("3.2 projects", () => {
  test("the dialog that disables one lists the orders in the way", async () => {
    const { project } = await draw(
      `{ project(id: "${company.busy}") { orders(unfinished: true) { nodes { number status } } } }`,
    );
    expect(project.orders.nodes).toEqual([{ number: "CT-1", status: "PENDING_PAYMENT" }]);
  });

  test("the purchase page offers the enabled projects", async () => {
    const { projects } = await draw("{ projects(status: ENABLED) { nodes { name } } }");
    expect(projects.nodes).toEqual(named("default", "演示项目", "busy"));
  });

  test("the move-out dialog knows what is tied to a server, and what a server would carry", async () => {
    expect(
      await draw(`{
        disk: resource(id: "${company.disk}") { attachedTo { name project { name } } }
        server: resource(id: "${company.server}") { attachments { nodes { name } } }
        projects(status: ENABLED) { totalCount }
      }`),
    ).toEqual({
      disk: { attachedTo: { name: "ecs-9b29", project: { name: "演示项目" } } },
      server: { attachments: { nodes: named("ecs-9b29-volume") } },
      projects: { totalCount: 3 },
    });
  });
});

test("4.3 a project's id is found from its name", async () => {
  expect(await draw('{ projects(name: "演示项目") { nodes { id } } }')).toEqual({
    projects: { nodes: [{ id: company.project }] },
  });
});

describe("docs/guide.md", () => {
  const page = readFileSync(new URL("../../docs/guide.md", import.meta.url), "utf8");

  test("has an example that runs", async () => {
    const { policies } = await draw(/```graphql(.*?)```/s.exec(page)?.[1] ?? "");
    expect(policies).toMatchObject({ totalCount: 12, nodes: named("evs_8", "evs_9") });
  });

  test("maps the sections to fields that exist", () => {
    const table = page.slice(page.indexOf("| Section | Task"), page.indexOf("## Controls"));
    const names = [...table.matchAll(/`([\w.]+)`/g)].map((match) => match[1]);
    const fields = Object.values(schema.getTypeMap())
      .filter(isObjectType)
      .flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`))
      .map((field) => field.replace(/^(Query|Mutation)\./, ""));
    expect(names).toContain("moveResources");
    expect(names.filter((name) => !fields.includes(name ?? ""))).toEqual([]);
  });
});
