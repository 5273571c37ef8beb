import { createHash } from "node:crypto";
import { forbidden } from "../../../common/errors.js";
import type { Caller } from "../../../core/identity/caller.js";
import { runInSlices, type Work } from "../../../engine/analysis/work.js";
import { Plan, slicesOf } from "../plan.js";
import type { AccountFile } from "./format.js";
import { planPolicies, planProjects, planRegions, planSettings } from "./plan-basics.js";
import { GrantPlanner } from "./plan-grants.js";
import { planGroups } from "./plan-groups.js";
import { planAgencies, planUsers } from "./plan-principals.js";
import type { ReadFile } from "./read.js";
import type { Comparison } from "./sections.js";
import { missingActionFor, PARTS, type Part, snapshotOf } from "./snapshot.js";

/** A plan's changes and suggestions show what is stored, so the caller must be able to read all that the file touches. */
function requireReadable(caller: Caller, file: AccountFile): void {
  const groups = (file.groups ?? []).filter(Boolean);
  const [hasMembers, hasGrants] = [groups.some((one) => one.members), groups.some((one) => one.grants)];
  const isNeeded: Record<Part, unknown> = {
    policies: file.policies ?? hasGrants,
    users: file.users ?? hasMembers,
    agencies: file.agencies ?? groups.some(({ members }) => members?.some((one) => Object(one).agency)),
    groups: file.groups,
    members: hasMembers,
    grants: hasGrants,
  };
  for (const part of PARTS) {
    const action = isNeeded[part] && missingActionFor(caller, part);
    if (action) throw forbidden(action as string);
  }
}

/** The revision alone would not do: a new description, address or setting does not raise it. */
function* fingerprintOf({ plan, snapshot }: Comparison): Work<string> {
  const { account, revision } = plan.caller.state;
  const hash = createHash("sha256");
  for (const part of [account.id, revision, ...Object.values(snapshot), plan.changes]) {
    for (const slice of slicesOf<unknown>([part].flat(), 100)) {
      hash.update(JSON.stringify(slice));
      yield;
    }
  }
  return hash.digest("hex");
}

function* compare(comparison: Comparison): Work<string> {
  planSettings(comparison);
  const [regions, projects] = [planRegions(comparison), planProjects(comparison)];
  const grants = new GrantPlanner(comparison.plan, regions, projects, yield* planPolicies(comparison));
  const principals = { users: yield* planUsers(comparison), agencies: planAgencies(comparison) };
  yield* planGroups(comparison, principals, grants);
  return yield* fingerprintOf(comparison);
}

/** For a caller inside the account's lock. The file's faults are left in the plan's findings. */
export async function planFor(
  caller: Caller,
  { file, findings }: ReadFile,
  prune: boolean,
): Promise<{ plan: Plan; fingerprint: string }> {
  requireReadable(caller, file);
  const plan = new Plan(caller, findings);
  const fingerprint = await runInSlices(compare({ plan, file, prune, snapshot: await snapshotOf(caller) }));
  return { plan, fingerprint };
}
