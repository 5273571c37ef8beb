import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, it } from "vitest";
import { agencyFor, byToken } from "../../support/agencies.js";
import { newAccount, type TestAccount } from "../../support/api.js";
import {
  FIELDS,
  idPositions,
  operationAlong,
  routeTo,
  type Things,
  thingsOf,
  valuesAlong,
} from "../../support/field-calls.js";
import { snapshotOf } from "../../support/snapshot.js";

// A new resource's id refers to nothing, and is tested apart.
const positionsOf = (field) =>
  idPositions(field.args, field.name).filter(({ path }) => `${field.name}.${path}` !== "createResources.inputs,id");

const MALFORMED = ["' or 1=1 -- %", "nul\0"];

let account: TestAccount;
let other: TestAccount;
let foreign: Things;

beforeAll(async () => {
  [account, other] = await Promise.all([newAccount(), newAccount()]);
  foreign = thingsOf(other);
  for (const { kind } of FIELDS.flatMap(positionsOf)) await foreign.get(kind);
  await foreign.link();
});

function summarize(route, { data, errors }) {
  if (errors) return `${errors[0].extensions.code}: ${errors[0].message}`;
  const [value] = valuesAlong(route, data).flat();
  if ((value.decision ?? value).reason === "UNKNOWN_TARGET") return "UNKNOWN_TARGET";
  return route[0].name === "auditEvents" && value.totalCount === 0 ? "NO_ROWS" : "FOUND";
}

function expectedOf(field) {
  if (/Decision|Explanation/.test(String(field.type))) return "UNKNOWN_TARGET";
  // The log outlives what it names, so an unknown id is a fair thing to ask it for.
  return field.name === "auditEvents" ? "NO_ROWS" : "NOT_FOUND";
}

describe("a missing, a malformed and another account's id are all unknown, and write nothing", () => {
  const fields = FIELDS.filter((field) => positionsOf(field).length > 0);

  it.each(fields.map((field) => [field.id, field]))("%s", async (_id, field) => {
    const [route, things] = [routeTo(field), thingsOf(account)];
    if (field.name === "auditEvents") {
      things.set("user", account.ownerId);
      const agency = await agencyFor(account, other);
      await byToken(other.owner, agency.role);
      things.set("agency", agency.id);
    }
    const call = async (path, id?, among = things) => {
      const response = await account.owner.send(...(await operationAlong(route, among, path, id)));
      return summarize(route, response);
    };
    for (const { path } of positionsOf(field)) await operationAlong(route, things, path);
    await things.link();
    const canWrite = field.parent === "Mutation" || field.name === "previewChanges";
    const snapshots = () => canWrite && Promise.all([account, other].map(snapshotOf));
    const before = await snapshots();

    for (const { path, kind } of positionsOf(field)) {
      const [missing, another, malformed, unstorable] = await Promise.all(
        [randomUUID(), await foreign.get(kind), ...MALFORMED].map(async (id) => (await call(path, id)).replace(id, "")),
      );
      expect(missing.split(":")[0], path.join(".")).toBe(expectedOf(field));
      expect([another, malformed], path.join(".")).toEqual([missing, missing]);
      expect([expectedOf(field), "BAD_USER_INPUT"], path.join(".")).toContain(unstorable.split(":")[0]);
    }
    expect(await snapshots()).toEqual(before);

    // With the right id the same calls work, so it was the id that they refused.
    for (const { path } of positionsOf(field)) {
      // One kind of change may delete or fill what the next one needs.
      const among = field.name === "applyChanges" ? thingsOf(account) : things;
      await operationAlong(route, among, path);
      await among.link();
      expect(await call(path, undefined, among), path.join(".")).toBe("FOUND");
    }
  });
});

it("keeps two accounts' resources of the same id apart", async () => {
  const [mine, theirs] = await Promise.all([newAccount(), newAccount()]);
  await mine.resource({ id: "web-1", name: "mine" });
  await theirs.resource({ id: "web-1", name: "theirs" });
  const reason = (target) => mine.reason("me", "ecs:servers:get", target);

  expect(await reason({ resourceId: "web-1", accountId: mine.id })).toBe("OWNER");
  expect(await reason({ resourceId: "web-1", accountId: theirs.id })).toBe("UNKNOWN_TARGET");
  expect(await reason({ urn: `ecs::${theirs.id}:servers:web-1` })).toBe("UNKNOWN_TARGET");

  await mine.owner.call("updateResource", { id: "web-1", input: { name: "renamed" } });
  await mine.owner.call("deleteResources", { ids: ["web-1"] });
  const reasons = [mine, theirs].map((each) => each.reason("me", "ecs:servers:get", { resourceId: "web-1" }));
  expect(await Promise.all(reasons)).toEqual(["UNKNOWN_TARGET", "OWNER"]);
  expect(await theirs.owner.call("resource", { id: "web-1" }, "{ name }")).toEqual({ name: "theirs" });
});
