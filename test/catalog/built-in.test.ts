import { describe, expect, it } from "vitest";
import { loadCatalog } from "../../src/catalog/load.js";
import { matchesAction, normalizePattern } from "../../src/engine/action.js";
import { readPolicy } from "../../src/engine/language/read.js";
import { check, grant, member } from "../engine/scene.js";

const catalog = loadCatalog();
const policies = [...catalog.systemPolicies.values()];
const named = (name: string) => policies.find((policy) => policy.name === name);

it("has three global services and eight resource types", () => {
  expect([...catalog.vocabulary.globalServices]).toEqual(["iam", "eps", "bss"]);
  expect(
    [...catalog.resourceTypes.values()].map(({ name, product, attachment }) => [name, product, attachment?.to]),
  ).toEqual([
    ["ecs:servers", "ECS", undefined],
    ["as:groups", "AS", undefined],
    ["evs:volumes", "EVS", "ecs:servers"],
    ["vpc:vpcs", "VPC", undefined],
    ["vpc:securityGroups", "VPC", undefined],
    ["vpc:bandwidths", "Bandwidth", undefined],
    ["vpc:publicIps", "EIP", "ecs:servers"],
    ["ims:images", "IMS", undefined],
  ]);
});

it.each(["ecs:servers", "ecs:instance", "ecs:cloudservers"])("knows a server as %s", (spelling) => {
  expect(catalog.vocabulary.resourceTypes.get(spelling)?.name).toBe("ecs:servers");
});

it("keeps the ids that stored grants refer to", () => {
  expect(named("ECS User")?.id).toBe("2c4ecf3c-e606-52cc-a6e1-43ac10c9b5b7");
});

const INTENDED_WARNINGS: Record<string, string[]> = {
  "Full Access": ["ALLOWS_EVERYTHING", "ALLOWS_ESCALATION"],
  "EPS Admin": ["ALLOWS_ESCALATION"],
  "IAM Admin": ["ALLOWS_ESCALATION"],
};

describe.each(policies)("the system policy $name", ({ name, document, level }) => {
  it("is already in the form that the reader would store", () => {
    const { diagnostics, ...read } = readPolicy(document, { catalog, lint: false });
    expect(read).toEqual({ document, level });
    expect(diagnostics.map(({ code }) => code)).toEqual(INTENDED_WARNINGS[name] ?? []);
  });

  it("names only actions that the catalog has", () => {
    const isKnown = (pattern: string) =>
      catalog.actions.some((action) => matchesAction(normalizePattern(pattern), { name: action.toLowerCase() }));
    const unknown = document.Statement.flatMap(({ Action }) => Action).filter((pattern) => !isKnown(pattern));
    // The published policy has this pattern, though no published action fits it.
    expect(unknown).toEqual(name === "EVS Viewer" ? ["evs:*:count"] : []);
  });
});

it.each([
  ["ECS User", "REGIONAL", "ecs:servers:reboot", "ecs:servers:delete"],
  ["ECS Viewer", "REGIONAL", "evs:volumes:list", "ecs:servers:reboot"],
  ["EPS Admin", "GLOBAL", "eps:permissions:escalate", "iam:permissions:escalate"],
  ["IAM Viewer", "GLOBAL", "iam:permissions:check", "iam:users:createUser"],
  ["Resource Registrar", "GLOBAL", "iam:resources:register", "eps:resources:add"],
])("%s is %s, and allows %s but not %s", (name, level, allowed, refused) => {
  const principal = member([grant(named(name)?.document.Statement ?? [])]);
  expect(named(name)?.level).toBe(level);
  expect([allowed, refused].map((action) => check(principal, { action }).allowed)).toEqual([true, false]);
});
