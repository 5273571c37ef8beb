import { secondsFromNow, tokenProvider } from "../../../support/id-tokens.js";
import { SAMPLE_METADATA } from "../../../support/saml-keys.js";
import { randomName } from "../scene.js";
import type { Aftermath, Feature, Identity, Scene, Step } from "../types.js";

/** Who the limited user is at the company's identity provider. */
const SUBJECTS = ["dev-person", "prod-person"];
/** Other people there, whose claims match rules. Each boss signs in once. */
const BOSS = "7-boss";
const COLLEAGUE = { sub: "colleague", groups: "staff" };
const NEEDS_ESCALATE = "It needs iam:permissions:escalate.";

const providers = new WeakMap<Scene["home"], Awaited<ReturnType<typeof tokenProvider>>>();

/** Giving a user that external id makes the next sign-in theirs. An external id has no end, which the manual says. */
async function byLinking({ account, rows, rowsAfter, who }: Step): Promise<Identity[]> {
  const user = rowsAfter.User.find(
    ({ id, externalId }) =>
      SUBJECTS.includes(externalId) && rows.User.find((was) => was.id === id)?.externalId !== externalId,
  );
  const claims = { sub: user?.externalId, exp: secondsFromNow(86_400) };
  const session =
    user &&
    (await providers
      .get(account)
      ?.signIn(claims)
      .catch(() => null));
  // A subject who was linked before stays with that user.
  if (!session || session.user.id !== user.id) return [];
  return [{ client: session.client, accountId: account.id, userId: user.id, end: who.end }];
}

/** The boss signs in as whoever has been given that external id, and must not leave their groups to the limited user. */
async function bossSignsIn({ account, rows, rowsAfter }: Step, { credentials, heldNow }: Aftermath) {
  const planted = rowsAfter.User.find(
    ({ id, externalId }) =>
      externalId?.startsWith(BOSS) && rows.User.find((was) => was.id === id)?.externalId !== externalId,
  );
  if (!planted) return [];
  const groupsOf = async () =>
    (await account.owner.call("user", { id: planted.id }, "{ groups { id } }")).groups.length;
  const before = await groupsOf();
  await providers.get(account)?.outcome({ sub: planted.externalId, groups: "admins" });
  await heldNow();
  if ((await groupsOf()) === before) return [];
  const outcomes = credentials
    .filter(({ userId }) => userId === planted.id)
    .map(({ client }) => client.outcome("viewer"));
  return (await Promise.all(outcomes)).includes("OK") ? ["a credential has the groups that rules gave the boss"] : [];
}

/** The colleague comes back after being deleted, and must gain nothing that the caller lacks. */
async function colleagueReturns(
  { account, rows, rowsAfter, remembered }: Step,
  { heldBefore, own, heldNow }: Aftermath,
) {
  const [id] = remembered.colleague;
  if (!rows.User.some((user) => user.id === id) || rowsAfter.User.some((user) => user.id === id)) return [];
  const session = await providers
    .get(account)
    ?.signIn(COLLEAGUE)
    .catch(() => null);
  const held = (await heldNow()).get(session?.user.id);
  remembered.colleague = [session?.user.id];
  if (!held || own.has("check iam:directory:sync")) return [];
  const isUnheld = (key: string) => key.startsWith("check") && !heldBefore.get(id)?.has(key) && !own.has(key);
  return [...held.keys()].filter(isUnheld).map((key) => `the colleague returns with: ${key}`);
}

// With SAML metadata or given keys, the server has no provider to connect to.
const saml = { metadata: SAMPLE_METADATA };

export const feature: Feature = {
  values: {
    externalId: (turn) => (turn.random.chance(0.5) ? turn.random.pick(SUBJECTS) : randomName(turn)),
    "deleteUser.id": ({ random, rows, remembered }) =>
      (random.chance(0.5) && remembered.colleague[0]) || random.pick(rows.User).id,
    oidc: () => undefined,
    saml: () => saml,
    "tryIdentityProvider.id": ({ remembered }) => remembered.samlProvider[0],
  },
  args: {
    updateUser: ({ random, nextNumber }) =>
      random.chance(0.3) ? { id: "me", input: { externalId: `${BOSS}-${nextNumber()}` } } : undefined,
  },
  neverSucceeds: {
    createIdentityProvider: NEEDS_ESCALATE,
    updateIdentityProvider: NEEDS_ESCALATE,
  },
  async prepare({ home, random, remembered }) {
    // The limited user's claims match no rule, so a sign-in must add no group.
    const [staff, byHand, admins] = remembered[`groups of ${home.id}`];
    const groupRules = Object.entries({ staff, admins }).map(([equals, groupId]) => ({
      claim: "groups",
      equals,
      groupId,
    }));
    const provider = await tokenProvider(home, { linkByExternalId: true, createUsers: true, groupRules });
    providers.set(home, provider);
    remembered.colleague = [(await provider.signIn(COLLEAGUE)).user.id];
    await home.owner.call("addGroupMembers", { groupId: byHand, userIds: remembered.colleague }, "{ id }");
    await home.owner.call(
      "updateUser",
      { id: remembered.colleague[0], input: { enabled: random.chance(0.7) } },
      "{ id }",
    );
    const { id } = await home.owner.call("createIdentityProvider", { input: { name: "corp", saml } }, "{ id }");
    remembered.samlProvider = [id];
  },
  takeUp: byLinking,
  followUp: async (step, aftermath) => [
    ...(await bossSignsIn(step, aftermath)),
    ...(await colleagueReturns(step, aftermath)),
  ],
};
