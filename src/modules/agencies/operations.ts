import { z } from "zod";
import { distinct, pick } from "../../common/collections.js";
import { ApiError, badInput, found, suspended } from "../../common/errors.js";
import { filterText, type Given, parseInput } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import { nameKey } from "../../common/names.js";
import { type PageArgs, pageInMemory } from "../../common/pages.js";
import { ASSUME, mayAssume, refusedToAgency, requireAssumable } from "../../core/authorization/assume.js";
import { requireAction } from "../../core/authorization/authorize.js";
import { policy, SIGNED_IN } from "../../core/authorization/guards.js";
import { requireLastingAccess } from "../../core/identity/lasting-access.js";
import type { RoleName } from "../../core/identity/role-name.js";
import { defineMutation, defineQuery, type OfParent } from "../../core/operation.js";
import { once } from "../../core/state/loaders.js";
import { userIn } from "../../core/state/lookups.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Write } from "../../core/write/transaction.js";
import { findAccount } from "../accounts/store.js";
import { tooManyGroups } from "../groups/rules.js";
import { groupsOfUser, insertMemberships } from "../groups/store.js";
import { deleteUser } from "../users/store.js";
import { agencyChanges, newAgency, SESSION_MINUTES, sessionMinutes } from "./rules.js";

import * as store from "./store.js";

const audited = (agency: store.Agency) =>
  pick(agency, "name", "description", "trustedAccountId", "trustedAccountName", "expiresAt", "maxSessionMinutes");

export const getAgency = defineQuery({
  name: "getAgency",
  guard: policy("iam:agencies:getAgency"),
  run: (caller, { id }: { id: string }) => store.getAgency(caller, id),
});

export const listAgencies = defineQuery({
  name: "listAgencies",
  guard: policy("iam:agencies:listAgencies"),
  run: store.listAgencies,
});

export const listGroupsOfAgency = defineQuery({
  name: "listGroupsOfAgency",
  guard: policy("iam:groups:listGroupsForUser"),
  run: (caller, { parent }: OfParent) => groupsOfUser(caller, parent.id),
});

export const createAgency = defineMutation({
  name: "createAgency",
  guard: policy("iam:agencies:createAgency"),
  async run(write, { input }: { input: Given<typeof newAgency> }) {
    const given = parseInput(newAgency, input);
    const groupIds = distinct(given.groupIds ?? []);
    if (groupIds.length > 0) requireAction(write, "iam:permissions:addUserToGroup");
    if (groupIds.length > LIMITS.groupsOfUser) throw tooManyGroups();
    for (const id of groupIds) found(write.state.groups.get(id), "group");
    requireLastingAccess(write, "create this agency", given.expiresAt ?? null);
    requireQuota(write, "AGENCIES");
    const trusted = await findAccount(write.db, given.trustedAccount);
    if (!trusted) throw new ApiError("NOT_FOUND", "input.trustedAccount: No account has this id or name.");
    if (trusted.id === write.accountId) throw badInput("input.trustedAccount", "Name another account than this one.");

    const agency = await store.insertAgency(write.tx, given.name, trusted, {
      description: given.description ?? "",
      expiresAt: given.expiresAt ?? null,
      maxSessionMinutes: given.maxSessionMinutes ?? SESSION_MINUTES.usual,
    });
    await insertMemberships(
      write.tx,
      groupIds.map((groupId) => ({ userId: agency.id, groupId })),
    );
    write.audit({ targetIds: [agency.id, ...groupIds], after: { ...audited(agency), groupIds } });
    return agency;
  },
});

async function agencyToChange(write: Write, id: string): Promise<store.Agency> {
  const agency = await store.getAgency(write, id);
  if (agency.id === write.principal.user.id) throw refusedToAgency("change itself");
  return agency;
}

export const updateAgency = defineMutation({
  name: "updateAgency",
  guard: policy("iam:agencies:updateAgency"),
  async run(write, { id, input }: { id: string; input: Given<typeof agencyChanges> }) {
    const before = await agencyToChange(write, id);
    const {
      description = before.description,
      expiresAt = before.expiresAt,
      maxSessionMinutes = before.maxSessionMinutes,
    } = parseInput(agencyChanges, input);
    const isLonger = (expiresAt?.getTime() ?? Infinity) > (before.expiresAt?.getTime() ?? Infinity);
    if (isLonger) requireLastingAccess(write, "extend this agency", expiresAt);
    const after = await store.updateAgency(write.tx, before, { description, expiresAt, maxSessionMinutes });
    write.audit({ targetIds: [after.id], before: audited(before), after: audited(after) });
    return after;
  },
});

export const deleteAgency = defineMutation({
  name: "deleteAgency",
  guard: policy("iam:agencies:deleteAgency"),
  async run(write, { id }: { id: string }) {
    const agency = await agencyToChange(write, id);
    await deleteUser(write.tx, agency.id);
    write.audit({
      targetIds: [agency.id],
      before: { ...audited(agency), groupIds: userIn(write, agency.id).groupIds },
    });
    return agency.id;
  },
});

export const getActor = defineQuery({
  name: "getActor",
  guard: SIGNED_IN,
  run: ({ actor: { account, user } }) => ({
    accountId: account.id,
    accountName: account.name,
    userId: user.id,
    userName: user.name,
  }),
});

export const listAssumableAgencies = defineQuery({
  name: "listAssumableAgencies",
  guard: SIGNED_IN,
  async run(caller, args: PageArgs & { search?: string | null }) {
    const search = nameKey(filterText(args.search, "search") ?? "");
    const assumable = await once(caller, "assumable agencies", async () => {
      const trusting = caller.actor.role ? [] : await store.trustingAgencies(caller);
      return trusting
        .filter(({ agencyId, expiresAt }) =>
          mayAssume(caller, { id: agencyId, expiresAt: expiresAt?.getTime() ?? null }),
        )
        .map((node) => ({
          node,
          position: [`${nameKey(node.accountName)}\t${nameKey(node.agencyName)}`, node.agencyId] as const,
        }));
    });
    const rows = assumable.filter(({ position }) => position[0].includes(search));
    return pageInMemory(rows, args, { field: "NAME", direction: "ASC" });
  },
});

export const switchRole = defineMutation({
  name: "switchRole",
  guard: policy(ASSUME, { on: "AGENCY" }),
  async run(write, { input }: { input: RoleName & { minutes?: number | null } }) {
    const agency = await requireAssumable(write, input);
    if ((await findAccount(write.db, agency.accountId))?.suspendedBy) throw suspended();
    const wanted = input.minutes ?? Math.min(SESSION_MINUTES.usual, agency.maxSessionMinutes);
    const { minutes } = parseInput(z.object({ minutes: sessionMinutes(agency.maxSessionMinutes) }), {
      minutes: wanted,
    });
    const ends = [Date.now() + minutes * 60_000, agency.expiresAt, write.actor.credential.expiresAt];
    const expiresAt = new Date(Math.min(...ends.map((end) => end ?? Infinity)));

    const { token, user } = await store.insertRoleSession(write, agency, expiresAt);
    const after = { accountId: agency.accountId, agencyId: agency.id, agencyName: user.name, expiresAt };
    write.audit({ targetIds: [agency.id, agency.accountId], after });
    return { token, expiresAt, user, mustEnrol: false };
  },
  continuesAs: (session) => session.token,
});
