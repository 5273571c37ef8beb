import type { TestAccount } from "../api.js";
import type { Samples } from "../mutation-samples.js";

const share = async (account: TestAccount) => ({
  input: {
    resourceId: await account.resource(),
    userId: (await account.user()).id,
    policyId: await account.policy("ECS Viewer"),
  },
});

export const samples: Samples = {
  shareResource: share,
  unshareResource: async (a) => ({ id: (await a.owner.call("shareResource", await share(a), "{ id }")).id }),
};
