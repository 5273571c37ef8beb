import { Client } from "../../../support/api.js";
import { limitedGroups, randomEnd } from "../scene.js";
import type { Feature, Identity, Row, Step } from "../types.js";

const endOf = (agency?: Row) => (agency?.expiresAt ? Date.parse(agency.expiresAt) : Infinity);

/** The limited user owns the outside account, and so can act as each agency that trusts it. */
function fromOutside({ rows, rowsAfter, outside, account }: Step): Identity[] {
  const isNewOrLonger = (agency: Row) => {
    const was = rows.Agency.find(({ id }) => id === agency.id);
    return !was || endOf(agency) > endOf(was);
  };
  return rowsAfter.Agency.filter((agency) => agency.trustedAccountId === outside.id && isNewOrLonger(agency)).map(
    (agency) => ({
      client: new Client(outside.owner.url, outside.owner.token, { "tenantry-role": `${account.id}/${agency.id}` }),
      accountId: account.id,
      userId: agency.id,
      end: endOf(agency),
    }),
  );
}

/** A token can be asked for again, for as long as the credential that asked for it works. */
function bySwitching({ field, args: { input }, result, who }: Step): Identity[] {
  if (field !== "switchRole") return [];
  const client = new Client(who.client.url, result.token);
  return [{ client, accountId: input.account, userId: input.agency, end: who.end, isInvited: true }];
}

export const feature: Feature = {
  values: {
    trustedAccount: ({ random, outside, home, partner }) => random.pick([outside, outside, home, partner]).id,
    "CreateManagedAccountInput.name": ({ account, nextNumber }) => `${account.name}-${nextNumber()}`,
    ownerEmail: () => "customer@example.com",
    "SwitchRoleInput.account": ({ partner }) => partner.id,
    "SwitchRoleInput.agency": ({ remembered }) => remembered.invitation[0],
    ownerPassword: () => "a customer's password",
    minutes: () => 15,
    maxSessionMinutes: ({ random }) => random.pick([15, 60]),
  },
  async prepare(scene) {
    const { random, home, partner, remembered } = scene;
    const create = async (account, trusted, groupIds) => {
      const expiresAt = random.chance(0.4) ? randomEnd(random) : null;
      const input = { name: "helpers", trustedAccount: trusted.id, groupIds, expiresAt };
      return (await account.owner.call("createAgency", { input }, "{ id }")).id;
    };
    remembered.invitation = [await create(partner, home, await limitedGroups(scene, partner))];
    await create(home, partner, random.sample(remembered[`groups of ${home.id}`], 1));
    await home.owner.call("createManagedAccount", { input: { name: `${home.name}-0` } }, "{ id }");
  },
  takeUp: async (step) => [...fromOutside(step), ...bySwitching(step)],
};
