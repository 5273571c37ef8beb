import type { Samples } from "../mutation-samples.js";

export const samples: Samples = {
  applyAccountFile: () => ({
    file: `version: 1
users: [{ name: li }]
groups: [{ name: shop, description: The shop, members: [li], grants: [{ policy: ECS Admin }] }]`,
  }),
  async importUsers(a) {
    await a.group("shop");
    return { file: Buffer.from("name,groups\nli,shop\n").toString("base64") };
  },
};
