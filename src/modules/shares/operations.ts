import { eq, isNull, sql } from "drizzle-orm";
import { pick } from "../../common/collections.js";
import { found, limitExceeded } from "../../common/errors.js";
import { type Given, parseInput } from "../../common/input.js";
import { LIMITS } from "../../common/limits.js";
import type { PageArgs } from "../../common/pages.js";
import { findShare, loadResource, verdictOn } from "../../core/authorization/authorize.js";
import { eachRow, policy } from "../../core/authorization/guards.js";
import { userIdFor } from "../../core/identity/caller.js";
import { defineMutation, defineQuery, type OfParent } from "../../core/operation.js";
import { hasId, ifGiven, inAccount } from "../../db/conditions.js";
import { resources } from "../../db/tables/resources.js";
import { type ShareRow, shares } from "../../db/tables/shares.js";
import { newShare, readHolder, readPolicy, requireKnown, type SharesFilter } from "./rules.js";
import * as store from "./store.js";

const SHARE = "eps:resources:share";
const LIST_SHARES = "eps:resources:listShares";

type SharesArgs = PageArgs & SharesFilter;

const audited = (share: ShareRow) => pick(share, "resourceId", "userId", "groupId", "policyId", "expiresAt");

const targetsOf = ({ id, resourceId, userId, groupId, policyId }: ShareRow) =>
  [id, resourceId, userId, groupId, policyId].filter((target) => target !== null);

export const listShares = defineQuery({
  name: "listShares",
  guard: eachRow(LIST_SHARES),
  run(caller, args: SharesArgs) {
    // The list is open to everyone, so only those who may see all of it learn that a name is unknown.
    if (verdictOn(caller, LIST_SHARES).allowed) requireKnown(caller, args);
    return store.listShares(caller, args, async () => {
      const isListable = [eq(resources.id, shares.resourceId), await caller.visibleRows()];
      return [
        ifGiven(args.userId, (id) => hasId(shares.userId, userIdFor(caller, id))),
        ifGiven(args.groupId, (id) => hasId(shares.groupId, id)),
        ifGiven(args.policyId, (id) => hasId(shares.policyId, id)),
        sql`exists (select from ${resources} where ${inAccount(resources, caller.accountId, ...isListable)})`,
      ];
    });
  },
});

export const listResourceShares = defineQuery({
  name: "listResourceShares",
  guard: policy(LIST_SHARES, { resources: "parent.id" }),
  run: (caller, { parent, ...args }: OfParent & PageArgs) => store.listSharesOfResource(caller, parent.id, args),
});

export const shareResource = defineMutation({
  name: "shareResource",
  guard: policy(SHARE, { resources: "input.resourceId" }),
  async run(write, { input }: { input: Given<typeof newShare> }) {
    const given = parseInput(newShare, input);
    const resource = found(await loadResource(write, given.resourceId), "resource");
    const share = { resourceId: resource.id, ...readHolder(write, given), ...readPolicy(write, given.policyId) };
    const expiresAt = given.expiresAt ?? null;

    const isSame = (["resourceId", "userId", "groupId", "policyId"] as const).map((name) => {
      const value = share[name];
      return value === null ? isNull(shares[name]) : eq(shares[name], value);
    });
    const [before] = await store.findShares(write, 1, ...isSame);
    if (!before) {
      if ((await store.countShares(write, resource.id)) >= LIMITS.sharesOfResource) {
        const message = `A resource has at most ${LIMITS.sharesOfResource} shares. Share it with a group instead.`;
        throw limitExceeded("SHARES", message);
      }
      await store.deleteEndedShares(write.tx, ...isSame);
    }
    const after = before
      ? await store.setExpiry(write.tx, before, expiresAt)
      : await store.insertShare(write.tx, { ...share, resourceCreatedAt: resource.createdAt, expiresAt });
    write.audit({ targetIds: targetsOf(after), before: before && audited(before), after: audited(after) });
    return after;
  },
});

export const unshareResource = defineMutation({
  name: "unshareResource",
  guard: policy(SHARE, { share: "id" }),
  async run(write, { id }: { id: string }) {
    const share = await findShare(write, id);
    await store.deleteShare(write.tx, share);
    write.audit({ targetIds: targetsOf(share), before: audited(share) });
    return share.id;
  },
});
