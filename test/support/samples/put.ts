import type { Samples } from "../mutation-samples.js";

export const samples: Samples = {
  async putUsers(a) {
    await a.user({ externalId: "E-1" });
    const groupIds = [await a.group()];
    return { inputs: ["E-1", "E-2"].map((externalId) => ({ name: `user ${externalId}`, externalId, groupIds })) };
  },
  setUserGroups: async (a) => ({ userId: (await a.userWith([])).id, groupIds: [await a.group()] }),
  async putResources(a) {
    const [projectId, tags] = [await a.project(), [{ key: "env", value: "dev" }]];
    return {
      inputs: [await a.resource(), "new"].map((id) => ({ id, name: "r", type: "ecs:servers", projectId, tags })),
    };
  },
};
