import { secondsFromNow, tokenProvider } from "../../../support/id-tokens.js";
import { SAMPLE_METADATA } from "../../../support/saml-keys.js";
import { randomName } from "../scene.js";
import type { Feature, Identity, Scene, Step } from "../types.js";

/** Who the limited user is at the company's identity provider. */
const SUBJECTS = ["dev-person", "prod-person"];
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

// With SAML metadata or given keys, the server has no provider to connect to.
const saml = { metadata: SAMPLE_METADATA };

export const feature: Feature = {
  values: {
    externalId: (turn) => (turn.random.chance(0.5) ? turn.random.pick(SUBJECTS) : randomName(turn)),
    oidc: () => undefined,
    saml: () => saml,
    "tryIdentityProvider.id": ({ remembered }) => remembered.samlProvider[0],
  },
  neverSucceeds: {
    createIdentityProvider: NEEDS_ESCALATE,
    updateIdentityProvider: NEEDS_ESCALATE,
  },
  async prepare({ home, random, remembered }) {
    // The limited user's claims match no rule, so a sign-in must add no group.
    const groupRules = [
      { claim: "groups", equals: "admins", groupId: random.pick(remembered[`groups of ${home.id}`]) },
    ];
    providers.set(home, await tokenProvider(home, { linkByExternalId: true, groupRules }));
    const { id } = await home.owner.call("createIdentityProvider", { input: { name: "corp", saml } }, "{ id }");
    remembered.samlProvider = [id];
  },
  takeUp: byLinking,
};
