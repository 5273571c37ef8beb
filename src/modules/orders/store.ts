import type { SQL } from "drizzle-orm";
import { eq, inArray, not, sql } from "drizzle-orm";
import { only } from "../../common/collections.js";
import { newId } from "../../common/ids.js";
import type { Page, PageArgs } from "../../common/pages.js";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage } from "../../core/state/loaders.js";
import { writable } from "../../core/write/store-access.js";
import type { Transaction } from "../../core/write/transaction.js";
import { ifGiven, inAccount } from "../../db/conditions.js";
import { byAge } from "../../db/list-query.js";
import type { OrderRow } from "../../db/tables/projects.js";
import { orders, UNFINISHED_ORDER_STATUSES } from "../../db/tables/projects.js";

export function listOrders(
  caller: Caller,
  projectId: string,
  args: PageArgs & { unfinished?: boolean | null },
): Page<OrderRow> {
  const unfinished = inArray(orders.status, UNFINISHED_ORDER_STATUSES);
  const wanted = ifGiven(args.unfinished, (only) => (only ? unfinished : not(unfinished)));
  const where = (project: SQL) => inAccount(orders, caller.accountId, eq(orders.projectId, project), wanted);
  return loadPage(caller, { name: "orders", args, parentId: projectId, table: orders, order: byAge(orders), where });
}

type OrderKey = Pick<OrderRow, "projectId" | "number">;

export async function findOrder(
  { db, accountId }: Caller,
  { projectId, number }: OrderKey,
): Promise<OrderRow | undefined> {
  const [order] = await db
    .select()
    .from(orders)
    .where(inAccount(orders, accountId, eq(orders.projectId, projectId), eq(orders.number, number)));
  return order;
}

export async function putOrder(tx: Transaction, order: OrderKey & Pick<OrderRow, "status">): Promise<OrderRow> {
  return only(
    await writable(tx)
      .insert(orders)
      .values({ accountId: tx.accountId, id: newId(), ...order })
      .onConflictDoUpdate({
        target: [orders.accountId, orders.projectId, orders.number],
        set: { status: order.status, updatedAt: sql`now()` },
      })
      .returning(),
  );
}
