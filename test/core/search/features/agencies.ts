import { sql } from "drizzle-orm";
import { rowsOf } from "../../../../src/db/database.js";
import { Client } from "../../../support/api.js";
import { limitedGroups, randomEnd } from "../scene.js";
import type { Feature, Identity, Row, Step, Turn } from "../types.js";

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

/** Every change leaves an event, and every change of access a new stamp. */
async function marksOfOthers({ server, account, home, partner, outside }: Turn) {
  const ids = [home, partner, outside].filter((other) => other !== account).map(({ id }) => id);
  return rowsOf<{ id: string; stamp: string; events: number }>(
    server.database.db,
    sql`select id, stamp, (select count(*)::int from audit_events where account_id = a.id) as events
      from accounts a where id in ${ids} order by id`,
  );
}

/** A step changes and shows only the account in which it acts, and leads to none that gave the caller's no agency. */
async function watchOtherAccounts(turn: Turn) {
  const before = await marksOfOthers(turn);
  return async (step: Step) => {
    const { who, field, args, rowsAfter, partner, outside, remembered } = step;
    const faults = (await marksOfOthers(turn)).flatMap(({ id, stamp, events }, at) => {
      const audited = Number(field === "switchRole" && args.input.account === id);
      return stamp === before[at].stamp && events === before[at].events + audited ? [] : "another account changed";
    });

    const { data } = await who.client.send("{ account { id } viewer { kind } users { nodes { id } } }");
    const isForeign = ({ id }: Row) => !rowsAfter.User.some((user) => user.id === id);
    if ((data?.account?.id ?? who.accountId) !== who.accountId || data?.users?.nodes.some(isForeign)) {
      faults.push("another account is read");
    }
    // Only the partner's own users are trusted further.
    if (who.accountId === partner.id && data?.viewer?.kind !== "AGENCY") return faults;
    const onward = await who.client.as(outside.id, remembered.onward[0]).outcome("account", {}, "{ id }");
    return onward === "OK" ? [...faults, "one agency leads to another"] : faults;
  };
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
    const { random, home, partner, outside, remembered } = scene;
    const create = async (account, trusted, groupIds) => {
      const expiresAt = random.chance(0.4) ? randomEnd(random) : null;
      const input = { name: "helpers", trustedAccount: trusted.id, groupIds, expiresAt };
      return (await account.owner.call("createAgency", { input }, "{ id }")).id;
    };
    remembered.invitation = [await create(partner, home, await limitedGroups(scene, partner))];
    remembered.onward = [await create(outside, partner, [])];
    await create(home, partner, random.sample(remembered[`groups of ${home.id}`], 1));
    await home.owner.call("createManagedAccount", { input: { name: `${home.name}-0` } }, "{ id }");
  },
  watch: watchOtherAccounts,
  takeUp: async (step) => [...fromOutside(step), ...bySwitching(step)],
};
