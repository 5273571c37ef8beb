import { ApiError } from "../../common/errors.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { principalOf } from "../../core/state/account-state.js";
import { unpackShares, withShares } from "../../core/state/resource-shares.js";
import { amongIds } from "../../db/conditions.js";
import type { UserRow } from "../../db/tables/users.js";
import { users } from "../../db/tables/users.js";
import { eachInSlices } from "../../engine/analysis/work.js";
import { decide } from "../../engine/evaluate/decide.js";
import type { CheckRequest } from "../../engine/evaluate/request.js";
import { listUsers } from "../users/store.js";
import { factsFor, questionOf, requireValid } from "./check.js";

export interface WhoCanArgs extends OrderedPageArgs {
  /** Leaves out the users who have none. */
  hasExternalId?: boolean;
}

export async function whoCan(
  caller: Caller,
  input: CheckRequest,
  { hasExternalId, ...args }: WhoCanArgs,
): Promise<Page<UserRow>> {
  const facts = await factsFor(caller, [input]);
  const questionAbout = (userId: string | null) => {
    const question = questionOf(caller, facts, input, userId);
    if (!("reason" in question)) return question;
    // An empty list would read as "no one can", which is not known.
    throw new ApiError("NOT_FOUND", requireValid(question).message ?? "The target is unknown.");
  };
  const [aboutOthers, aboutCaller] = [questionAbout(null), questionAbout(caller.principal.user.id)];

  const source = { state: facts.state, catalog: caller.server.catalog };
  const holderIds = new Set(unpackShares(aboutOthers.target).map((share) => share.holderId));
  const allowedIds: string[] = [];
  await eachInSlices(facts.state.users.values(), (user) => {
    if (hasExternalId && user.externalId === null) return;
    const question = user.id === caller.principal.user.id ? aboutCaller : aboutOthers;
    const byGrants = decide(principalOf(facts.state, user), question.action, question.target, question.context);
    const hasShare = holderIds.has(user.id) || user.groupIds.some((id) => holderIds.has(id));
    if ((hasShare ? withShares(source, user, question, byGrants) : byGrants).allowed) allowedIds.push(user.id);
  });
  return listUsers(caller, args, {
    name: `who can ${JSON.stringify([input, hasExternalId])}`,
    condition: amongIds(users.id, allowedIds),
  });
}
