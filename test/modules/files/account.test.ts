import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { allow, Client, deny, documentOf, newAccount, PASSWORD } from "../../support/api.js";
import { apply, applyError, exportOf, faultsOf, planOf } from "../../support/files.js";

const END = "2099-01-31T10:00:00.000Z";

const shop = (trustedAccount: string) => `version: 1
settings: { lockoutAttempts: 7 }
regions: [{ name: east-1, parent: east }, { name: east }]
projects: [{ name: web-shop, description: The shop }, { name: old, enabled: false }]
policies:
  - name: Keep servers
    document: { Version: 1.1, Statement: [{ Effect: Deny, Action: ["ecs:servers:delete"] }] }
users:
  - { name: li, email: li@example.com, externalId: 007, tags: { team: web, level: 1.10 } }
  - { name: no, phone: +8613800138000, enabled: false }
agencies: [{ name: support, trustedAccount: ${trustedAccount}, expiresAt: 2099-01-31T18:00:00+08:00 }]
groups:
  - name: developers
    description: They run the shop
    members: [li, { user: no, expiresAt: ${END} }, { agency: support }]
    grants:
      - { policy: ECS Admin, project: web-shop }
      - { policy: Keep servers }
      - { policy: VPC Viewer, region: east }
      - { project: old }
  - { name: synced, isDirectoryGroup: true }
`;

async function shopAccount() {
  const [account, partner] = [await newAccount(), await newAccount()];
  await apply(account.owner, shop(partner.id));
  return { ...account, partner };
}

const titlesOf = ({ changes }) => changes.map(({ action, kind, name }) => `${action} ${kind} ${name}`);

describe("a file", () => {
  it("is one revision and one audit event, and comes back as it was meant", async () => {
    const [{ owner, revision, reason }, partner] = [await newAccount(), await newAccount()];
    const before = await revision();
    expect(await apply(owner, shop(partner.id))).toEqual({ revision: before + 1, changeCount: 11 });
    const events = await owner.call("auditEvents", {}, "{ nodes { operation } }");
    expect(events.nodes.map(({ operation }) => operation)).toEqual(["applyAccountFile", "signUp"]);
    expect(await reason("name:li", "ecs:servers:stop", { projectId: "name:web-shop" })).toBe("ALLOWED");
    expect(await reason("name:li", "ecs:servers:delete", { projectId: "name:web-shop" })).toBe("EXPLICIT_DENY");

    const text = await exportOf(owner);
    const file = parse(text, { version: "1.1" });
    expect(file).toEqual(JSON.parse(await exportOf(owner, "JSON")));
    expect(file).toMatchObject({
      settings: { lockoutAttempts: 7 },
      projects: [{ name: "old", enabled: false }, { name: "web-shop" }],
      users: [
        { name: "li", externalId: "007", tags: { level: "1.10", team: "web" } },
        { name: "no", phone: "+8613800138000", enabled: false },
      ],
      agencies: [{ name: "support", trustedAccount: partner.id, expiresAt: END }],
      groups: [
        { members: ["li", { user: "no", expiresAt: END }, { agency: "support" }] },
        { name: "synced", isDirectoryGroup: true, members: [] },
      ],
    });
    const schemaOf = (name: string) => JSON.parse(readFileSync(name, "utf8"));
    const ajv = new Ajv({ strict: false, validateFormats: false });
    const validate = ajv
      .addSchema(schemaOf("policy.schema.json"), "policy.schema.json")
      .compile(schemaOf("account.schema.json"));
    expect([
      validate(file),
      validate({ ...file, user: [] }),
      validate({ version: 1, policies: [{ name: "a", document: {} }] }),
    ]).toEqual([true, false, false]);

    for (const same of [text, shop(partner.id)]) expect((await planOf(owner, same, true)).changes).toEqual([]);
    expect(await apply(owner, text, true)).toEqual({ revision: before + 1, changeCount: 0 });
  });

  it("leaves alone what it leaves out, and takes a list that it gives as complete", async () => {
    const { owner } = await shopAccount();
    const quiet = { users: [{ name: "li" }], groups: [{ name: "developers" }], projects: [] };
    expect((await planOf(owner, quiet)).changes).toEqual([]);
    const grants = [{ policy: "ECS Viewer", project: "web-shop" }];
    const file = {
      users: [{ name: "wei", externalId: "007", email: null }],
      groups: [{ name: "developers", members: ["no"], grants }],
    };
    expect((await planOf(owner, file)).changes).toMatchObject([
      {
        name: "wei",
        fields: [
          { name: "name", before: "li" },
          { name: "email", after: null },
        ],
      },
      {
        added: ["grant ECS Viewer in project web-shop"],
        removed: expect.arrayContaining(["member li", "member agency support", "a place in project old"]),
      },
    ]);
    await apply(owner, file);
    const [developers] = parse(await exportOf(owner)).groups;
    expect(developers).toMatchObject({ members: [{ user: "no", expiresAt: END }], grants });
  });

  it("lets users swap names, and gives a user their first external id", async () => {
    const { owner } = await newAccount();
    const users = (...names: string[]) => names.map((name, at) => ({ name, externalId: `E-${at}` }));
    await apply(owner, { users: [{ name: "a" }, { name: "b" }] });
    await apply(owner, { users: users("a", "b") });
    await apply(owner, { users: users("b", "a") });
    expect(parse(await exportOf(owner)).users).toEqual(users("b", "a").reverse());
  });

  it("prunes only the sections that it has, and never the owner or the caller", async () => {
    const { owner, userWith } = await shopAccount();
    const admin = await userWith(["Full Access"]);
    expect(titlesOf(await planOf(admin.client, { users: [] }, true)).sort()).toEqual([
      "DELETE USER li",
      "DELETE USER no",
    ]);
    const inUse = await applyError(owner, { policies: [] }, { prune: true });
    expect(inUse).toMatchObject({ reason: "POLICY_IN_USE", message: expect.stringContaining('"Keep servers"') });
    const empty = { regions: [], projects: [], policies: [], users: [], agencies: [], groups: [] };
    await apply(owner, empty, true);
    expect(parse(await exportOf(owner))).toMatchObject(empty);
  });

  it("outlives an account that an agency trusted", async () => {
    const [{ owner, partner }, empty] = [await shopAccount(), await newAccount()];
    const [agency] = parse(await exportOf(owner)).agencies;
    const untrusting = { agencies: [{ ...agency, trustedAccount: null }] };
    expect(faultsOf(await applyError(owner, untrusting))).toEqual([expect.stringContaining("cannot trust another")]);

    await partner.owner.call("deleteAccount", { password: PASSWORD });
    const text = await exportOf(owner);
    expect(parse(text)).toMatchObject(untrusting);
    expect((await planOf(owner, text, true)).changes).toEqual([]);
    expect((await planOf(empty.owner, text)).warnings).toMatchObject([
      { message: expect.stringContaining("It trusts no account") },
    ]);
    await apply(empty.owner, text);
    expect(parse(await exportOf(empty.owner))).toMatchObject({
      agencies: [],
      groups: [{ members: ["li", { user: "no" }] }, {}],
    });
  });

  it("outlives an end that has passed", async () => {
    const { owner, partner } = await shopAccount();
    const plan = await planOf(owner, shop(partner.id).replace(END, "2020-01-01T00:00:00Z"));
    expect(plan).toMatchObject({ warnings: [{ line: 15 }], changes: [{ removed: [`member no until ${END}`] }] });
  });

  it("is refused after any change since the plan, even one that keeps the revision", async () => {
    const { owner, group } = await shopAccount();
    const file = { users: [{ name: "wang" }] };
    const describeGroup = () => owner.call("updateGroup", { id: "name:developers", input: { description: "New" } });
    for (const change of [group, describeGroup]) {
      const { fingerprint } = await planOf(owner, file);
      await change();
      expect(await applyError(owner, file, { ifFingerprint: fingerprint })).toMatchObject({ reason: "STALE" });
    }
    const { fingerprint } = await planOf(owner, file);
    expect(await applyError(owner, { users: [{ name: "x" }] }, { ifFingerprint: fingerprint })).toMatchObject({
      reason: "STALE",
    });
    expect(await applyError(owner, file, { ifFingerprint: fingerprint })).toBeUndefined();
  });
});

