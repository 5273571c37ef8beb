import { ApiError } from "../../common/errors.js";
import { SIGNED_IN } from "../../core/authorization/guards.js";
import { visibleProjectIds } from "../../core/authorization/visible-projects.js";
import type { Caller } from "../../core/identity/caller.js";
import { defineQuery, type Query } from "../../core/operation.js";
import { findReferenced, NAMED_KINDS } from "../../core/references/lookup.js";
import { queryAs } from "../../core/runner.js";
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

/** What a name finds first among the things that the caller may read, so that a refusal tells nothing of the others. */
async function readableId(caller: Caller, reference: string): Promise<string | undefined> {
  for (const kind of NAMED_KINDS) {
    const id = findReferenced(caller, kind, reference);
    if (id === undefined) continue;
    try {
      await finderFor(caller, id)[1].authorize(caller, { id });
      return id;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
    }
  }
  return undefined;
}

export const getNode = defineQuery({
  name: "getNode",
  guard: SIGNED_IN,
  async run(caller, input: { id: string }) {
    const id = (await readableId(caller, input.id)) ?? input.id;
    const [nodeType, query] = finderFor(caller, id);
    return { ...(await queryAs(caller, query, { id })), nodeType };
  },
});
