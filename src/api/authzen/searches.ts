import { hash } from "node:crypto";
import { ApiError, badInput } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { type Page, type PageArgs, pageInMemory } from "../../common/pages.js";
import type { RequestContext } from "../../core/identity/request-context.js";
import { requireSignedIn } from "../../core/identity/second-factor.js";
import { runOperation } from "../../core/runner.js";
import { checkMany, whoCan } from "../../modules/decisions/operations.js";
import { listResources } from "../../modules/resources/operations.js";
import { ACTION_SEARCH, type PageRequest, RESOURCE_SEARCH, read, SUBJECT_SEARCH } from "./requests.js";
import { actionOf, contextOf, detailsOf, requireSubjectType, resourceOf, typeOf, userIdOf } from "./translate.js";

interface Results {
  page: { next_token: string; count: number };
  results: object[];
}

interface Search<Query, Row> {
  page: PageRequest;
  /** The request in our own terms. A page token is good only for the same one. */
  translate(): Query;
  find(query: Query, args: PageArgs): Promise<Page<Row>>;
  present(row: Row): object;
}

function badToken(): ApiError {
  return badInput("page.token", "Pass the next_token of the page before, and leave the rest of the request as it was.");
}

async function findPage<Query, Row>(request: RequestContext, search: Search<Query, Row>): Promise<Results> {
  await requireSignedIn(request);
  try {
    const query = search.translate();
    const suffix = `.${hash("sha256", JSON.stringify(query), "base64url").slice(0, 12)}`;
    const token = search.page?.token || search.page?.next_token || suffix;
    if (!token.endsWith(suffix)) throw badToken();
    const after = token.slice(0, -suffix.length) || null;
    const first = Math.min(search.page?.limit ?? Infinity, LIMITS.rowsInPage);

    const page = await search.find(query, { first, after });
    const [rows, { hasNextPage, endCursor }] = await Promise.all([page.nodes(), page.pageInfo()]);
    const next_token = hasNextPage ? `${endCursor ?? after ?? ""}${suffix}` : "";
    return { page: { next_token, count: rows.length }, results: rows.map(search.present) };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    // The standard wants no results, and no error, for an unknown type or id.
    if (error.code === "NOT_FOUND") return { page: { next_token: "", count: 0 }, results: [] };
    throw error.message.startsWith("after:") ? badToken() : error;
  }
}

export function searchSubjects(request: RequestContext, body: unknown): Promise<Results> {
  const asked = read(SUBJECT_SEARCH, body);
  const { type } = asked.subject;
  return findPage(request, {
    page: asked.page,
    translate() {
      const resource = resourceOf(request.server.catalog, asked.resource);
      const input = { action: actionOf(resource.type, asked.action.name), resource, context: contextOf(asked) };
      return { input, hasExternalId: requireSubjectType(type) === "user" };
    },
    find: (query, args) => runOperation(request, whoCan, { ...query, ...args }),
    present: (user) => ({ type, id: type === "user" ? user.externalId : user.id }),
  });
}

export function searchResources(request: RequestContext, body: unknown): Promise<Results> {
  const asked = read(RESOURCE_SEARCH, body);
  return findPage(request, {
    page: asked.page,
    translate() {
      const type = typeOf(request.server.catalog, asked.resource.type);
      const action = actionOf(type, asked.action.name);
      return { ...detailsOf(asked.resource), type, action, userId: userIdOf(asked.subject), context: contextOf(asked) };
    },
    find: (filter, args) => runOperation(request, listResources, { filter, ...args }),
    present: ({ id }) => ({ type: asked.resource.type, id }),
  });
}

export function searchActions(request: RequestContext, body: unknown): Promise<Results> {
  const asked = read(ACTION_SEARCH, body);
  const { catalog } = request.server;
  return findPage(request, {
    page: asked.page,
    translate: () => ({
      userId: userIdOf(asked.subject),
      resource: resourceOf(catalog, asked.resource),
      context: contextOf(asked),
    }),
    async find(query, args) {
      const prefix = `${query.resource.type}:`.toLowerCase();
      const actions = catalog.actions.filter((action) => action.toLowerCase().startsWith(prefix));
      const answers = await runOperation(request, checkMany, {
        inputs: actions.map((action) => ({ ...query, action })),
      });
      if (answers[0]?.reason === "INVALID_INPUT") throw new ApiError("BAD_USER_INPUT", answers[0].message ?? "");
      const names = actions.filter((_, index) => answers[index]?.allowed).map((action) => action.slice(prefix.length));
      const rows = names.map((name) => ({ node: name, position: [name, ""] as const }));
      return pageInMemory(rows, args, { field: "NAME", direction: "ASC" });
    },
    present: (name) => ({ name }),
  });
}