describe("a limited caller", () => {
  const READ = ["iam:*:list*", "iam:permissions:check"];

  it("meets each change's guard and the rule against escalation, and then nothing is changed", async () => {
    const { owner, userWith } = await shopAccount();
    const { client } = await userWith([allow(...READ, "iam:users:createUser", "iam:permissions:addUserToGroup")]);
    const before = await exportOf(owner);
    const users = "version: 1\nusers: [{ name: new }]\n";
    expect(await applyError(client, `${users}settings: { lockoutAttempts: 9 }`)).toMatchObject({
      action: "iam:securitypolicies:updateLoginPolicy",
      issues: [{ line: 3, column: 11 }],
    });
    const joining = `${users}groups: [{ name: developers, members: [li, no, { agency: support }, new] }]`;
    expect(await applyError(client, joining)).toMatchObject({ code: "FORBIDDEN", reason: "ESCALATION" });
    expect(await exportOf(owner)).toBe(before);
    expect(await applyError(client, users)).toBeUndefined();
  });

  it("exports only what they may read, and learns no more from a plan", async () => {
    const { user, userWith, policy, group, grant } = await shopAccount();
    const bare = await (await user()).client.call("exportAccount");
    expect(Object.keys(parse(bare.file))).toEqual(["version", "settings", "regions", "projects"]);
    expect(bare.file).not.toMatch(/web-shop|developers|Keep|example/);
    expect(bare.omitted).toContain("users (needs iam:users:listUsers)");

    const { client } = await userWith([allow(...READ), deny("iam:roles:listRoles", "iam:users:listUsersForGroup")]);
    expect(parse(await exportOf(client)).groups[0]).not.toHaveProperty("members");
    expect(await applyError(client, { policies: [{ name: "Keep server" }] })).toMatchObject({
      action: "iam:roles:listRoles",
    });

    const [reading, hiding] = [await group(), await policy(deny("eps:enterpriseProjects:*"))];
    await grant(reading, [allow(...READ), hiding]);
    const blind = (await user({ groupIds: [reading] })).client;
    const text = await exportOf(blind);
    expect(text).not.toContain("web-shop");
    expect((await planOf(blind, text)).changes).toEqual([]);
  });
});

