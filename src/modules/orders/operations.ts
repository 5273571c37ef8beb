import { eq, inArray, not, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Caller } from "../../core/identity/caller.js";
import { loadPage } from "../../core/state/loaders.js";
import type { Write } from "../../core/write/write.js";
import { only, pick } from "../../common/collections.js";
import { conflict } from "../../common/errors.js";
import { newId } from "../../common/ids.js";
import { label, parseInput } from "../../common/input.js";
import { ifGiven, inAccount } from "../../db/conditions.js";
import { byAge } from "../../db/list-query.js";
import type { Page, PageArgs } from "../../common/pages.js";
import { ORDER_STATUSES, type OrderRow, orders, UNFINISHED_ORDER_STATUSES } from "../../db/tables/projects.js";
import { getProject, requireEnabled } from "../projects/operations.js";

const orderInput = z.object({ number: label(1, 255), projectId: z.string(), status: z.enum(ORDER_STATUSES) });

const isUnfinished = (status: string) => (UNFINISHED_ORDER_STATUSES as readonly string[]).includes(status);
const audited = (order: OrderRow) => pick(order, "number", "projectId", "status");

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

export async function recordOrder(write: Write, input: unknown): Promise<OrderRow> {
  const { number, projectId, status } = parseInput(orderInput, input);
  const project = await getProject(write, projectId);
  const [before] = await write.db
    .select()
    .from(orders)
    .where(inAccount(orders, write.accountId, eq(orders.projectId, projectId), eq(orders.number, number)));
  if (before && !isUnfinished(before.status) && status !== before.status) {
    throw conflict("ORDER_FINISHED", `The order is ${before.status} for good. Record a new one instead.`);
  }
  if (isUnfinished(status)) requireEnabled(project);

  const order = only(
    await write.db
      .insert(orders)
      .values({ accountId: write.accountId, id: newId(), projectId, number, status })
      .onConflictDoUpdate({
        target: [orders.accountId, orders.projectId, orders.number],
        set: { status, updatedAt: sql`now()` },
      })
      .returning(),
  );
  write.audit({ targetIds: [order.id, projectId], before: before && audited(before), after: audited(order) });
  return order;
}
