// The requests are written from Microsoft's and Okta's descriptions of what their products send.
import { describe, expect, it } from "vitest";
import { Client } from "../../support/api.js";
import { accountWithDirectory, ENTERPRISE, GROUP, scimClient, USER } from "../../support/scim.js";

const adding = (...ids) => ({ op: "add", path: "members", value: ids.map((value) => ({ value })) });

describe("Entra ID", () => {
  it("leads a user through their whole life", async () => {
    const { scim, owner } = await accountWithDirectory();
    expect(await scim.find("Users", 'userName eq "Li.Wei@Example.com"')).toEqual([]);
    const sent = {
      schemas: [USER, ENTERPRISE],
      externalId: "e-1",
      userName: "Li.Wei@Example.com",
      active: true,
      title: "Engineer",
      name: { familyName: "Li", givenName: "Wei" },
      roles: [],
      [ENTERPRISE]: { department: "Web" },
    };
    const created = await scim.send("POST", "Users", { ...sent, meta: { resourceType: "User" } });
    const { id, meta } = created.body;
    expect(created).toMatchObject({ status: 201, body: sent });
    expect(created.headers.get("content-type")).toMatch(/^application\/scim\+json/);
    expect(created.headers.get("location")).toBe(meta.location);
    expect(new URL(meta.location).pathname).toBe(`/scim/v2/Users/${id}`);

    const changed = await scim.patch(
      `Users/${id}`,
      { op: "Add", path: 'emails[type eq "work"].value', value: "wei@example.com" },
      { op: "Replace", path: 'phoneNumbers[type eq "mobile"].value', value: "+86 138 0013 8000" },
      { op: "Replace", path: "name.familyName", value: "Lee" },
      { op: "Add", path: `${ENTERPRISE}:manager`, value: "m-1" },
      { op: "Remove", path: "title" },
      { op: "Remove", path: 'addresses[type eq "work"].locality' },
      { op: "replace", value: { "name.givenName": "Way", [`${ENTERPRISE}:employeeNumber`]: "17", displayName: "Way" } },
    );
    expect(changed.body).toMatchObject({
      emails: [{ type: "work", value: "wei@example.com" }],
      name: { familyName: "Lee", givenName: "Way" },
      displayName: "Way",
      [ENTERPRISE]: { department: "Web", manager: "m-1", employeeNumber: "17" },
    });
    expect(changed.body).not.toHaveProperty("title");
    expect(await scim.ok("GET", `Users/${id}`)).toEqual(changed.body);
    expect(await owner.call("user", { id })).toMatchObject({
      name: sent.userName,
      email: "wei@example.com",
      phone: "+86 138 0013 8000",
      externalId: "e-1",
    });
    for (const filter of [
      'USERNAME EQ "li.wei@example.com"',
      'externalId eq "e-1"',
      'emails[type eq "work"].value eq "WEI@example.com"',
      'emails[type eq "work" and value eq "wei@example.com"]',
      `${ENTERPRISE}:department eq "web" and not (title pr)`,
      `id eq "${id}" and ${ENTERPRISE}:manager eq "m-1"`,
      'name.familyName sw "le" or userName co "nobody"',
      'meta.lastModified gt "2020-01-01T00:00:00Z" and active eq true',
    ]) {
      expect(await scim.find("Users", filter), filter).toEqual([id]);
    }
    for (const filter of ['emails[type eq "home"].value eq "wei@example.com"', 'externalId eq "E-1"', 'id eq "x"']) {
      expect(await scim.find("Users", filter), filter).toEqual([]);
    }

    const { secret } = await owner.call("createAccessKey", { input: { userId: id } }, "{ secret }");
    const user = new Client(owner.url, secret);
    expect((await scim.patch(`Users/${id}`, { op: "Replace", path: "active", value: "False" })).body.active).toBe(
      false,
    );
    expect(await user.outcome("viewer")).toBe("UNAUTHENTICATED");
    expect(await scim.find("Users", 'externalId eq "e-1"')).toEqual([id]);
    await scim.patch(`Users/${id}`, { op: "Replace", path: "active", value: "True" });
    expect(await user.outcome("viewer")).toBe("OK");

    expect((await scim.send("DELETE", `Users/${id}`)).status).toBe(204);
    expect((await scim.send("GET", `Users/${id}`)).status).toBe(404);
  });

  it("leads a group through its whole life", async () => {
    const { scim, owner } = await accountWithDirectory();
    const ids = [await scim.user("a"), await scim.user("b"), await scim.user("c")].sort();
    const { id } = await scim.ok("POST", "Groups", { schemas: [GROUP], externalId: "g-1", displayName: "Web" });
    expect(await owner.call("group", { id })).toMatchObject({ name: "Web", description: "", isDirectoryGroup: true });

    expect((await scim.patch(`Groups/${id}`, { ...adding(...ids), op: "Add" })).status).toBe(204);
    await scim.patch(`Groups/${id}`, { op: "Remove", path: "members", value: [{ $ref: null, value: ids[0] }] });
    expect(await scim.members(id)).toEqual(ids.slice(1));
    await scim.patch(`Groups/${id}`, { op: "remove", path: `members[value eq "${ids[1].toUpperCase()}"]` });
    await scim.patch(`Groups/${id}`, { op: "Replace", path: "displayName", value: "Shop" });
    expect(await scim.members(id)).toEqual([ids[2]]);
    expect(await scim.find("Groups", `id eq "${id}" and members eq "${ids[2]}"`)).toEqual([id]);
    expect(await scim.find("Groups", `members[value eq "${ids[0]}"]`)).toEqual([]);

    const { Resources } = await scim.ok("GET", 'Groups?excludedAttributes=members&filter=displayName eq "shop"');
    expect(Resources).toEqual([
      { schemas: [GROUP], id, displayName: "Shop", externalId: "g-1", meta: expect.anything() },
    ]);
    expect((await scim.send("DELETE", `Groups/${id}`)).status).toBe(204);
    expect(await owner.outcome("group", { id })).toBe("NOT_FOUND");
    expect(await scim.find("Users", 'userName eq "c"')).toHaveLength(1);
  });
});

