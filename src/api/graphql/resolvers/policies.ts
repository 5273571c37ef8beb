import { Args, Ctx, ID, Int, Resolver, Root } from "type-graphql";
import * as grants from "../../../modules/grants/operations.js";
import * as policies from "../../../modules/policies/operations.js";
import { CursorArgs } from "../connections.js";
import { arg, computed, costing, mutation, optionalArg, query, relation } from "../decorators.js";
import { type Run, runs } from "../directives.js";
import { PolicyDocumentScalar } from "../scalars.js";
import { GrantConnection } from "../types/groups.js";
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
  @runs(policies.getPolicy)
  policy(@Ctx() run: Run<typeof policies.getPolicy>, @arg("id", () => ID, POLICY_ID) id: string) {
    return run({ id });
  }

  @query(() => PolicyConnection, "The system policies and the account's own.")
  @runs(policies.listPolicies)
  policies(@Ctx() run: Run<typeof policies.listPolicies>, @Args(() => PoliciesArgs) args: PoliciesArgs) {
    return run(args);
  }

  @query(() => PolicyValidation, "Reads a policy without saving it, and reports every problem.")
  @costing(500)
  @runs(policies.validatePolicy)
  validatePolicy(
    @Ctx() run: Run<typeof policies.validatePolicy>,
    @arg("document", () => PolicyDocumentScalar, "The policy.") document: unknown,
    @optionalArg("level", () => PolicyLevel, "The level that you mean it to have.") level?: keyof typeof PolicyLevel,
  ) {
    return run({ document, level });
  }

  @computed(() => [Diagnostic], "What the linter warns of in the document.")
  @runs(policies.listDiagnostics)
  diagnostics(@Ctx() run: Run<typeof policies.listDiagnostics>, @Root() parent: policies.PolicyView) {
    return run({ parent });
  }

  @relation(() => PolicyVersionConnection, "Every document that the policy has had, newest first.")
  @runs(policies.listVersions)
  versions(
    @Ctx() run: Run<typeof policies.listVersions>,
    @Root() parent: policies.PolicyView,
    @Args(() => CursorArgs) args: CursorArgs,
  ) {
    return run({ parent, ...args });
  }

  @relation(() => GrantConnection, "To whom and where the policy is granted in this account.")
  @runs(grants.listPolicyGrants)
  grants(
    @Ctx() run: Run<typeof grants.listPolicyGrants>,
    @Root() parent: policies.PolicyView,
    @Args(() => CursorArgs) args: CursorArgs,
  ) {
    return run({ parent, ...args });
  }

  @mutation(() => Policy, "Creates a custom policy.")
  @runs(policies.createPolicy)
  createPolicy(
    @Ctx() run: Run<typeof policies.createPolicy>,
    @arg("input", () => CreatePolicyInput, "The new policy.") input: CreatePolicyInput,
  ) {
    return run({ input });
  }

  @mutation(() => Policy, "Changes a custom policy, for all who hold it at once.")
  @runs(policies.updatePolicy)
  updatePolicy(
    @Ctx() run: Run<typeof policies.updatePolicy>,
    @arg("id", () => ID, POLICY_ID) id: string,
    @arg("input", () => UpdatePolicyInput, "What to change.") input: UpdatePolicyInput,
  ) {
    return run({ id, input });
  }

  @mutation(() => Policy, "Brings back an earlier document, as a new version.")
  @runs(policies.restorePolicyVersion)
  restorePolicyVersion(
    @Ctx() run: Run<typeof policies.restorePolicyVersion>,
    @arg("id", () => ID, POLICY_ID) id: string,
    @arg("version", () => Int, "The version to bring back.") version: number,
  ) {
    return run({ id, version });
  }

  @mutation(() => ID, "Deletes a custom policy that is granted nowhere, and returns its id.")
  @runs(policies.deletePolicy)
  deletePolicy(@Ctx() run: Run<typeof policies.deletePolicy>, @arg("id", () => ID, POLICY_ID) id: string) {
    return run({ id });
  }
}
