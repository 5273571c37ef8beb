import type { SQL } from "drizzle-orm";
import { eq, sql } from "drizzle-orm";
import type { Catalog } from "../../catalog/catalog.js";
import { distinct } from "../../common/collections.js";
import { badInput } from "../../common/errors.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import { requireAction } from "../../core/authorization/authorize.js";
import { readTags } from "../../core/authorization/resource-drafts.js";
import type { NarrowedCaller } from "../../core/authorization/resource-filter.js";
import { narrowedTo } from "../../core/authorization/resource-filter.js";
import { type Caller, userIdFor } from "../../core/identity/caller.js";
import { principalOf } from "../../core/state/account-state.js";
import { loadPage, once } from "../../core/state/loaders.js";
import { projectIdIn, regionNamed, userIn } from "../../core/state/lookups.js";
import { amongTexts, ifGiven, inAccount, matchesName } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { ResourceRow } from "../../db/tables/resources.js";
import { resources } from "../../db/tables/resources.js";
import { parseAction } from "../../engine/action.js";
import { readContext } from "../../engine/evaluate/context.js";
import { withSecondFactor } from "../../engine/evaluate/second-factor.js";
import type { Tag } from "../../engine/model.js";
import { foldCase } from "../../engine/text.js";
import { partsOf } from "./list-parts.js";
import { tagColumns } from "./rules.js";

type TextFilter = "projectId" | "region" | "product" | "type" | "search" | "action" | "userId";
type Filter = Partial<Record<TextFilter, string | null | undefined>> & {
  tags?: readonly Tag[] | null | undefined;
  context?: unknown;
};

function ofTypes(catalog: Catalog, by: "name" | "product", wanted: string, path: string): SQL {
  const types = [...catalog.resourceTypes.values()];
  const names = types.filter((type) => foldCase(type[by]) === foldCase(wanted.trim())).map((type) => type.name);
  if (names.length === 0) throw badInput(path, `Use one of ${distinct(types.map((type) => type[by])).join(", ")}.`);
  return amongTexts(resources.type, names);
}

function hasTags(tags: readonly Tag[]): SQL {
  const { tagValues } = tagColumns(readTags(tags, "filter.tags"));
  return sql`${resources.tagValues} @> ${JSON.stringify(tagValues)}::text::jsonb`;
}

/** The caller as if they were the filter's user, with the context that a check about that user would have. */
function standingFor(caller: Caller, { userId, context: given = null }: Filter): Caller {
  const isSelf = userIdFor(caller, userId ?? "me") === caller.principal.user.id;
  if (isSelf && given === null) return caller;
  if (!isSelf) requireAction(caller, "iam:permissions:check");
  const principal = isSelf ? caller.principal : principalOf(caller.state, userIn(caller, userId ?? "me"));
  const read = readContext(given ?? {}, isSelf ? caller.origin.sourceIp : null);
  if ("reason" in read) throw badInput("context", read.message ?? "It is malformed.");
  const context = withSecondFactor(read, isSelf ? caller.actor.credential.mfaAt : null);
  const loaders = once(caller, `loaders for ${JSON.stringify([userId, given])}`, () => new Map<string, unknown>());
  return { ...caller, principal, context, loaders };
}

/** The user whom the filter asks about, narrowed to its action. */
function subjectOf(caller: Caller, filter: Filter): NarrowedCaller | null {
  const { action, userId } = filter;
  const subject = standingFor(caller, filter);
  if (typeof action !== "string" && typeof userId !== "string") return null;
  if (!action || !parseAction(action)) {
    throw badInput("filter.action", "Name one action, such as ecs:servers:reboot, without wildcards.");
  }
  return narrowedTo(subject, action);
}

export interface ResourcesArgs extends OrderedPageArgs {
  filter?: Filter | null;
}

export function listResources(
  caller: NarrowedCaller,
  args: ResourcesArgs,
  parent?: { of: "projectId" | "attachedToId"; id: string },
): Page<ResourceRow> {
  const { catalog } = caller.server;
  const { projectId, region, product, type, search, tags } = args.filter ?? {};
  const subject = subjectOf(caller, args.filter ?? {});
  const filters = [
    ifGiven(projectId, (id) => eq(resources.projectId, projectIdIn(caller, id))),
    ifGiven(region, (name) => eq(resources.region, regionNamed(caller, name))),
    ifGiven(product, (wanted) => ofTypes(catalog, "product", wanted, "filter.product")),
    ifGiven(type, (wanted) => ofTypes(catalog, "name", wanted, "filter.type")),
    matchesName(resources.nameKey, { search }),
    ifGiven(tags, hasTags),
    subject?.principal.user.enabled === false ? sql`false` : undefined,
  ];
  const where = async (parentId: SQL) => {
    const allowed = [await caller.visibleRows(), await subject?.visibleRows()];
    return inAccount(resources, caller.accountId, parent && eq(resources[parent.of], parentId), ...filters, ...allowed);
  };
  // Only the order by age has an index for each project, and a search or a project has a better one of its own.
  const byProjects = !parent && !projectId && !search && args.orderBy?.field !== "NAME";
  const parts = async () => {
    const reach = byProjects ? ((await subject?.reach()) ?? (await caller.reach())) : null;
    return reach && partsOf(caller.accountId, reach);
  };
  return loadPage(caller, {
    name: `resources by ${parent?.of}`,
    args,
    table: resources,
    order: byAgeOrName(resources, args.orderBy),
    where,
    parts,
    ...(parent && { parentId: parent.id, parentType: parent.of === "projectId" ? "uuid" : "text" }),
  });
}