describe("Okta", () => {
  it("leads a user through their whole life", async () => {
    const { scim, owner, name } = await accountWithDirectory();
    const sent = { userName: "kim@example.com", emails: [{ primary: true, value: "kim@example.com", type: "work" }] };
    const password = "a placeholder password";
    const user = await scim.ok("POST", "Users", { schemas: [USER], ...sent, groups: [], password, active: true });
    expect(JSON.stringify([user, await owner.call("auditEvents")])).not.toContain(password);
    const input = { account: name, login: sent.userName, password };
    expect(await new Client(owner.url).outcome("signIn", { input })).toMatch(/^UNAUTHENTICATED/);
    expect(await scim.send("POST", "Users", { userName: "KIM@example.com" })).toMatchObject({
      status: 409,
      body: { status: "409", scimType: "uniqueness" },
    });

    const replaced = await scim.ok("PUT", `Users/${user.id}`, { ...user, emails: undefined, locale: "en-US" });
    expect(replaced).toMatchObject({ id: user.id, locale: "en-US" });
    expect(await owner.call("user", { id: user.id })).toMatchObject({ email: null, enabled: true });
    expect((await scim.patch(`Users/${user.id}`, { op: "replace", value: { active: false } })).body.active).toBe(false);
  });

  it("pages in a stable order", async () => {
    const { scim } = await accountWithDirectory();
    const ids = [];
    for (const name of "edcba") ids.push(await scim.user(name, { title: "x" }));
    for (const filter of ["", '&filter=title eq "x"']) {
      const pages = await Promise.all([1, 3, 5].map((at) => scim.ok("GET", `Users?startIndex=${at}&count=2${filter}`)));
      expect(pages.flatMap((page) => page.Resources.map(({ id }) => id))).toEqual(ids);
      expect(pages[2]).toMatchObject({ totalResults: 5, startIndex: 5, itemsPerPage: 1 });
    }
    expect(await scim.ok("GET", "Users?count=-1&startIndex=0")).toMatchObject({ totalResults: 5, Resources: [] });
    expect(
      (await scim.ok("POST", "Users/.search", { filter: 'userName eq "a"', attributes: ["title"] })).Resources,
    ).toEqual([{ schemas: [USER], id: ids[4], title: "x" }]);
  });

  it("leads a group through its whole life", async () => {
    const { scim } = await accountWithDirectory();
    const ids = [await scim.user("a"), await scim.user("b"), await scim.user("c")].sort();
    const id = await scim.group("Web", ids[0]);
    const rename = { op: "replace", value: { id, displayName: "Shop" } };
    await scim.patch(`Groups/${id}`, rename, { op: "remove", path: `members[value eq "${ids[0]}"]` }, adding(ids[1]));
    expect(await scim.ok("GET", `Groups/${id}`)).toMatchObject({ displayName: "Shop", members: [{ value: ids[1] }] });
    await scim.patch(`Groups/${id}`, { ...adding(ids[0], ids[2]), op: "replace" });
    expect(await scim.members(id)).toEqual([ids[0], ids[2]]);
    await scim.ok("PUT", `Groups/${id}`, { displayName: "Store" });
    expect(await scim.members(id)).toEqual([ids[0], ids[2]]);
    await scim.ok("PUT", `Groups/${id}`, { id, displayName: "Store", members: [{ value: ids[1] }] });
    expect(await scim.members(id)).toEqual([ids[1]]);
    await scim.patch(`Groups/${id}`, { op: "remove", path: "members" });
    expect(await scim.members(id)).toEqual([]);
    expect((await scim.send("POST", "Groups", { displayName: "STORE" })).status).toBe(409);
  });
});

