import { PASSWORD, type TestAccount } from "../api.js";
import { tokenProvider } from "../id-tokens.js";
import type { Samples } from "../mutation-samples.js";
import { SAMPLE_METADATA } from "../saml-keys.js";
import { userWithPassword } from "../sign-in.js";
import { codeAt, enrol } from "../totp.js";

const provider = { name: "corp", saml: { metadata: SAMPLE_METADATA } };
const existing = (a: TestAccount) => a.owner.call("createIdentityProvider", { input: provider }, "{ id }");

export const samples: Samples = {
  createIdentityProvider: () => ({ input: provider }),
  updateIdentityProvider: async (a) => ({ ...(await existing(a)), input: { enabled: false } }),
  deleteIdentityProvider: existing,
  tryIdentityProvider: existing,
  async signInWithIdToken(a) {
    await a.user({ name: "ci", externalId: "job-1" });
    const groupRules = [{ claim: "sub", equals: "job-1", groupId: await a.group() }];
    return (await tokenProvider(a, { linkByExternalId: true, groupRules })).args({ sub: "job-1" });
  },
  beginTotp: () => ({ password: PASSWORD }),
  confirmTotp: async (a) => ({ code: codeAt((await a.owner.call("beginTotp", { password: PASSWORD })).secret) }),
  async removeTotp(a) {
    const user = await userWithPassword(a);
    await enrol(user.client);
    return { userId: user.id };
  },
};
