import type { SQL } from "drizzle-orm";
import { eq } from "drizzle-orm";
import type { Catalog } from "../../catalog/catalog.js";
import { distinct } from "../../common/collections.js";
import { badInput } from "../../common/errors.js";
import type { OrderedPageArgs, Page } from "../../common/pages.js";
import type { NarrowedCaller } from "../../core/authorization/resource-filter.js";
import { resourcesAllowing } from "../../core/authorization/resource-filter.js";
import { loadPage } from "../../core/state/loaders.js";
import { projectIdIn, regionNamed } from "../../core/state/lookups.js";
import { amongTexts, ifGiven, inAccount, matchesName } from "../../db/conditions.js";
import { byAgeOrName } from "../../db/list-query.js";
import type { ResourceRow } from "../../db/tables/resources.js";
import { resources } from "../../db/tables/resources.js";
import { parseAction } from "../../engine/action.js";
import { foldCase } from "../../engine/text.js";

type Filter = Partial<Record<"projectId" | "region" | "product" | "type" | "search" | "action", string | null>>;

function ofTypes(catalog: Catalog, by: "name" | "product", wanted: string, path: string): SQL {
  const types = [...catalog.resourceTypes.values()];
  const names = types.filter((type) => foldCase(type[by]) === foldCase(wanted.trim())).map((type) => type.name);
  if (names.length === 0) throw badInput(path, `Use one of ${distinct(types.map((type) => type[by])).join(", ")}.`);
  return amongTexts(resources.type, names);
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
  const { projectId, region, product, type, search, action } = args.filter ?? {};
  if (typeof action === "string" && !parseAction(action)) {
    throw badInput("filter.action", "Name one action, such as ecs:servers:reboot, without wildcards.");
  }
  const filters = [
    ifGiven(projectId, (id) => eq(resources.projectId, projectIdIn(caller, id))),
    ifGiven(region, (name) => eq(resources.region, regionNamed(caller, name))),
    ifGiven(product, (wanted) => ofTypes(catalog, "product", wanted, "filter.product")),
    ifGiven(type, (wanted) => ofTypes(catalog, "name", wanted, "filter.type")),
    matchesName(resources.nameKey, { search }),
  ];
  const where = async (parentId: SQL) => {
    const allowed = [await caller.visibleRows(), action ? await resourcesAllowing(caller, action) : undefined];
    return inAccount(resources, caller.accountId, parent && eq(resources[parent.of], parentId), ...filters, ...allowed);
  };
  // Only the order by age has an index for each project, and a search or a project has a better one of its own.
  const byProjects = !parent && !projectId && !search && args.orderBy?.field !== "NAME";
  const ids = byProjects ? caller.projectsInReach() : null;
  const ofProject = (id: SQL) => inAccount(resources, caller.accountId, eq(resources.projectId, id));
  return loadPage(caller, {
    name: `resources by ${parent?.of}`,
    args,
    table: resources,
    order: byAgeOrName(resources, args.orderBy),
    where,
    parts: ids ? { ids, where: ofProject } : undefined,
    ...(parent && { parentId: parent.id, parentType: parent.of === "projectId" ? "uuid" : "text" }),
  });
}