describe("any directory", () => {
  it("sees what an administrator has changed, and keeps a phone number that is none", async () => {
    const { scim, owner } = await accountWithDirectory();
    const emails = [{ value: "home@example.com" }, { value: "a@example.com", primary: "True" }];
    const id = await scim.user("a", { EMAILS: emails, phoneNumbers: [{ value: "ask reception" }] });
    await owner.call("updateUser", { id, input: { name: "b", email: "b@example.com" } });
    expect(await scim.ok("GET", `Users/${id}`)).toMatchObject({
      userName: "b",
      emails: [emails[0], { value: "b@example.com", primary: true }],
      phoneNumbers: [{ value: "ask reception" }],
    });
    expect(await scim.find("Users", 'emails eq "home@example.com"')).toEqual([id]);
  });

  it.each(["CORP\\li", 'say "hi"', "ends\\", "a]b or c", "100%_"])("finds the name %s", async (name) => {
    const { scim } = await accountWithDirectory();
    const id = await scim.user(name, { active: false });
    expect(await scim.find("Users", `userName eq ${JSON.stringify(name)} and active eq false`)).toEqual([id]);
  });

  it("learns what the server takes", async () => {
    const { scim, owner } = await accountWithDirectory();
    expect(await scim.ok("GET", "ServiceProviderConfig")).toMatchObject({ patch: { supported: true } });
    expect((await scim.ok("GET", "ResourceTypes")).Resources.map((type) => type.endpoint)).toEqual([
      "/Users",
      "/Groups",
    ]);
    expect((await scim.ok("GET", "Schemas")).Resources.map(({ id }) => id)).toEqual([USER, GROUP, ENTERPRISE]);
    expect((await scim.ok("GET", `Schemas/${USER}`)).attributes[0]).toMatchObject({ name: "userName", required: true });
    expect((await scim.send("GET", "Nothing")).status).toBe(404);
    expect((await scim.send("DELETE", "Users")).status).toBe(405);
    expect((await scimClient(new Client(owner.url)).send("GET", "Users")).status).toBe(401);
  });

  it("gets errors in the RFC's form, which change nothing", async () => {
    const { scim, revision } = await accountWithDirectory();
    const user = `Users/${await scim.user("a")}`;
    const group = `Groups/${await scim.group("g")}`;
    const snapshot = async () => [await revision(), await scim.ok("GET", "Users"), await scim.ok("GET", "Groups")];
    const before = await snapshot();
    const rename = { op: "replace", path: "displayName", value: "renamed" };
    const deep = JSON.parse(`${'{"a":'.repeat(30)}1${"}".repeat(30)}`);

    const cases = [
      [scim.send("POST", "Users", "{"), "invalidSyntax", /JSON/],
      [scim.send("POST", "Users", {}), "invalidValue", /userName/],
      [scim.send("POST", "Users", { userName: "x".repeat(300) }), "invalidValue", /userName/],
      [scim.send("POST", "Users", { userName: "b", emails: [{ value: "b" }] }), "invalidValue", /emails/],
      [scim.send("POST", "Users", { userName: "b", title: "x".repeat(20_000) }), "invalidValue", /16384/],
      [scim.send("POST", "Users", { userName: "b", title: "\0" }), "invalidValue", /NUL/],
      [scim.send("POST", "Users", { userName: "b", deep }), "invalidSyntax", /levels/],
      [scim.send("POST", "Users", '{"userName":"b","__proto__":{"x":1}}'), "invalidPath", /__proto__/],
      [scim.send("POST", "Groups", { displayName: "h", members: [{ value: "nobody" }] }), "invalidValue", /nobody/],
      [scim.send("GET", "Users?filter=userName eq"), "invalidFilter", /malformed/],
      [scim.send("GET", `Users?filter=${"(".repeat(900)}a pr${")".repeat(900)}`), "invalidFilter", /brackets/],
      [scim.send("GET", "Users?count=many"), "invalidValue", /count/],
      [scim.patch(user, rename, { op: "replace", path: "active", value: "perhaps" }), "invalidValue", /active/],
      [scim.patch(user, rename, { op: "move", path: "title" }), "invalidSyntax", /Operations\[1\]\.op/],
      [scim.patch(user, { op: "remove" }), "noTarget", /path/],
      [scim.patch(user, { op: "remove", path: "userName" }), "invalidValue", /userName/],
      [scim.patch(user, { op: "replace", path: 'emails[type co "w"].value', value: "x" }), "noTarget", /filter/],
      [scim.patch(user, { op: "add", path: "a[", value: 1 }), "invalidPath", /a\[/],
      [scim.patch(user, { op: "replace", value: { id: "another" } }), "mutability", /id/],
      [scim.patch(user, ...Array(1001).fill(rename)), "tooMany", /1000/],
      [scim.patch(group, rename, adding(user.slice(6), "nobody")), "invalidValue", /nobody/],
    ];
    for (const [response, scimType, detail] of cases) {
      const schemas = ["urn:ietf:params:scim:api:messages:2.0:Error"];
      expect((await response).body).toEqual({
        schemas,
        status: "400",
        scimType,
        detail: expect.stringMatching(detail),
      });
    }
    expect(await snapshot()).toEqual(before);
  });
});
