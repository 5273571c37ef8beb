import { groupBy } from "../../../common/collections.js";
import { LIMITS } from "../../../common/limits.js";
import { remember } from "../../../engine/analysis/memo.js";
import { policyLevel } from "../../../engine/language/level.js";
import * as grants from "../../grants/operations.js";
import type { Path } from "../findings.js";
import type { Names } from "../names.js";
import { type Named, type Plan, type PlannedChange, slicesOf } from "../plan.js";
import type { Entry } from "./format.js";
import { grantsOf, type NamedGrant, type StoredGrant } from "./holdings.js";
import type { PolicyNames } from "./plan-basics.js";
import { entriesOf } from "./sections.js";

/** A group's policies in one scope. */
interface Holding {
  group: Named;
  at: Path;
  project: Named | undefined;
  region: Named | undefined;
  policies: Set<Named>;
}

const idsOf = (things: Iterable<Named>) => Array.from(things, ({ id }) => id);

function describe({ policy, project, region }: { [Key in keyof NamedGrant]?: string | undefined }): string {
  if (policy === undefined) return `a place in project ${project}`;
  if (project !== undefined) return `grant ${policy} in project ${project}`;
  return `grant ${policy} ${region === undefined ? "account-wide" : `in region ${region}`}`;
}

/** Works out the calls that give each group just the grants that the file lists. */
export class GrantPlanner {
  /** By project, since one call adds several groups. */
  private readonly additions = new Map<Named, Holding[]>();
  private readonly byId = new Map<string, Named>();

  constructor(
    private readonly plan: Plan,
    private readonly regions: Names,
    private readonly projects: Names,
    private readonly policies: PolicyNames,
  ) {}

  compare(group: Named, given: Entry<"groups">["grants"], at: Path): Pick<PlannedChange, "added" | "removed"> {
    const held = grantsOf(this.plan.caller, group.id);
    const before = groupBy(held, ({ projectId, region }) => `${projectId ?? ""} ${region ?? ""}`);
    const [added, removed]: [string[], string[]] = [[], []];
    for (const holding of this.holdingsOf(group, given, at, held)) {
      const { project, region, policies } = holding;
      const scope = { project: project?.name, region: region?.name };
      const key = project?.id === "" ? "" : `${project?.id ?? ""} ${region?.name ?? ""}`;
      const had = before.get(key) ?? [];
      before.delete(key);
      const wantedIds = new Set(idsOf(policies));
      const gained = [...policies].filter(({ id }) => !had.some(({ policyId }) => policyId === id));
      const lost = had.filter(({ policyId }) => policyId !== null && !wantedIds.has(policyId));
      added.push(...gained.map(({ name }) => describe({ policy: name, ...scope })));
      if (had.length + policies.size === 0) added.push(describe(scope));
      removed.push(...lost.map(describe));
      if (lost.length > 0) this.replace("revoke", holding);
      else if (had.length > 0 && gained.length === 0) continue;
      else if (project) remember(this.additions, project, () => []).push(holding);
      else this.replace("grant", holding);
    }
    for (const lost of before.values()) {
      removed.push(...lost.map(describe));
      const { projectId, region } = lost[0] as StoredGrant;
      const place = region === undefined ? undefined : { id: region, name: region };
      if (!projectId) this.replace("revoke", { group, at, project: undefined, region: place, policies: new Set() });
      else {
        this.plan.step("revoke", [at], (batch) =>
          batch.run(grants.removeProjectGroups, { projectId, groupIds: [group.id] }),
        );
      }
    }
    return { added, removed };
  }

  /** Call it once all groups are compared. */
  planAdditions(): void {
    for (const [project, holdings] of this.additions) {
      for (const slice of slicesOf(holdings, LIMITS.groupsAddedAtOnce)) {
        const places = slice.map(({ at }) => at);
        this.plan.step("grant", places, (batch) => {
          const groups = slice.map(({ group, policies }) => ({ groupId: group.id, policyIds: idsOf(policies) }));
          return batch.run(grants.addProjectGroups, { projectId: project.id, groups });
        });
      }
    }
  }

  private replace(phase: "grant" | "revoke", { group, at, project, region, policies }: Holding): void {
    this.plan.step(phase, [at], (batch) => {
      const input = { groupId: group.id, policyIds: idsOf(policies) };
      if (project) return batch.run(grants.setProjectGroupPolicies, { ...input, projectId: project.id });
      if (region) return batch.run(grants.setRegionGroupPolicies, { ...input, region: region.name });
      return batch.run(grants.setAccountGroupPolicies, input);
    });
  }

  private holdingsOf(group: Named, given: Entry<"groups">["grants"], listAt: Path, held: StoredGrant[]): Holding[] {
    const { findings, caller } = this.plan;
    const holdings = new Map<Named | undefined, Holding>();
    for (const { entry, at } of entriesOf(given, listAt)) {
      if (entry.project !== undefined && entry.region !== undefined) {
        findings.fault(at, "Give a project or a region, not both.");
      } else if (entry.policy === undefined && entry.project === undefined)
        findings.fault(at, 'This needs a "policy".');
      const faultsBefore = findings.faultCount;
      const resolve = (names: Names, field: keyof NamedGrant) => {
        const name = entry[field];
        if (name === undefined) return undefined;
        // An export gives the id of what its caller cannot name.
        const isHeldId = field !== "region" && held.some((one) => one[`${field}Id`] === name && one[field] === name);
        if (isHeldId) return remember(this.byId, name, () => ({ id: name, name }));
        return names.require(name, findings, [...at, field]);
      };
      const policy = resolve(this.policies.names, "policy");
      const [project, region] = [resolve(this.projects, "project"), resolve(this.regions, "region")];
      if (findings.faultCount > faultsBefore) continue;

      const holding = remember(holdings, project ?? region, () => ({
        group,
        at,
        project,
        region,
        policies: new Set(),
      }));
      if (!policy) continue;
      holding.policies.add(policy);
      if (project && holding.policies.size === LIMITS.policiesInProject + 1) {
        findings.fault(at, `A group holds at most ${LIMITS.policiesInProject} policies in one project.`);
      }
      const isHeld = held.some((one) => one.policyId === policy.id && one.region === region?.name);
      const document = region && !isHeld && this.policies.documents.get(policy);
      if (document && policyLevel(document, caller.server.catalog.vocabulary) === "GLOBAL") {
        findings.fault(at, "This policy is GLOBAL, and would do nothing in a region. Grant it account-wide.");
      }
    }
    return [...holdings.values()];
  }
}
