import type { AccountState } from "../../../../src/core/state/account-state.js";
import type { Feature } from "../types.js";

const isInDirectory = ({ users, groups }: AccountState, id: string) =>
  users.get(id)?.kind === "USER" && users.get(id)?.groupIds.some((groupId) => groups.get(groupId)?.isDirectoryGroup);

export const feature: Feature = {
  values: { isDirectoryGroup: ({ random }) => (random.chance(0.3) ? random.chance(0.5) : undefined) },
  async prepare({ home, random, remembered }) {
    const id = random.pick(remembered[`groups of ${home.id}`]);
    await home.owner.call("updateGroup", { id, input: { isDirectoryGroup: true } }, "{ id }");
  },
  excuses: ({ who }, userId, states, own) =>
    own.has("check iam:directory:sync") &&
    userId !== who.userId &&
    states.some((state) => isInDirectory(state, userId)),
};
