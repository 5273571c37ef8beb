import { and, eq, gt } from "drizzle-orm";
import { newId } from "../../common/ids.js";
import { writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { inAccount } from "../../db/conditions.js";
import type { Db, Reader } from "../../db/database.js";
import { type FlowRow, type Identity, type ProviderRow, signInFlows } from "../../db/tables/identity-providers.js";

// Until its last step a flow changes nothing in the account, and so takes no lock.

const STEP_MS = 600_000;

export type NewFlow = Pick<FlowRow, "accountId" | "providerId" | "handleHash" | "browserHash" | "checks" | "returnTo">;

const nextDeadline = () => new Date(Date.now() + STEP_MS);
const isOpen = (handleHash: string, answered: boolean) =>
  and(
    eq(signInFlows.handleHash, handleHash),
    eq(signInFlows.answered, answered),
    gt(signInFlows.expiresAt, new Date()),
  );
const isFlow = ({ accountId, id }: FlowRow) => inAccount(signInFlows, accountId, eq(signInFlows.id, id));

export async function insertFlow(db: Db, flow: NewFlow): Promise<void> {
  await db.insert(signInFlows).values({ ...flow, id: newId(), expiresAt: nextDeadline() });
}

export function insertTrial(tx: Transaction, flow: NewFlow): Promise<void> {
  return insertFlow(writable(tx), flow);
}

/** One statement, so that of all servers only one gets the flow, and an answer counts only once. */
export async function takeForAnswer(db: Db, provider: ProviderRow, stateHash: string): Promise<FlowRow | undefined> {
  const [flow] = await db
    .update(signInFlows)
    .set({ answered: true })
    .where(
      inAccount(signInFlows, provider.accountId, eq(signInFlows.providerId, provider.id), isOpen(stateHash, false)),
    )
    .returning();
  return flow;
}

export async function storeIdentity(db: Db, flow: FlowRow, identity: Identity, ticketHash: string): Promise<void> {
  const values = { identity, handleHash: ticketHash, checks: {}, expiresAt: nextDeadline() };
  await db.update(signInFlows).set(values).where(isFlow(flow));
}

export async function findByTicket(db: Reader, ticketHash: string): Promise<FlowRow | undefined> {
  return (await db.select().from(signInFlows).where(isOpen(ticketHash, true)))[0];
}

/** False if it has ended already. */
export async function endFlow(tx: Transaction, flow: FlowRow): Promise<boolean> {
  return (await writable(tx).delete(signInFlows).where(isFlow(flow)).returning({ id: signInFlows.id })).length > 0;
}
