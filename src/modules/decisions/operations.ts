import { allPolicies, policy } from "../../core/authorization/guards.js";
import { defineQuery } from "../../core/operation.js";
import type { CheckRequest } from "../../engine/evaluate/request.js";

import * as checks from "./check.js";
import { explain as explainCheck } from "./explain.js";
import { type ResourcePlanInput, resourcePlan } from "./resource-plan.js";
import { whoCan as listAllowedUsers, type WhoCanArgs } from "./who-can.js";

const CHECK = "iam:permissions:check";

export const check = defineQuery({
  name: "check",
  idOf: "resource",
  guard: policy(CHECK, { user: "input.userId" }),
  prefetch: ({ input }: { input: checks.Check }) => checks.resourceIdsOf([input]),
  run: (caller, { input }) => checks.check(caller, input),
});

export const checkMany = defineQuery({
  name: "checkMany",
  idOf: "resource",
  guard: policy(CHECK, { user: "inputs.userId" }),
  prefetch: ({ inputs }: { inputs: checks.Check[] }) => checks.resourceIdsOf(inputs),
  run: (caller, { inputs }) => checks.checkMany(caller, inputs),
});

export const explain = defineQuery({
  name: "explain",
  idOf: "resource",
  guard: policy(CHECK, { user: "input.userId" }),
  run: (caller, { input }: { input: checks.Check }) => explainCheck(caller, input),
});

export const getPermissions = defineQuery({
  name: "getPermissions",
  guard: policy(CHECK, { user: "userId" }),
  run: (caller, { userId }: { userId: string }) => checks.permissionsOf(caller, userId),
});

export const getResourcePlan = defineQuery({
  name: "getResourcePlan",
  guard: policy(CHECK, { user: "input.userId" }),
  run: (caller, { input }: { input: ResourcePlanInput }) => resourcePlan(caller, input),
});

export const whoCan = defineQuery({
  name: "whoCan",
  heavy: true,
  idOf: "resource",
  guard: allPolicies(policy("iam:users:listUsers"), policy(CHECK)),
  run: (caller, { input, ...args }: { input: CheckRequest } & WhoCanArgs) => listAllowedUsers(caller, input, args),
});
