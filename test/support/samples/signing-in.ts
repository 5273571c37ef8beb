import { PASSWORD } from "../api.js";
import type { Samples } from "../mutation-samples.js";
import { userWithPassword } from "../sign-in.js";
import { codeAt, enrol } from "../totp.js";

export const samples: Samples = {
  beginTotp: () => ({ password: PASSWORD }),
  confirmTotp: async (a) => ({ code: codeAt((await a.owner.call("beginTotp", { password: PASSWORD })).secret) }),
  async removeTotp(a) {
    const user = await userWithPassword(a);
    await enrol(user.client);
    return { userId: user.id };
  },
};
