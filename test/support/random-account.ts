// Real accounts filled at random from a seed. Building one is the slow part, so a property then draws many users from it.
import fc from "fast-check";
import { type Client, newAccount, uniqueName } from "./api.js";
import { AWKWARD_VALUES, arbitraryGrant, arbitraryResource } from "./policy-arbitraries.js";

const REGIONS = ["north", "South"];
const USER_NAMES = ["Li", "wang"];
const SHAPES = ["srv-1", "Srv-2", "rack/a:3", "srv_4", "srv-4", "a3"];

/** Clauses that fail on some rows and not on others, without any context. */
const FAILING = [
  { NumberLessThan: { "g:ResourceTag/size": ["5"] } },
  { NumberNotEqualsIfExists: { "g:resourcetag/SIZE": ["3"] } },
  { Bool: { "g:ProjectName": ["true"] } },
  { IpAddress: { "g:UserName": ["10.0.0.0/8"] } },
];

function arbitraryGroup(world, plain: boolean) {
  const failing = fc.constantFrom(...FAILING, ...Array(plain ? 0 : 12).fill(null));
  const grant = fc.tuple(arbitraryGrant(world, { plain }), failing).map(([{ document, ...scope }, Condition]) => {
    const [first, ...rest] = document.Statement;
    const Statement = [Condition && !plain ? { ...first, Condition } : first, ...rest];
    // A regional action of no consequence, since a region refuses a policy of global actions alone.
    if (scope.region) Statement.push({ Effect: "Allow", Action: ["none:none:none"] });
    return { ...scope, document: { ...document, Statement } };
  });
  return fc.uniqueArray(grant, { minLength: 1, maxLength: 2, selector: (each) => each.region ?? each.projectId });
}

function randomResources(world, seed: number) {
  const sizes = ["3", "7", "big", null];
  const resources = fc.sample(arbitraryResource(world), { seed, numRuns: 16 }).map((resource, index) => {
    const value = sizes[index % sizes.length];
    const tags = [...resource.tags, ...(value ? [{ key: "Size", value }] : [])];
    return { ...resource, id: SHAPES[index] ?? `r${index}`, name: `name-${index % 5}`, tags };
  });
  return resources.map((resource) => {
    const host = resources.find(({ type, region }) => type === "ecs:servers" && region === resource.region);
    return { ...resource, attachedToId: (resource.type === "evs:volumes" && host?.id) || null };
  });
}

function grantChange(groupId: string, policyIds: string[], { region, projectId }) {
  if (projectId) return { addProjectGroups: { projectId, groups: [{ groupId, policyIds }] } };
  if (region) return { setRegionGroupPolicies: { region, groupId, policyIds } };
  return { setAccountGroupPolicies: { groupId, policyIds } };
}

/** With `plain`, no statement has a Resource or Condition. */
export async function randomAccount(seed: number, { plain = false, groupCount = 14, url = undefined } = {}) {
  const account = await newAccount(url);
  const projectIds = [account.defaultProjectId, await account.project(), await account.project()];
  const world = { accountId: account.id, projectIds, regions: REGIONS, resourceIds: SHAPES, userNames: USER_NAMES };

  // Only an account without regions takes a resource without one.
  const regionless = {
    id: "srv-0",
    name: "old",
    type: "ecs:servers",
    region: null,
    projectId: projectIds[1],
    tags: [],
  };
  await account.resource(regionless);
  for (const region of REGIONS) await account.region(region);
  const inputs = randomResources(world, seed);
  await account.owner.call("createResources", { inputs }, "{ id }");

  const [groups, changes] = [[], []];
  for (const drawn of fc.sample(arbitraryGroup(world, plain), { seed, numRuns: groupCount, unbiased: true })) {
    const group = { id: await account.group(), grants: [] };
    for (const grant of drawn) {
      const policyId = await account.policy(grant.document.Statement);
      group.grants.push({ ...grant, policyId });
      changes.push(grantChange(group.id, [policyId], grant));
    }
    groups.push(group);
  }
  await account.owner.call("applyChanges", { changes });

  /** A user in these groups. The first ones have the names that conditions mention. */
  const names = [...USER_NAMES];
  let made = 0;
  async function member(chosen) {
    const name = names.shift() ?? uniqueName("user");
    const groupIds = chosen.map((group) => group.id);
    const team = AWKWARD_VALUES[(3 * made + seed) % (AWKWARD_VALUES.length + 1)];
    const identity = { name, externalId: AWKWARD_VALUES[made++], tags: team ? [{ key: "Team", value: team }] : [] };
    const user = await account.user({ ...identity, groupIds });
    return {
      ...user,
      ...identity,
      accountId: account.id,
      groupIds,
      accountName: account.name,
      grants: chosen.flatMap((group) => group.grants),
    };
  }

  const someGroups = fc.subarray(groups, { minLength: 1, maxLength: Math.min(4, groupCount) });
  async function members(count: number) {
    const users = [];
    for (const chosen of fc.sample(someGroups, { seed, numRuns: count })) users.push(await member(chosen));
    return users;
  }

  const places = [null, ...projectIds].flatMap((projectId) =>
    [null, ...REGIONS].map((region) => ({ projectId, region })),
  );
  const resources = [{ ...regionless, attachedToId: null }, ...inputs];
  return { ...account, world, groups, resources, places, someGroups, member, members };
}

/** The reason of each check, in order. */
export async function reasonsOf(client: Client, inputs: object[]): Promise<string[]> {
  const reasons = [];
  for (let start = 0; start < inputs.length; start += 1000) {
    const decisions = await client.call("checkMany", { inputs: inputs.slice(start, start + 1000) }, "{ reason }");
    reasons.push(...decisions.map((decision) => decision.reason));
  }
  return reasons;
}

/** Every combination of the lists' entries, each merged into one object. */
export function combinations(...lists: object[][]) {
  return lists.reduce((merged, list) => merged.flatMap((left) => list.map((right) => ({ ...left, ...right }))), [{}]);
}
