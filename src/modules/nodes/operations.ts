import { SIGNED_IN } from "../../core/authorization/guards.js";
import { visibleProjectIds } from "../../core/authorization/visible-projects.js";
import type { Caller } from "../../core/identity/caller.js";
import { defineQuery, type Query, queryAs } from "../../core/operation.js";
import { getGroup } from "../groups/operations.js";
import { getPolicy } from "../policies/operations.js";
import { getProject } from "../projects/operations.js";
import { getUser } from "../users/operations.js";

type Finder = [nodeType: string, query: Query<{ id: string }, object>];

function finderFor(caller: Caller, id: string): Finder {
  const { groups, policies } = caller.state;
  if (groups.get(id)) return ["Group", getGroup];
  if (policies.get(id) || caller.server.catalog.systemPolicies.has(id)) return ["Policy", getPolicy];
  if (visibleProjectIds(caller).has(id)) return ["Project", getProject];
  // A missing id is taken for a user's, so that a refused caller cannot tell the two apart.
  return ["User", getUser];
}

export const getNode = defineQuery({
  name: "getNode",
  guard: SIGNED_IN,
  async run(caller, input: { id: string }) {
    const id = input.id.toLowerCase();
    const [nodeType, query] = finderFor(caller, id);
    return { ...(await queryAs(caller, query, { id })), nodeType };
  },
});
