import { isAuthorized } from "@cedar-policy/cedar-wasm/nodejs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { arbitraryAction, arbitraryGrant, arbitraryResource, WORLD } from "../../support/policy-arbitraries.js";
import type { ModelGrant } from "../../support/reference-model.js";
import { check, member } from "../scene.js";

const PARTS = ["service", "type", "operation"];

function actionTest(pattern: string) {
  const parts = pattern === "*" ? ["*", "*", "*"] : pattern.toLowerCase().split(":");
  return `(${parts.map((part, index) => `context.${PARTS[index]} like "${part}"`).join(" && ")})`;
}

function scopeTest({ region, projectId }: ModelGrant) {
  if (region) return `resource in Region::"${region}" && !["iam", "eps", "bss"].contains(context.service)`;
  return projectId ? `resource in Project::"${projectId}" && context.service != "iam"` : "true";
}

function toCedar(grants: ModelGrant[], group: number) {
  return grants.flatMap((grant) =>
    grant.document.Statement.map(
      ({ Effect, Action }) => `
        ${Effect === "Allow" ? "permit" : "forbid"} (principal in Group::"${group}", action, resource)
        when { ${scopeTest(grant)} } when { ${Action.map(actionTest).join(" || ")} };`,
    ),
  );
}

const entity = (type: string, id: string | number) => ({ type, id: String(id) });

it("decides as Cedar does on random accounts", () => {
  const groups = fc.array(fc.array(arbitraryGrant(WORLD, { plain: true }), { maxLength: 3 }), {
    minLength: 4,
    maxLength: 4,
  });
  const request = fc.record({
    memberOf: fc.subarray([0, 1, 2, 3]),
    action: arbitraryAction,
    resource: arbitraryResource(),
  });
  const seen = new Set<string>();
  fc.assert(
    fc.property(groups, fc.array(request, { minLength: 5, maxLength: 5 }), (grantsByGroup, requests) => {
      const staticPolicies = grantsByGroup.flatMap(toCedar).join("");
      for (const { memberOf, action, resource } of requests) {
        const [principal, target] = [entity("User", "li"), entity("Resource", resource.id)];
        const places = [entity("Project", resource.projectId), entity("Region", resource.region ?? "")];
        const answer = isAuthorized({
          principal,
          action: entity("Action", "any"),
          resource: target,
          context: Object.fromEntries(
            action
              .toLowerCase()
              .split(":")
              .map((part, index) => [PARTS[index], part]),
          ),
          policies: { staticPolicies },
          entities: [
            { uid: principal, attrs: {}, parents: memberOf.map((group) => entity("Group", group)) },
            { uid: target, attrs: {}, parents: places },
          ],
        });
        if (answer.type !== "success") throw new Error(JSON.stringify(answer.errors));
        const { decision, diagnostics } = answer.response;
        const refusal = diagnostics.reason.length > 0 ? "EXPLICIT_DENY" : "NO_MATCH";
        const { reason } = check(member(...memberOf.map((group) => grantsByGroup[group] ?? [])), { action, resource });
        expect(diagnostics.errors).toEqual([]);
        expect(reason).toBe(decision === "allow" ? "ALLOWED" : refusal);
        seen.add(reason);
      }
    }),
    { seed: 11, numRuns: 100 },
  );
  expect([...seen].sort()).toEqual(["ALLOWED", "EXPLICIT_DENY", "NO_MATCH"]);
});