describe("a bad file", () => {
  it("gets all its faults at once, each at its place, and keeps its text out of the audit log", async () => {
    const { owner, name } = await shopAccount();
    const error = await applyError(
      owner,
      `version: 1
users:
  - { name: wang, emial: w@example.com, password: hunter2 }
  - { name: zhao, email: li@example.com, enabled: no }
  - { name: WANG }
  - { name: ${name} }
policies:
  - name: Odd
    name: Even
    document: { Version: "1.1", Statement: [{ Effect: Alow, Action: ["*"] }] }
groups:
  - name: new
    members: [wnag, zhao]
    grants: [{ policy: ECS Admn }, { policy: ECS Admin, project: }]
  - name: developers
    members:
`,
    );
    expect(faultsOf(error)).toEqual(
      [
        /^3:19 "emial" .* Did you mean "email"/,
        /^3:41 "password" has no meaning/,
        /^4:26 The user "li" signs in as/,
        /^4:51 Write true or false/,
        /^5:13 Line 3 has this user too/,
        /^6:13 This is the owner/,
        /^9:5 "name" is given twice/,
        /^10:55 .*Allow/,
        /^12:5 Say what the group is for/,
        /^13:15 There is no user "wnag". Did you mean "wang"/,
        /^14:24 .* Did you mean "ECS Admin"/,
        /^14:6\d A value is missing/,
        /^16:13 Write a list here/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(JSON.stringify(await owner.call("auditEvents"))).not.toContain("hunter2");
  });

  const doubling = Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`);
  it.each([
    ["nothing", "", /not an account file/],
    ["no version", "users: []", /version: 1/],
    ["a newer version", "version: 2", /version 1/],
    ["a second document", "version: 1\n---\nusers: []", /second document/],
    ["a tab", "version: 1\nusers:\n\t- name: a", /Tabs/],
    ["a tag", "version: 1\nusers: [{ name: !!int 7 }]", /starts a tag/],
    ["a bare star", "version: 1\nusers: [{ name: *x }]", /starts an alias/],
    ["a bare ampersand", "version: 1\nprojects: [{ name: a, description: &more text }]", /anchor that nothing uses/],
    ["a null name", "version: 1\nusers: [{ name: null }]", /put it in quotes/],
    ["an alias bomb", ["a0: &a0 x", ...doubling].join("\n"), /Aliases may repeat/],
    ["endless nesting", "[".repeat(100_000), /nested too deeply/],
  ])("with %s is refused", async (_what, file, message) => {
    expect(await applyError((await newAccount()).owner, file)).toMatchObject({
      reason: "BAD_FILE",
      message: expect.stringMatching(message),
    });
  });

  it("keeps order and places in a long list, with or without anchors", async () => {
    const { owner } = await newAccount();
    const lines = Array.from(
      { length: 350 },
      (_, at) => `  - name: u${at}\n    email: ${at % 111 ? `${at}@a.cn` : "x"} # c\n`,
    );
    for (const end of ["", "  - { name: &n last, externalId: *n }\n"]) {
      const { issues } = await applyError(owner, `version: 1\nusers:\n${lines.join("")}${end}`);
      expect(issues.map(({ path, line }) => [path, line])).toEqual(
        [0, 111, 222, 333].map((at) => [`users[${at}].email`, 4 + 2 * at]),
      );
    }
  });

  it("may pass 2 MiB only for a signed-in caller, and 8 MiB for no one", async () => {
    const { owner } = await newAccount();
    const ofSize = (mebibytes: number) => `version: 1\n#${"x".repeat(mebibytes * 2 ** 20)}`;
    expect(await applyError(owner, ofSize(3))).toBeUndefined();
    expect(await applyError(owner, ofSize(8))).toMatchObject({ reason: "FILE_SIZE" });
    expect(await applyError(new Client(owner.url), ofSize(2))).toMatchObject({ reason: "REQUEST_SIZE" });
    expect(await applyError(new Client(owner.url, "tnk_wrong"), ofSize(2))).toMatchObject({ code: "UNAUTHENTICATED" });
  });
});

it("warns of a doubtful policy, and groups people who are affected alike", async () => {
  const { owner } = await newAccount();
  const plan = await planOf(owner, {
    policies: [{ name: "Stop", document: documentOf(allow("ecs:servers:stop", "ecs:servers:stpo")) }],
    users: ["a", "b", "c"].map((name) => ({ name })),
    groups: ["a", "b"].map((name) => ({ name, description: "-", members: [name], grants: [{ policy: "Stop" }] })),
  });
  expect(plan.warnings).toHaveLength(1);
  expect(plan.access.alike.find(({ users }) => users.includes("a"))).toMatchObject({ users: ["a", "b"] });
});
