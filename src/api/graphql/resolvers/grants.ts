import { Ctx, Resolver, Root } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import { computed, relation } from "../decorators.js";
import { policy } from "../directives.js";
import { getPolicy } from "../../../modules/policies/store.js";
import { Policy } from "../types/policies.js";
import { kindOf } from "../../../modules/grants/rules.js";
import { getGroup } from "../../../modules/groups/operations.js";
import { Grant, Group, Scope } from "../types/groups.js";

@Resolver(() => Grant)
export class GrantResolver {
  @computed(() => String, "The group's name.")
  async groupName(@Ctx() caller: Caller, @Root() { groupId }: Grant) {
    return (caller.state.groups.get(groupId) ?? (await getGroup(caller, groupId))).name;
  }

  @computed(() => String, "The policy's name.")
  async policyName(@Ctx() caller: Caller, @Root() { policyId }: Grant) {
    return (caller.state.policies.get(policyId) ?? (await getPolicy(caller, policyId))).name;
  }

  @computed(() => Scope, "Where the grant applies.")
  scope(@Root() grant: Grant): Scope {
    return { kind: kindOf(grant), region: grant.region, projectId: grant.projectId };
  }

  @relation(() => Group, "The group that holds it.")
  @policy("iam:groups:getGroup")
  group(@Ctx() caller: Caller, @Root() grant: Grant) {
    return getGroup(caller, grant.groupId);
  }

  @relation(() => Policy, "The policy that it gives.")
  @policy("iam:roles:getRole")
  policy(@Ctx() caller: Caller, @Root() grant: Grant) {
    return getPolicy(caller, grant.policyId);
  }
}
