import { Client } from "../../../support/api.js";
import { codeAt } from "../../../support/totp.js";
import type { Feature, Identity, Step, Turn } from "../types.js";

const newPassword = ({ nextNumber }: Turn) => `a new password ${nextNumber()}`;
const ownPassword = ({ who }: Turn) => who.password ?? "a guess at the password";

async function byKey({ result, args, who, account, remembered }: Step): Promise<Identity[]> {
  if (!result?.accessKey) return [];
  const { id, expiresAt } = result.accessKey;
  remembered.AccessKey.push(id);
  const userId = args.input.userId === "me" ? who.userId : args.input.userId;
  const end = expiresAt ? Date.parse(expiresAt) : Infinity;
  return [{ client: new Client(who.client.url, result.secret), accountId: account.id, userId, end }];
}

/** Tries every password in the arguments on every user who is named there or is new. */
async function byPassword({ field, args, who, account, rows, rowsAfter }: Step): Promise<Identity[]> {
  const text = JSON.stringify(args).replaceAll('"me"', `"${who.userId}"`);
  if (field === "changePassword") who.password = args.newPassword;
  const passwords = (text.match(/a new password \d+/g) ?? []).filter((each) => each !== who.password);
  const users = rowsAfter.User.filter(({ id }) => text.includes(id) || !rows.User.some((user) => user.id === id));
  const identities: Identity[] = [];
  for (const password of passwords) {
    for (const { id, name } of users) {
      const input = { account: account.name, login: name, password };
      const session = await new Client(who.client.url).call("signIn", { input }, "{ token }").catch(() => null);
      const client = new Client(who.client.url, session?.token);
      if (session) identities.push({ client, accountId: account.id, userId: id, end: Infinity, password });
    }
  }
  return identities;
}

export const feature: Feature = {
  values: {
    password: newPassword,
    newPassword,
    currentPassword: ownPassword,
    "beginTotp.password": ownPassword,
    "removeTotp.password": ownPassword,
    "deleteAccount.password": ownPassword,
    // With either, no password would sign in for the rest of the episode.
    requireMfa: ({ random }) => random.chance(0.1),
    requireSso: ({ random }) => random.chance(0.1),
  },
  args: {
    async confirmTotp(turn) {
      const enrolment = await turn.who.client.call("beginTotp", { password: ownPassword(turn) }).catch(() => null);
      return { code: enrolment ? codeAt(enrolment.secret) : "000000" };
    },
  },
  async prepare({ remembered, home }) {
    const input = { userId: (await home.owner.call("users", {}, "{ nodes { id } }")).nodes.at(-1).id };
    remembered.AccessKey = [(await home.owner.call("createAccessKey", { input })).accessKey.id];
  },
  takeUp: async (step) => [...(await byKey(step)), ...(await byPassword(step))],
  isTakeover: (before, after) => before.externalId !== after.externalId || (before.hasTotp && !after.hasTotp),
};
