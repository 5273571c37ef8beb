import { agencyFor, managedAccount } from "../agencies.js";
import { newAccount, type TestAccount, uniqueName } from "../api.js";
import type { Samples } from "../mutation-samples.js";
import { NEW_PASSWORD } from "./basics.js";

const agencyOf = async (account: TestAccount) => (await agencyFor(account, await managedAccount(account))).id;

export const samples: Samples = {
  createAgency: async (a) => ({
    input: { name: "support", trustedAccount: (await newAccount(a.owner.url)).name, groupIds: [await a.group()] },
  }),
  updateAgency: async (a) => ({ id: await agencyOf(a), input: { expiresAt: new Date(Date.now() + 3_600_000) } }),
  deleteAgency: async (a) => ({ id: await agencyOf(a) }),
  switchRole: async (a) => ({ input: { account: (await managedAccount(a)).name, agency: "manager" } }),
  createManagedAccount: () => ({ input: { name: uniqueName(), ownerPassword: NEW_PASSWORD } }),
  updateManagedAccount: async (a) => ({ id: (await managedAccount(a)).id, input: { ownerPassword: NEW_PASSWORD } }),
  deleteManagedAccount: async (a) => ({ id: (await managedAccount(a)).id }),
};
