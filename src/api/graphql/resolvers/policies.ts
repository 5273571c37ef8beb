import { Args, Ctx, ID, Int, Resolver, Root } from "type-graphql";
import type { Caller } from "../../../core/identity/caller.js";
import { paced } from "../../../core/state/pacing.js";
import type { Change } from "../../../core/write/write.js";
import { CursorArgs } from "../connections.js";
import { arg, computed, costing, mutation, optionalArg, query, relation } from "../decorators.js";
import { policy, signedIn } from "../directives.js";
import { PolicyDocumentScalar } from "../scalars.js";
import { listGrants } from "../../../modules/grants/rules.js";
import { GrantConnection } from "../types/groups.js";
import { readPolicy } from "../../../engine/language/read.js";
import { createPolicy, deletePolicy, restorePolicyVersion, updatePolicy } from "../../../modules/policies/operations.js";
import { diagnosticsOf } from "../../../modules/policies/rules.js";
import { getPolicy, listPolicies, listVersions, type PolicyView } from "../../../modules/policies/store.js";
import {
  CreatePolicyInput,
  Diagnostic,
  PoliciesArgs,
  Policy,
  PolicyConnection,
  PolicyLevel,
  PolicyValidation,
  PolicyVersionConnection,
  UpdatePolicyInput,
} from "../types/policies.js";

const POLICY_ID = "The policy's id.";

@Resolver(() => Policy)
export class PolicyResolver {
  @query(() => Policy, "One system or custom policy.")
  @policy("iam:roles:getRole")
  policy(@Ctx() caller: Caller, @arg("id", () => ID, POLICY_ID) id: string) {
    return getPolicy(caller, id);
  }

  @query(() => PolicyConnection, "The system policies and the account's own.")
  @policy("iam:roles:listRoles")
  policies(@Ctx() caller: Caller, @Args(() => PoliciesArgs) args: PoliciesArgs) {
    return listPolicies(caller, args);
  }

  @query(() => PolicyValidation, "Reads a policy without saving it, and reports every problem.")
  @signedIn()
  @costing(500)
  async validatePolicy(
    @Ctx() caller: Caller,
    @arg("document", () => PolicyDocumentScalar, "The policy.") document: unknown,
    @optionalArg("level", () => PolicyLevel, "The level that you mean it to have.") level?: keyof typeof PolicyLevel,
  ): Promise<PolicyValidation> {
    const { catalog } = caller.services;
    const read = await paced(caller, () => readPolicy(document, { catalog, level: level ?? null }));
    return { ...read, valid: read.document !== null };
  }

  @computed(() => [Diagnostic], "What the linter warns of in the document.")
  diagnostics(@Ctx() caller: Caller, @Root() { document }: PolicyView) {
    return paced(caller, () => diagnosticsOf(caller.services.catalog, document));
  }

  @relation(() => PolicyVersionConnection, "Every document that the policy has had, newest first.")
  @policy("iam:roles:getRole")
  versions(@Ctx() caller: Caller, @Root() parent: PolicyView, @Args(() => CursorArgs) args: CursorArgs) {
    return listVersions(caller, parent, args);
  }

  @relation(() => GrantConnection, "To whom and where the policy is granted in this account.")
  @policy("iam:permissions:listRoleAssignments")
  grants(@Ctx() caller: Caller, @Root() { id }: PolicyView, @Args(() => CursorArgs) args: CursorArgs) {
    return listGrants(caller, "policyId", id, args);
  }

  @mutation(() => Policy, "Creates a custom policy.")
  @policy("iam:roles:createRole")
  createPolicy(@arg("input", () => CreatePolicyInput, "The new policy.") input: CreatePolicyInput): Change<unknown> {
    return (write) => createPolicy(write, input);
  }

  @mutation(() => Policy, "Changes a custom policy, for all who hold it at once.")
  @policy("iam:roles:updateRole")
  updatePolicy(
    @arg("id", () => ID, POLICY_ID) id: string,
    @arg("input", () => UpdatePolicyInput, "What to change.") input: UpdatePolicyInput,
  ): Change<unknown> {
    return (write) => updatePolicy(write, id, input);
  }

  @mutation(() => Policy, "Brings back an earlier document, as a new version.")
  @policy("iam:roles:updateRole")
  restorePolicyVersion(
    @arg("id", () => ID, POLICY_ID) id: string,
    @arg("version", () => Int, "The version to bring back.") version: number,
  ): Change<unknown> {
    return (write) => restorePolicyVersion(write, id, version);
  }

  @mutation(() => ID, "Deletes a custom policy that is granted nowhere, and returns its id.")
  @policy("iam:roles:deleteRole")
  deletePolicy(@arg("id", () => ID, POLICY_ID) id: string): Change<string> {
    return (write) => deletePolicy(write, id);
  }
}
