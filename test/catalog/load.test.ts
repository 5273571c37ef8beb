import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { loadCatalog } from "../../src/catalog/load.js";

const folder = mkdtempSync(join(tmpdir(), "catalog-"));
afterAll(() => rmSync(folder, { recursive: true }));

function save(content: object | string) {
  const file = join(folder, `${randomUUID()}.json`);
  writeFileSync(file, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return file;
}

const posts = { name: "blog:posts", product: "Blog", title: "Post" };
const blog = (fields: object = {}) => ({ services: [{ name: "blog", title: "Blog", ...fields }] });
const document = { Version: "1.1", Statement: [{ Effect: "Allow", Action: ["blog:*:*"] }] };
const editor = { name: "Blog Editor", description: "Writes posts.", document };

function withAttachment(to: string, own: string) {
  const actions = { own, host: "blog:posts:update" };
  const images = { ...posts, name: "blog:images", attachment: { to, attach: actions, detach: actions } };
  return blog({ resourceTypes: [images, posts] });
}

describe("a deployment's catalog", () => {
  it("adds a service, its types with their record actions, and policies", () => {
    const actions = ["blog:posts:publish", "blog:posts:Get"];
    const service = blog({ global: true, actions, resourceTypes: [{ ...posts, aliases: ["Article"] }] });
    const catalog = loadCatalog(save({ ...service, systemPolicies: [editor] }));
    expect(catalog.actions.filter((action) => action.startsWith("blog:"))).toEqual(
      ["publish", "Get", "list", "create", "update", "delete"].map((operation) => `blog:posts:${operation}`),
    );
    expect(catalog.resourceTypes.get("blog:posts")).toEqual({ ...posts, aliases: ["Article"], attachment: null });
    expect(catalog.vocabulary.resourceTypes.get("blog:article")?.name).toBe("blog:posts");
    expect([...catalog.systemPolicies.values()].at(-1)).toMatchObject({ ...editor, level: "GLOBAL" });
    expect([...catalog.systemPolicies.keys()].slice(0, -1)).toEqual([...loadCatalog().systemPolicies.keys()]);
  });

  it("adds to a built-in service without touching other catalogs", () => {
    const tokens = { name: "bss:vouchers", product: "Billing", title: "Voucher" };
    const catalog = loadCatalog(
      save({ services: [{ name: "bss", actions: ["bss:order:pay"], resourceTypes: [tokens] }] }),
    );
    expect(catalog.services.filter(({ name }) => name === "bss")).toMatchObject([{ isGlobal: true, title: "Billing" }]);
    expect(catalog.actions).toEqual(expect.arrayContaining(["bss:order:list", "bss:order:pay", "bss:vouchers:get"]));
    expect(loadCatalog().actions).not.toContain("bss:order:pay");
  });

  it("may attach one of its types to another", () => {
    const catalog = loadCatalog(save(withAttachment("blog:posts", "blog:images:update")));
    expect(catalog.resourceTypes.get("blog:images")?.attachment?.to).toBe("blog:posts");
  });

  it("has its policies stored as the reader normalises them", () => {
    const loose = { version: 1.1, statement: { effect: "allow", action: "blog:*:*" } };
    const catalog = loadCatalog(save({ systemPolicies: [{ ...editor, document: loose }] }));
    expect([...catalog.systemPolicies.values()].at(-1)?.document).toEqual(document);
  });

  const [before = "", after = ""] = JSON.stringify(blog({ title: "博客" })).split("博客");
  const text = `${before}博客${after}`;
  it.each([
    ["UTF-8 with a BOM", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["GB18030", Buffer.concat([Buffer.from(before), Buffer.from("b2a9bfcd", "hex"), Buffer.from(after)])],
    ["JSON with comments and a trailing comma", `// Ours\r\n${text.slice(0, -1)},}`],
  ])("is read from %s", (_, content) => {
    expect(loadCatalog(save(content)).services.at(-1)?.title).toBe("博客");
  });
});

describe("a bad catalog is refused in one line that names the file and says", () => {
  const builtIn = (fields: object) => ({ services: [{ name: "ecs", ...fields }] });
  it.each<[string, object | string]>([
    ["line 1, column 1: not valid JSON", ""],
    ["line 2, column 18: not valid JSON (comma expected)", '{\n  "services": [] "systemPolicies": []}'],
    ['the key "services" is given twice', '{"services": [], "services": []}'],
    ["expected object", []],
    ['Unrecognized key: "service"', { service: [] }],
    ['Unrecognized key: "__proto__"', '{"__proto__": {"services": []}}'],
    ['services[0]: Unrecognized key: "isGlobal"', blog({ isGlobal: true })],
    ["services[0].title: is missing", { services: [{ name: "blog" }] }],
    ["services[0].name: must be of lower-case", blog({ name: "ECS" })],
    ['services[1].name: the service "blog" is already', { services: [...blog().services, ...blog().services] }],
    ["services[0].actions[0]: must be one action", blog({ actions: ["blog:posts:*"] })],
    ['services[0].actions[0]: must begin with "blog:"', blog({ actions: ["iam:users:pay"] })],
    ['resourceTypes[0].name: must begin with "ecs:"', builtIn({ resourceTypes: [posts] })],
    ['services[0].global: the built-in service "ecs" is always regional', builtIn({ global: true })],
    ['the action "ecs:servers:GET" is already', builtIn({ actions: ["ecs:servers:GET"] })],
    ['the resource type "Servers" is already', builtIn({ resourceTypes: [{ ...posts, name: "ecs:Servers" }] })],
    ['the resource type "instance" is already', builtIn({ resourceTypes: [{ ...posts, name: "ecs:instance" }] })],
    ['attachment.to: the catalog has no resource type "blog:pages"', withAttachment("blog:pages", "blog:images:get")],
    ['"blog:images" is itself attached', withAttachment("blog:images", "blog:images:get")],
    ['the catalog has no action "blog:images:pin"', withAttachment("blog:posts", "blog:images:pin")],
    ['the system policy "ecs user" is already', { systemPolicies: [{ ...editor, name: "ecs user" }] }],
    ["systemPolicies[1].name", { systemPolicies: [editor, { ...editor, name: "BLOG EDITOR" }] }],
    ["systemPolicies[0].document: is missing", { systemPolicies: [{ ...editor, document: undefined }] }],
    [
      "systemPolicies[0].document: Statement[0].Action[0]",
      {
        systemPolicies: [
          { ...editor, document: { ...document, Statement: [{ Effect: "Allow", Action: ["blog:*"] }] } },
        ],
      },
    ],
  ])("%s", (cause, content) => {
    const file = save(content);
    expect(() => loadCatalog(file)).toThrow(cause);
    expect(() => loadCatalog(file)).toThrow(file);
    expect(() => loadCatalog(file)).toThrow(/^.*$/);
  });

  it("that there is no such file", () => {
    expect(() => loadCatalog(join(folder, "missing.json"))).toThrow(/missing\.json.*no such file/);
  });
});
