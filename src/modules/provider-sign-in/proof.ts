import { LIMITS } from "../../common/limits.js";
import type { ServerContext } from "../../core/server-context.js";
import type { AccountState } from "../../core/state/account-state.js";
import { readAccount } from "../../core/state/lookups.js";
import { requireQuota } from "../../core/write/quotas.js";
import type { Transaction } from "../../core/write/transaction.js";
import type { FlowRow, Identity, ProviderRow } from "../../db/tables/identity-providers.js";
import type { UserRow } from "../../db/tables/users.js";
import { tooManyGroups } from "../groups/rules.js";
import { deleteMemberships } from "../groups/store.js";
import { answerRefused, codeRefused, flowEnded, nameTaken, noUser } from "../identity-providers/refusals.js";
import { findProvider } from "../identity-providers/store.js";
import type { Proof } from "../sign-in/admit.js";
import { insertUser } from "../users/store.js";
import { endFlow } from "./flow-store.js";

import * as links from "./link-store.js";

/** A person for whom a provider has vouched, in a browser's flow or in an ID token that ends at `holdsUntil`. */
interface Vouched {
  operation: string;
  provider: ProviderRow;
  identity: Identity;
  flow?: FlowRow;
  holdsUntil?: Date;
}

async function createUser(tx: Transaction, { provider, identity }: Vouched, requireRoom: () => void): Promise<UserRow> {
  const { subject, name, email } = identity;
  if (!provider.createUsers) {
    const link = provider.linkByExternalId ? "no unlinked sub-user has it as external id" : "linkByExternalId is off";
    throw noUser(`The subject "${subject}" is no user: ${link}, and createUsers is off.`);
  }
  if (name === null) throw noUser(`No claim gives a user name for the subject "${subject}". Check nameClaim.`);
  if (await links.isLoginTaken(tx, name)) throw nameTaken(name, subject);
  requireRoom();
  // An address identifies no one here, so one that is taken is just left out.
  const isEmailFree = email !== null && !(await links.isLoginTaken(tx, email));
  return insertUser(tx, { name, email: isEmailFree ? email : null });
}

async function applyRules(tx: Transaction, state: AccountState, userId: string, holding: string[]) {
  const current = state.users.get(userId)?.groupIds ?? [];
  const joined = holding.filter((id) => state.groups.get(id) && !current.includes(id));
  const left = (await links.groupsGivenByRules(tx, userId)).filter((id) => !holding.includes(id));
  if (current.length + joined.length - left.length > LIMITS.groupsOfUser) throw tooManyGroups();
  for (const groupId of left) await deleteMemberships(tx, groupId, [userId]);
  await links.joinByRules(tx, userId, joined);
  return { joined, left };
}

async function confirm(server: ServerContext, tx: Transaction, vouched: Vouched): ReturnType<Proof["confirm"]> {
  const { provider, identity, flow, holdsUntil = null } = vouched;
  const { subject } = identity;
  const now = await findProvider(tx.db, tx.accountId, provider);
  if (!now?.enabled || now.updatedAt.getTime() !== provider.updatedAt.getTime()) {
    throw answerRefused("The provider was changed during the sign-in.");
  }
  if (flow && !(await endFlow(tx, flow))) throw flowEnded("The sign-in was finished already.");

  const state = await server.states.seenBy(tx.db, tx.accountId, tx.version.stamp);
  const known = await links.findUserOf(tx.db, provider, subject);
  let user = known?.user ?? (await createUser(tx, vouched, () => requireQuota({ server, state }, "USERS")));
  if (!user.enabled) throw noUser(`The subject "${subject}" is the user "${user.name}", who is disabled.`);
  if (!known?.isLinked) await links.insertLink(tx, provider.id, subject, user.id);
  const { joined, left } = await applyRules(tx, state, user.id, identity.groupIds);

  // Someone could have given this external id to a user whose password or key they hold, to collect these groups.
  const endsOtherWaysIn = known?.isLinked === false && joined.length > 0;
  if (endsOtherWaysIn) user = await links.endOtherWaysIn(tx, user);

  const first = known ? (known.isLinked ? {} : { linked: true }) : { created: user.name };
  const after = { subject, ...first, joined, left, ...(endsOtherWaysIn && { endedOtherWaysIn: true }) };
  const audit = { targetIds: [provider.id, ...joined, ...left], after };
  return { user, terms: { providerId: provider.id, holdsUntil }, audit };
}

export async function providerProof(server: ServerContext, vouched: Vouched): Promise<Proof> {
  const { operation, provider, identity } = vouched;
  const { authPool } = server.database;
  return {
    operation,
    account: await readAccount(authPool, provider.accountId),
    user: (await links.findUserOf(authPool, provider, identity.subject))?.user ?? null,
    isGuessable: false,
    confirm: (tx) => confirm(server, tx, vouched),
    refused: codeRefused,
  };
}
