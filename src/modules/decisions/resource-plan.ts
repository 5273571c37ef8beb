import { sql } from "drizzle-orm";
import { badInput, limitExceeded } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { byStatements } from "../../core/authorization/share-filter.js";
import type { Caller } from "../../core/identity/caller.js";
import { principalOf, type UserState } from "../../core/state/account-state.js";
import { isInSets, shareSetsOf } from "../../core/state/held-shares.js";
import { userIn } from "../../core/state/lookups.js";
import { rowsOf } from "../../db/database.js";
import { findType } from "../../engine/evaluate/described-resource.js";
import { unknownType } from "../../engine/evaluate/unknown-type.js";
import { and, type Condition, Inexpressible, isIn, not, or, type Plan } from "../../engine/plan/condition.js";
import { grantsPlan, type PlanRequest, statementPlan } from "../../engine/plan/plan.js";
import { questionOf } from "./check.js";

export interface ResourcePlanInput {
  userId: string;
  action: string;
  type: string;
  context?: unknown;
}

export interface ResourcePlan {
  kind: "ALWAYS" | "NEVER" | "CONDITIONAL";
  condition: Condition | null;
  revision: number;
}

async function sharesPlan(caller: Caller, user: UserState, request: PlanRequest): Promise<Plan> {
  const plans: Plan[] = [];
  let room: number = LIMITS.sharedIdsInPlan;
  for (const [statements, sets] of byStatements(await shareSetsOf(caller, user, [request.action]), request.action)) {
    const allows = statements === null || or(...statements.map((statement) => statementPlan(request, statement)));
    if (allows === false) continue;
    const rows = await rowsOf<{ id: string }>(
      caller.db,
      sql`select distinct s.resource_id as id from shares s
        join resources r on r.account_id = s.account_id and r.id = s.resource_id
        where ${isInSets(caller.accountId, sets)} and r.type = ${request.type} limit ${room + 1}`,
    );
    room -= rows.length;
    if (room < 0) {
      const advice = "List them with the query `resources`, or give this access by a tag or a project.";
      throw limitExceeded("PLAN_SHARES", `A plan holds at most ${LIMITS.sharedIdsInPlan} shared ids. ${advice}`);
    }
    plans.push(and(isIn("id", rows.map((row) => row.id).sort()), allows));
  }
  return or(...plans);
}

async function planFor(caller: Caller, user: UserState, request: PlanRequest): Promise<Plan> {
  if (user.isOwner || !user.enabled) return user.isOwner;
  const denied = grantsPlan(request, "Deny");
  if (denied === true) return false;
  const granted = grantsPlan(request, "Allow");
  return and(granted === true || or(granted, await sharesPlan(caller, user, request)), not(denied));
}

export async function resourcePlan(caller: Caller, input: ResourcePlanInput): Promise<ResourcePlan> {
  const { state } = caller;
  const { vocabulary } = state.account;
  const user = userIn(caller, input.userId);
  const type = findType(vocabulary, input.type);
  if (!type) throw badInput("input.type", `${unknownType(vocabulary, input.type).message}`);
  const asked = { action: input.action, context: input.context };
  const question = questionOf(caller, { state, resources: new Map() }, asked, user.id);
  if ("reason" in question) throw badInput("input", `${question.message}`);

  const request = { principal: principalOf(state, user), action: question.action, type, context: question.context };
  const plan = await planFor(caller, user, request).catch((error: unknown) => {
    if (!(error instanceof Inexpressible)) throw error;
    const cause = `No plan can say what a policy of this user does: ${error.message}.`;
    throw limitExceeded("PLAN_CONDITION", `${cause} Ask about the rows with \`checkMany\`.`);
  });
  if (typeof plan !== "boolean") return { kind: "CONDITIONAL", condition: plan, revision: state.revision };
  return { kind: plan ? "ALWAYS" : "NEVER", condition: null, revision: state.revision };
}
