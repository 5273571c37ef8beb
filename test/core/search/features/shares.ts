import { allow } from "../../../support/api.js";
import { randomStatements } from "../policies.js";
import { randomEnd } from "../scene.js";
import type { Feature, Turn } from "../types.js";

const anyOf = ({ random, rows, who }: Turn, kind: string) => (rows[kind][0] ? random.pick(rows[kind]).id : who.userId);

/** One holder, and mostly a policy without a Deny. */
function share(turn: Turn) {
  const { random, remembered, rows } = turn;
  const holder = random.chance(0.5) ? { userId: anyOf(turn, "User") } : { groupId: anyOf(turn, "Group") };
  const shareable = remembered.shareable.filter((id) => rows.Policy.some((policy) => policy.id === id));
  return {
    resourceId: anyOf(turn, "Resource"),
    policyId: shareable[0] && random.chance(0.8) ? random.pick(shareable) : anyOf(turn, "Policy"),
    expiresAt: random.chance(0.5) ? randomEnd(random) : null,
    ...holder,
  };
}

export const feature: Feature = {
  values: { ShareResourceInput: share, "unshareResource.id": (turn) => anyOf(turn, "Share") },
  async prepare({ home, random, remembered }) {
    remembered.shareable = [];
    const resources = (await home.owner.call("resources", {}, "{ nodes { id } }")).nodes;
    for (const statements of [randomStatements(random, 0), [allow("ecs:servers:stop", "eps:resources:list")]]) {
      const policyId = await home.policy(statements);
      remembered.shareable.push(policyId);
      const groupId = random.pick(remembered[`groups of ${home.id}`]);
      const expiresAt = random.chance(0.5) ? randomEnd(random) : null;
      await home.owner.call(
        "shareResource",
        { input: { resourceId: random.pick<{ id: string }>(resources).id, groupId, policyId, expiresAt } },
        "{ id }",
      );
    }
  },
};
