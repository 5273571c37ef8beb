import { setTimeout as sleep } from "node:timers/promises";
import { type Client, newAccount } from "./api.js";

export const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString();

/** Gives something an end a moment ahead, and returns once that has passed. A slow machine gets a longer moment. */
export async function endSoon(give: (expiresAt: string) => Promise<unknown>): Promise<void> {
  for (let ms = 150; ; ms *= 3) {
    const end = Date.now() + ms;
    try {
      await give(new Date(end).toISOString());
    } catch (error) {
      if (Date.now() < end) throw error;
      continue;
    }
    while (Date.now() <= end) await sleep(end + 1 - Date.now());
    return;
  }
}

const ENTRY = "user { id } projectId region resourceId exact startsAt gained { known } lost { known }";

/** A new account, with short ways to share and to preview. */
export async function sharingAccount(url?: string) {
  const account = await newAccount(url);
  const { owner } = account;
  return {
    ...account,

    /** `policy` is as for `account.policy`. */
    async share(resourceId: string, holder: object, policy: string | object, by: Client = owner) {
      const input = { resourceId, ...holder, policyId: await account.policy(policy) };
      return by.call("shareResource", { input }, "{ id policyId policyName expiresAt createdAt }");
    },

    join: (groupId: string, userId: string, expiresAt?: string | null, by: Client = owner) =>
      by.call("addGroupMembers", { groupId, userIds: [userId], expiresAt }, "{ id }"),

    async groupWith(policies: (string | object)[], scope = {}) {
      const groupId = await account.group();
      await account.grant(groupId, policies, scope);
      return groupId;
    },

    async preview(...changes: object[]) {
      const { changes: page } = await owner.call("previewChanges", { changes }, `{ changes { nodes { ${ENTRY} } } }`);
      return page.nodes.map(({ user, gained, lost, ...place }) => ({
        userId: user.id,
        ...place,
        gained: gained.known,
        lost: lost.known,
      }));
    },
  };
}
