import { describe, expect, it } from "vitest";
import {
  addressContext,
  type CheckRequest,
  readRequest,
  storedResourceId,
} from "../../../src/engine/evaluate/request.js";
import { ACCOUNT_TARGET, formatUrn, projectTarget, resourceTarget } from "../../../src/engine/evaluate/target.js";
import { account, server } from "../scene.js";

const urn = formatUrn(account.id, server);

function read(fields: Partial<CheckRequest>, sourceIp: string | null = null) {
  const request = { action: "ecs:servers:get", ...fields };
  const resource = storedResourceId(account.vocabulary, request) === server.id ? server : undefined;
  return readRequest(account, request, resource, sourceIp);
}

describe("the target", () => {
  it("is the account when nothing is named", () => {
    const nulls = { accountId: null, resourceId: null, projectId: null, region: null, urn: null, context: null };
    expect(read(nulls)).toHaveProperty("target", ACCOUNT_TARGET);
  });

  it("is a project, or a region named in any case", () => {
    expect(read({ projectId: "web", accountId: account.id })).toHaveProperty("target", projectTarget("web"));
    expect(read({ region: " SOUTH " })).toHaveProperty("target.region", "South");
  });

  it.each([
    { resourceId: "srv-1" },
    { urn },
    { urn: "ECS:south:ACME-ID:Instance:srv-1" },
    { urn, resourceId: "srv-1", projectId: "web", region: "south" },
  ])("is the stored resource for %j", (fields) => {
    expect(read(fields)).toHaveProperty("target", resourceTarget(account, server));
  });

  it("takes its region from a URN of a type that is not stored", () => {
    const fields = { urn: "OBS:south:acme-id:Object:logs/A:*", projectId: "data" };
    expect(storedResourceId(account.vocabulary, fields)).toBeNull();
    expect(read(fields)).toHaveProperty("target", {
      projectId: "data",
      region: "South",
      urn: { service: "obs", region: "south", accountId: "acme-id", types: ["object"], path: "logs/A:*" },
      tags: [],
    });
  });

  it("is a resource that the caller supplies, if it lies in a known place", () => {
    const supply = (changes: object) => readRequest(account, { action: "a:b:c" }, { ...server, ...changes }, null);
    expect(supply({ region: "SOUTH" })).toHaveProperty("target", resourceTarget(account, server));
    expect(supply({ projectId: "new" })).toHaveProperty("reason", "UNKNOWN_TARGET");
    expect(supply({ region: "west" })).toHaveProperty("reason", "UNKNOWN_TARGET");
  });

  it("has an empty region in its URN when the resource has none", () => {
    const resource = { ...server, region: null };
    const request = { action: "a:b:c", urn: formatUrn(account.id, resource) };
    expect(request.urn).toBe("ecs::acme-id:servers:srv-1");
    expect(readRequest(account, request, resource, null)).toHaveProperty("target.projectId", "web");
  });

  it.each([
    { accountId: "other" },
    { accountId: "other", resourceId: "srv-1" },
    { projectId: "" },
    { projectId: "__proto__" },
    { region: "constructor" },
    { resourceId: "" },
    { resourceId: "SRV-1" },
    { resourceId: "srv-1", projectId: "missing" },
    { urn: "ecs:South:other:servers:srv-1" },
    { urn: "ecs:South:acme-id:servers:missing" },
    { urn: "ecs:north:acme-id:servers:srv-1" },
    { urn: "evs:South:acme-id:volumes:srv-1" },
    { urn: "obs:west:acme-id:bucket:logs" },
    { urn: "obs:::bucket:logs" },
  ])("is unknown for %j", (fields) => {
    expect(read(fields)).toEqual({ allowed: false, reason: "UNKNOWN_TARGET", message: expect.any(String) });
  });

  it("is never looked up by an id that a database could not hold", () => {
    expect(storedResourceId(account.vocabulary, { resourceId: "a\0" })).toBeNull();
    expect(read({ resourceId: "a\0" })).toHaveProperty("reason", "UNKNOWN_TARGET");
  });
});

it.each<[string, Partial<CheckRequest>]>([
  ["is not an action", { action: "ecs:*:get" }],
  ["is not an action", { action: "ecs:servers:get\0" }],
  ["is not an action", { action: undefined }],
  ["not in the given project", { resourceId: "srv-1", projectId: "data" }],
  ["not in the given region", { resourceId: "srv-1", region: "north" }],
  ["not in the given region", { urn: "obs:north:acme-id:bucket:logs", region: "South" }],
  ["different resources", { resourceId: "srv-1", urn: "ecs:South:acme-id:servers:srv-2" }],
  ["different resources", { resourceId: "srv-1", urn: "obs:South:acme-id:bucket:srv-1" }],
  ["is not a URN", { urn: "ecs:South:acme-id:servers" }],
  ["without wildcards", { urn: "obs:*:acme-id:bucket:logs" }],
  ["stray spaces", { urn: " ecs:South:acme-id:servers:srv-1" }],
  ["lone surrogate", { urn: `${urn}\ud800` }],
  ["longer than", { urn: urn + "x".repeat(3000) }],
  ["must be an object", { context: "{}" }],
  ["must be an object", { context: [] }],
  ["must be an object", { context: new Map([["a", 1]]) }],
  ["set by the server", { context: { "G:USERNAME": "root" } }],
  ["set by the server", { context: { "g:ResourceTag/env": "dev" } }],
  ["given twice", { context: { team: null, Team: "a" } }],
  ["must have a string", { context: { a: { b: 1 } } }],
  ["must have a string", { context: { a: [[1]] } }],
  ["must have a string", { context: { a: [null] } }],
  ["must have a string", { context: { a: Number.NaN } }],
  ["a NUL", { context: { "a\0": 1 } }],
  ["a NUL", { context: { a: ["\0"] } }],
  ["more than 100 keys", { context: { ...Array(101).fill(1) } }],
  ["more than 100 values", { context: { a: Array(101).fill(1) } }],
  ["longer than 2048", { context: { a: "x".repeat(2049) } }],
  ["longer than 16384", { context: { a: Array(10).fill("x".repeat(2000)) } }],
])("invalid input is refused with its cause: %s (%#)", (cause, fields) => {
  expect(read(fields)).toEqual({ allowed: false, reason: "INVALID_INPUT", message: expect.stringContaining(cause) });
});

describe("g:SourceIp", () => {
  it.each([undefined, {}, { "g:SourceIp": null }])("is the client's address with the context %j", (context) => {
    expect(read({ context }, "10.0.0.1")).toHaveProperty("context", new Map([["g:sourceip", "10.0.0.1"]]));
  });

  it("is what the context says, when it says so", () => {
    const question = read({ context: { "G:SOURCEIP": "192.0.2.1" } }, "10.0.0.1");
    expect(question).toHaveProperty("context", new Map([["g:sourceip", "192.0.2.1"]]));
  });

  it("does not carry over from one client to the next", () => {
    const contexts = ["10.0.0.1", "10.0.0.2", null].map(addressContext);
    expect(contexts.map((context) => context.get("g:sourceip"))).toEqual(["10.0.0.1", "10.0.0.2", undefined]);
  });
});
