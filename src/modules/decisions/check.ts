import { badInput, found, unauthenticated } from "../../common/errors.js";
import { isResourceId, isUuid } from "../../common/ids.js";
import type { Caller } from "../../core/identity/caller.js";
import { userIdFor } from "../../core/identity/caller.js";
import { adviceOn } from "../../core/references/lookup.js";
import type { AccountState, HeldGrant } from "../../core/state/account-state.js";
import { principalOf } from "../../core/state/account-state.js";
import { readResources } from "../../core/state/fresh-reads.js";
import { withShares } from "../../core/state/resource-shares.js";
import { inSnapshot } from "../../db/database.js";
import { decide } from "../../engine/evaluate/decide.js";
import { findType } from "../../engine/evaluate/described-resource.js";
import { exportPermissions } from "../../engine/evaluate/permissions.js";
import type { CheckRequest, Question } from "../../engine/evaluate/request.js";
import { readRequest, storedResourceId, storedResourceOf } from "../../engine/evaluate/request.js";
import { withSecondFactor } from "../../engine/evaluate/second-factor.js";
import { unknownType } from "../../engine/evaluate/unknown-type.js";
import type { StoredResource, Verdict } from "../../engine/model.js";

export interface Check extends CheckRequest {
  userId: string;
}

export interface Answer extends Verdict {
  accountId: string;
  userId: string | null;
  revision: number;
}

/** An account and some of its resources, all as of one revision. */
export interface Facts {
  state: AccountState;
  resources: ReadonlyMap<string, StoredResource>;
}

const MOST_PREFETCHED = 20;

function unknownUser(caller: Caller, given: string): Verdict {
  const message =
    adviceOn(caller, "user", given) ?? 'This account has no such user. Give an id, "name:NAME" or "external:ID".';
  return { allowed: false, reason: "UNKNOWN_TARGET", message };
}

/** A request without a user, as that of `whoCan`, is about everyone. */
type Asked = readonly (CheckRequest & { userId?: string })[];

async function factsWithResources(caller: Caller, ids: string[], requests: Asked): Promise<Facts> {
  const { accountId, server } = caller;
  // A long batch of widely shared resources would otherwise bring along every share of each.
  const userIds = requests.flatMap(({ userId }) => (userId === undefined ? [] : userIdFor(caller, userId)));
  const wanted = { accountId, ids, userIds: userIds.length === requests.length ? userIds.filter(isUuid) : undefined };
  const { stamp, resources } = await server.fresh.resources(wanted);
  if (stamp === undefined) throw unauthenticated();
  const state = stamp === caller.state.stamp ? caller.state : await server.states.atLeast(accountId, stamp);
  if (state.stamp === stamp) return { state, resources };

  // The account changed between the two reads.
  return inSnapshot(caller.db, async (snapshot) => ({
    state: await server.states.seenBy(snapshot, accountId),
    resources: (await readResources(snapshot, [wanted]))(wanted).resources,
  }));
}

/** For fetching ahead. A longer batch reads on its own, or it would slow the read that all requests share. */
export function resourceIdsOf(requests: readonly CheckRequest[]): string[] {
  const ids: string[] = [];
  if (requests.length > MOST_PREFETCHED) return ids;
  for (const request of requests) {
    const id = request.resourceId ?? request.resource?.id;
    if (id && isResourceId(id)) ids.push(id);
  }
  return ids;
}

export function factsFor(caller: Caller, requests: Asked): Facts | Promise<Facts> {
  const ids: string[] = [];
  for (const request of requests) {
    const id = storedResourceId(caller.state.account.vocabulary, request);
    if (id !== null && isResourceId(id)) ids.push(id);
  }
  const [{ state }, { credential }] = [caller, caller.actor];
  const isAtHand = (id: string) => credential.stamp === state.stamp && credential.askedIds.has(id);
  return ids.every(isAtHand) ? { state, resources: credential.resources } : factsWithResources(caller, ids, requests);
}

/** The caller's address says nothing of where another user is. */
function sourceIpOf(caller: Caller, userId: string | null): string | null {
  return userId === caller.principal.user.id ? caller.origin.sourceIp : null;
}

function mfaAtOf(caller: Caller, userId: string | null): number | null {
  return userId === caller.principal.user.id ? caller.actor.credential.mfaAt : null;
}

export function questionOf(
  caller: Caller,
  facts: Facts,
  request: CheckRequest,
  userId: string | null,
): Question | Verdict {
  const { account } = facts.state;
  const resource = storedResourceOf(account.vocabulary, request, facts.resources);
  const question = readRequest(account, request, resource, sourceIpOf(caller, userId));
  if ("reason" in question) {
    const type = request.resource?.type;
    return type === undefined || findType(account.vocabulary, type) ? question : unknownType(account.vocabulary, type);
  }
  const mfaAt = mfaAtOf(caller, userId);
  if (mfaAt === null) return question;
  return { ...question, context: withSecondFactor(question.context, mfaAt) };
}

/** `evaluate` is for a caller who wants the reasons too, from the same pass. */
export function answer(
  caller: Caller,
  facts: Facts,
  input: Check,
  evaluate: typeof decide<HeldGrant> = decide,
): Answer {
  const { state } = facts;
  const user = state.users.get(userIdFor(caller, input.userId));
  const userId = user?.id ?? null;
  const question = questionOf(caller, facts, input, userId);
  const { allowed, reason, message } =
    "reason" in question
      ? question
      : user
        ? withShares(
            { state, catalog: caller.server.catalog },
            user,
            question,
            evaluate(principalOf(state, user), question.action, question.target, question.context),
          )
        : unknownUser(caller, input.userId);

  const counts = caller.server.decisionCounts;
  counts[reason] = (counts[reason] ?? 0) + 1;
  return { allowed, reason, message, accountId: caller.accountId, userId, revision: state.revision };
}

/** Alone, a malformed check is an error; only in a batch is it an answer. */
export function requireValid<V extends Verdict>(verdict: V): V {
  if (verdict.reason === "INVALID_INPUT") throw badInput("input", verdict.message ?? "The check is malformed.");
  return verdict;
}

export async function check(caller: Caller, input: Check): Promise<Answer> {
  return requireValid(answer(caller, await factsFor(caller, [input]), input));
}

export async function checkMany(caller: Caller, inputs: readonly Check[]): Promise<Answer[]> {
  const facts = await factsFor(caller, inputs);
  return inputs.map((input) => answer(caller, facts, input));
}

export function permissionsOf(caller: Caller, id: string): { userId: string; revision: number; data: unknown } {
  const { state } = caller;
  const user = found(state.users.get(userIdFor(caller, id)), "user");
  const data = exportPermissions(principalOf(state, user), sourceIpOf(caller, user.id), mfaAtOf(caller, user.id));
  return { userId: user.id, revision: state.revision, data };
}
