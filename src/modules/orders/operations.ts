import { z } from "zod";
import { pick } from "../../common/collections.js";
import { conflict } from "../../common/errors.js";
import type { Given } from "../../common/input.js";
import { label, parseInput } from "../../common/input.js";
import type { PageArgs } from "../../common/pages.js";
import { policy } from "../../core/authorization/guards.js";
import type { OfParent } from "../../core/operation.js";
import { defineMutation, defineQuery } from "../../core/operation.js";
import type { OrderRow } from "../../db/tables/projects.js";
import { ORDER_STATUSES, UNFINISHED_ORDER_STATUSES } from "../../db/tables/projects.js";
import { requireEnabled } from "../projects/rules.js";
import { getProject } from "../projects/store.js";

import * as store from "./store.js";

const orderInput = z.object({ number: label(1, 255), projectId: z.string(), status: z.enum(ORDER_STATUSES) });

const isUnfinished = (status: string) => (UNFINISHED_ORDER_STATUSES as readonly string[]).includes(status);
const audited = (order: OrderRow) => pick(order, "number", "projectId", "status");

export const listOrders = defineQuery({
  name: "listOrders",
  guard: policy("bss:order:list", { project: "parent.id" }),
  run: (caller, { parent, ...args }: OfParent & PageArgs & { unfinished?: boolean | null }) =>
    store.listOrders(caller, parent.id, args),
});

export const recordOrder = defineMutation({
  name: "recordOrder",
  guard: policy("bss:order:update", { project: "input.projectId" }),
  async run(write, { input }: { input: Given<typeof orderInput> }) {
    const given = parseInput(orderInput, input);
    const project = await getProject(write, given.projectId);
    const before = await store.findOrder(write, given);
    if (before && !isUnfinished(before.status) && given.status !== before.status) {
      throw conflict("ORDER_FINISHED", `The order is ${before.status} for good. Record a new one instead.`);
    }
    if (isUnfinished(given.status)) requireEnabled(project);

    const order = await store.putOrder(write.tx, given);
    write.audit({ targetIds: [order.id, project.id], before: before && audited(before), after: audited(order) });
    return order;
  },
});
