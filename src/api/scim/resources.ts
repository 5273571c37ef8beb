import { LIMITS } from "../../common/limits.js";
import type { Page, PageArgs } from "../../common/pages.js";
import type { RequestContext } from "../../core/identity/request-context.js";
import { type Attributes, CORE_SCHEMA, getAttribute, normalized, Projection, requireSmall } from "./attributes.js";
import { ScimError } from "./errors.js";
import { type Filter, matches, mentions, parseFilter } from "./filter.js";
import type { Step } from "./patch.js";

// What Users and Groups have in common.

export interface Row {
  id: string;
  createdAt: Date;
  updatedAt: Date;
}

/** One kind of resource, as the routes use it. */
export interface Endpoint<R extends Row = Row> {
  type: "User" | "Group";
  /** Rows in a stable order, among them all that match the filter. */
  candidates(request: RequestContext, filter: Filter | null, args: PageArgs): Promise<Page<R>>;
  /** `shows` says which attributes will be read, so that a costly one can be left out. */
  present(request: RequestContext, rows: R[], shows: (name: string) => boolean): Promise<Attributes[]>;
  get(request: RequestContext, id: string): Promise<R>;
  create(request: RequestContext, body: Attributes): Promise<R>;
  /** This and `patch` give null for a row that a Deny hides from the caller. */
  replace(request: RequestContext, id: string, body: Attributes): Promise<R | null>;
  patch(request: RequestContext, id: string, steps: Step[]): Promise<R | null>;
  remove(request: RequestContext, id: string): Promise<unknown>;
}

/** Set by the server, or of no use to it. */
const IGNORED = /^(id|meta|schemas|groups|members)$/i;

export function locationOf({ server }: RequestContext, path: string): string {
  return `${server.publicUrl}/scim/v2/${path}`;
}

export function resourceOf(
  request: RequestContext,
  type: Endpoint["type"],
  row: Row,
  attributes: Attributes,
): Attributes {
  const [created, lastModified] = [row.createdAt.toISOString(), row.updatedAt.toISOString()];
  return {
    schemas: [CORE_SCHEMA + type, ...Object.keys(attributes).filter((name) => /^urn:/i.test(name))],
    id: row.id,
    ...attributes,
    meta: { resourceType: type, created, lastModified, location: locationOf(request, `${type}s/${row.id}`) },
  };
}

/** The attributes to keep of a resource that a directory sent. `id` is that of the one that it replaces. */
export function attributesToKeep(sent: Attributes, id?: string): Attributes {
  const sentId = getAttribute(sent, "id") ?? id;
  if (id !== undefined && String(sentId).toLowerCase() !== id)
    throw new ScimError("mutability", "id: It cannot change.");
  const attributes = Object.fromEntries(Object.entries(sent).filter(([name]) => !IGNORED.test(name)));
  requireSmall(attributes);
  return normalized(attributes) as Attributes;
}

export function textIn(attributes: unknown, name: string): string | null {
  const value = getAttribute(attributes, name) ?? null;
  if (value === null || typeof value === "string") return value || null;
  throw new ScimError("invalidValue", `${name}: Give a string.`);
}

export function requiredTextIn(attributes: Attributes, name: string): string {
  const value = textIn(attributes, name);
  if (value === null) throw new ScimError("invalidValue", `${name}: This is required.`);
  return value;
}

export function listResponse(resources: object[], totalResults = resources.length, startIndex = 1): object {
  const schemas = ["urn:ietf:params:scim:api:messages:2.0:ListResponse"];
  return { schemas, totalResults, startIndex, itemsPerPage: resources.length, Resources: resources };
}

function wholeNumber(parameters: Attributes, name: string, otherwise: number, least: number, most: number): number {
  const given = getAttribute(parameters, name) ?? otherwise;
  if (!/^-?\d+$/.test(String(given))) throw new ScimError("invalidValue", `${name}: Give a whole number.`);
  return Math.min(Math.max(Number(given), least), most);
}

export async function list(request: RequestContext, endpoint: Endpoint, parameters: Attributes): Promise<object> {
  const startIndex = wholeNumber(parameters, "startIndex", 1, 1, 2 ** 31);
  const count = wholeNumber(parameters, "count", 100, 0, LIMITS.rowsInPage);
  const text = textIn(parameters, "filter");
  const filter = text === null ? null : parseFilter(text);
  let rows: Row[] = [];
  let total = 0;

  if (filter === null) {
    const page = await endpoint.candidates(request, null, { first: count, offset: startIndex - 1 });
    [rows, total] = await Promise.all([page.nodes(), page.totalCount()]);
  }
  for (let after: string | null = null; filter !== null; ) {
    const page: Page<Row> = await endpoint.candidates(request, filter, { first: LIMITS.rowsInPage, after });
    const candidates = await page.nodes();
    const resources = await endpoint.present(request, candidates, (name) => mentions(filter, name));
    for (const row of candidates.filter((_, index) => matches(filter, resources[index]))) {
      if (++total >= startIndex && rows.length < count) rows.push(row);
    }
    const { hasNextPage, endCursor } = await page.pageInfo();
    if (!hasNextPage) break;
    after = endCursor;
  }

  const projection = new Projection(parameters);
  const resources = await endpoint.present(request, rows, (name) => projection.shows(name));
  return listResponse(
    resources.map((resource) => projection.apply(resource)),
    total,
    startIndex,
  );
}
