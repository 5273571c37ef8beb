import fc from "fast-check";
import { expect, it } from "vitest";
import { traceDecision } from "../../../src/engine/evaluate/trace.js";
import {
  allow,
  arbitraryChecks,
  arbitraryGroups,
  check,
  deny,
  grant,
  member,
  questionOf,
  RUNS,
  server,
  user,
} from "../scene.js";

const question = questionOf({ action: "eps:resources:list", resource: server });

it("says what became of each statement that names the action", () => {
  const principal = member(
    [grant([allow("ecs:*:*"), allow("", { Action: ["iam:*:*", "EPS:*:List"] }), deny("*")])],
    [
      grant(allow("*"), { projectId: "data" }),
      grant(allow("*"), { region: "South" }),
      grant(allow("*", { Resource: ["evs:*:*:*:*"] })),
      grant(allow("*", { Condition: { StringEquals: { "g:UserName": ["Li"], "g:ResourceTag/env": ["dev"] } } })),
    ],
  );
  expect(traceDecision(principal, ...question).traces).toMatchObject([
    { statementIndex: 1, effect: "Allow", pattern: "EPS:*:List", outcome: "OVERRIDDEN" },
    { statementIndex: 2, effect: "Deny", pattern: "*", outcome: "DECIDED" },
    { outcome: "OTHER_SCOPE", grant: { projectId: "data" } },
    { outcome: "NEEDS_ACCOUNT_GRANT" },
    { outcome: "RESOURCE_MISMATCH" },
    { outcome: "CONDITION_FALSE", clause: { operator: "StringEquals", writtenKey: "g:ResourceTag/env" } },
  ]);
});

it("lets no statement decide for a disabled user", () => {
  const principal = { ...member([grant(allow("*"))]), user: { ...user, enabled: false } };
  expect(traceDecision(principal, ...question).traces).toMatchObject([{ outcome: "OVERRIDDEN" }]);
});

it("marks as deciding exactly what the decision rests on", () => {
  fc.assert(
    fc.property(arbitraryGroups, arbitraryChecks, (groups, checks) => {
      const principal = member(...groups);
      for (const request of checks) {
        const { verdict, traces, deciding } = traceDecision(principal, ...questionOf(request));
        expect(verdict).toEqual(check(principal, request));
        expect(deciding?.outcome).toBe(verdict.reason === "NO_MATCH" ? undefined : "DECIDED");
        const implied = traces
          .filter(({ outcome }) => outcome === "DECIDED")
          .map(({ effect, clause, unresolved }) =>
            clause || unresolved ? "ERROR" : { Allow: "ALLOWED", Deny: "EXPLICIT_DENY" }[effect],
          );
        expect(implied.length > 0 ? [...new Set(implied)] : ["NO_MATCH"]).toEqual([check(principal, request).reason]);
      }
    }),
    RUNS,
  );
});
