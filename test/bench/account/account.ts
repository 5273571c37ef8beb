import { makeStatements, RESOURCE_TYPES, type Statement } from "./policies.js";
import { at, Random, times } from "./random.js";

/** `scale` multiplies all but the regions and the policies. */
export type Size = Record<
  "scale" | "users" | "groups" | "projects" | "regions" | "policies" | "grants" | "resources",
  number
>;

export interface Named {
  id: string;
  name: string;
  createdAt: number;
}

export interface Policy extends Named {
  statements: Statement[];
}

export interface Grant {
  policy: Policy;
  region: string | null;
  projectId: string | null;
}

export interface Group extends Named {
  grants: Grant[];
}

export interface User extends Named {
  groups: Group[];
}

export interface Place {
  projectId: string;
  region: string;
}

export interface Resource extends Named, Place {
  type: string;
  stage: string;
}

export interface Account extends Named {
  seed: number;
  regions: string[];
  projects: Named[];
  /** Half of the users hold the first one. */
  policies: Policy[];
  groups: Group[];
  users: User[];
  resourceCount: number;
}

export const NAME_WORDS = (
  "api auth batch billing cache chat docs edge feed gateway index ledger mail media metrics orders " +
  "portal proxy queue report search shop stream sync tiles upload vault video web wiki worker zone"
).split(" ");

export const STAGES = ["dev", "test", "prod"];

const REGIONS = ["beijing", "chengdu", "fuzhou", "guizhou", "hangzhou", "lanzhou", "suzhou", "wuhan"];
const STREAMS = { account: 1, project: 2, policy: 3, group: 4, user: 5, grant: 6, resource: 7 };
const FOUNDED = Date.UTC(2024, 0, 1);

// Each thing has a stream of its own, so it comes out the same whatever the account's scale.
function begin(seed: number, kind: keyof typeof STREAMS, index: number): [Named, Random] {
  const random = new Random(seed, STREAMS[kind], index);
  const createdAt = FOUNDED + 10_000 * index;
  return [{ id: random.uuid(createdAt), name: `${kind}-${index}`, createdAt }, random];
}

/** How many of the first groups it takes to reach half of the users. */
function groupsReachingHalf(groups: Group[], users: User[]): number {
  const firstGroups = users.map((user) => Math.min(...user.groups.map((group) => groups.indexOf(group))));
  return (
    at(
      firstGroups.sort((a, b) => a - b),
      Math.ceil(users.length / 2) - 1,
    ) + 1
  );
}

function addGrants(account: Account, size: Size, groups: Group[], firstIndex: number, widelyHeld: number): void {
  const [popular, others] = [at(account.policies, 0), account.policies.slice(1)];
  for (let index = 0; index < size.grants; index++) {
    const random = new Random(account.seed, STREAMS.grant, firstIndex + index);
    const scope = index % 20 < 16 ? "project" : index % 20 < 19 ? "region" : "account";
    for (let isNew = false; !isNew; ) {
      const group = index < widelyHeld ? at(groups, index) : random.pick(groups);
      const policy = index < widelyHeld ? popular : random.pick(others);
      const region = scope === "region" ? random.pick(account.regions) : null;
      const projectId = scope === "project" ? random.pick(account.projects).id : null;
      isNew = !group.grants.some(
        (had) => had.policy === policy && had.region === region && had.projectId === projectId,
      );
      if (isNew) group.grants.push({ policy, region, projectId });
    }
  }
}

/**
 * A larger scale adds divisions, each with users and groups of its own but with grants all over the projects.
 * The first division's users hold the same policies at every scale, which makes their lists comparable.
 */
export function makeAccount(size: Size, seed: number): Account {
  let statementCount = 0;
  const account: Account = {
    ...begin(seed, "account", seed)[0],
    seed,
    regions: REGIONS.slice(0, size.regions),
    projects: times(size.scale * size.projects, (index) => begin(seed, "project", index)[0]),
    policies: times(size.policies, (index) => {
      const [named, random] = begin(seed, "policy", index);
      const statements = makeStatements(random, statementCount);
      statementCount += statements.length;
      return { ...named, statements };
    }),
    groups: [],
    users: [],
    resourceCount: size.scale * size.resources,
  };
  for (let division = 0; division < size.scale; division++) {
    const groups = times(size.groups, (index): Group => {
      return { ...begin(seed, "group", division * size.groups + index)[0], grants: [] };
    });
    const users = times(size.users, (index): User => {
      const [named, random] = begin(seed, "user", division * size.users + index);
      return { ...named, groups: random.sample(groups, random.between(1, 5)) };
    });
    addGrants(account, size, groups, division * size.grants, groupsReachingHalf(groups, users));
    account.groups.push(...groups);
    account.users.push(...users);
  }
  return account;
}

/** Worked out on demand, since a million of them would crowd the process that takes the times. */
export function resourceAt(account: Account, index: number): Resource {
  const [{ id, createdAt }, random] = begin(account.seed, "resource", index);
  return {
    id,
    createdAt,
    name: `${random.pick(NAME_WORDS)}-${random.hex(8)}`,
    type: random.pick(RESOURCE_TYPES),
    region: random.pick(account.regions),
    projectId: random.pick(account.projects).id,
    stage: random.pick(STAGES),
  };
}
