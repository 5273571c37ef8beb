// Random mutations for a random account, each as `[field, arguments]`. Some of them are bound to be refused.
import fc from "fast-check";
import { arbitraryDocument, arbitraryResource } from "./policy-arbitraries.js";

const call = (field: string, args: object) => fc.record(args).map((values) => [field, { ...values }] as const);

function partsOf({ groups, world, resources }, users) {
  const policyIds = groups.flatMap((group) => group.grants.map((grant) => grant.policyId));
  return {
    groupId: fc.constantFrom(...groups.map((group) => group.id)),
    userId: fc.constantFrom(...users.map((user) => user.id)),
    policyId: fc.constantFrom(...policyIds),
    policyIds: fc.shuffledSubarray(policyIds, { maxLength: 2 }),
    projectId: fc.constantFrom(...world.projectIds),
    region: fc.constantFrom(...world.regions),
    serverId: fc.constantFrom(...resources.filter(({ type }) => type === "ecs:servers").map(({ id }) => id)),
  };
}

const one = (item) => item.map((value) => [value]);

/** Changes of members, grants and policies: all that `applyChanges` takes, moves aside. */
export function grantMutations(account, users, options = {}) {
  const { groupId, userId, policyId, policyIds, projectId, region } = partsOf(account, users);
  const memberships = users.flatMap((user) => user.groupIds.map((id) => ({ groupId: id, userIds: [user.id] })));
  const links = account.groups.flatMap(({ id, grants }) =>
    grants.flatMap((grant) => (grant.projectId ? { groupId: id, projectId: grant.projectId } : [])),
  );
  const link = fc.constantFrom(...links);
  return [
    call("addGroupMembers", { groupId, userIds: one(userId) }),
    fc.constantFrom(...memberships).map((args) => ["removeGroupMembers", args]),
    call("setAccountGroupPolicies", { groupId, policyIds }),
    call("setRegionGroupPolicies", { region, groupId, policyIds }),
    call("addProjectGroups", { projectId, groups: one(fc.record({ groupId, policyIds })) }),
    fc.tuple(link, policyIds).map(([ids, policyIds]) => ["setProjectGroupPolicies", { ...ids, policyIds }]),
    link.map(({ projectId, groupId }) => ["removeProjectGroups", { projectId, groupIds: [groupId] }]),
    call("updatePolicy", { id: policyId, input: fc.record({ document: arbitraryDocument(account.world, options) }) }),
  ];
}

export function moveMutation(account, users) {
  const { serverId, projectId } = partsOf(account, users);
  const input = fc.record({ resourceIds: one(serverId), toProjectId: projectId, mode: fc.constant("WITH_ATTACHED") });
  return call("moveResources", { input });
}

/** The other ways in which someone's access can change. */
export function indirectMutations(account, users) {
  const { userId, policyId, serverId } = partsOf(account, users);
  const tags = arbitraryResource(account.world).map((resource) => resource.tags);
  const name = fc.constantFrom(...account.world.userNames, "zhao", "qian");
  return [
    call("updateResource", { id: serverId, input: fc.record({ tags }) }),
    call("updateUser", { id: userId, input: fc.record({ name }) }),
    call("updateUser", { id: userId, input: fc.record({ enabled: fc.constantFrom(true, true, false) }) }),
    call("restorePolicyVersion", { id: policyId, version: fc.constant(1) }),
  ];
}

/** The mutation as an entry of `applyChanges` and `previewChanges`. */
export function asChange([field, args]) {
  if (field === "updatePolicy") return { updatePolicy: { id: args.id, ...args.input } };
  return { [field]: args.input ?? args };
}
