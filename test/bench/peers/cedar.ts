import { preparsePolicySet, statefulIsAuthorized } from "@cedar-policy/cedar-wasm/nodejs";
import type { User } from "../account/account.js";
import { rulesOf } from "../account/reference.js";
import type { Decider } from "./decider.js";

/**
 * The set is the user's own, which frees the principal to stand for the region. No entities or context then have to
 * cross into WebAssembly, and a policy of another place fails before its actions are looked at.
 */
export function cedarDecider(user: User): Decider {
  const policies = rulesOf(user).map(({ effect, actions, projectId, region }) => {
    const principal = region ? `principal == Region::"${region}"` : "principal";
    const resource = projectId ? `resource == Project::"${projectId}"` : "resource";
    const listed = [...actions].map((action) => `Action::"${action}"`).join();
    return `${effect === "Allow" ? "permit" : "forbid"} (${principal}, action, ${resource}) when { [${listed}].contains(action) };`;
  });
  const parsed = preparsePolicySet(user.id, { staticPolicies: policies.join("\n") });
  if (parsed.type !== "success") throw new Error(`Cedar refused the policies: ${JSON.stringify(parsed.errors)}`);
  return {
    can(action, { projectId, region }) {
      const answer = statefulIsAuthorized({
        principal: { type: "Region", id: region },
        action: { type: "Action", id: action },
        resource: { type: "Project", id: projectId },
        context: {},
        entities: [],
        preparsedPolicySetId: user.id,
      });
      if (answer.type !== "success") throw new Error(`Cedar failed: ${JSON.stringify(answer.errors)}`);
      return answer.response.decision === "allow";
    },
  };
}
