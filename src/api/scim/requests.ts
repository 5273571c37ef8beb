import { ApiError, notFound } from "../../common/errors.js";
import { isUuid } from "../../common/ids.js";
import type { RequestContext } from "../../core/identity/request-context.js";
import { requireSignedIn } from "../../core/identity/second-factor.js";
import { type Attributes, Projection, readBody, sameName } from "./attributes.js";
import { configuration, definitions } from "./discovery.js";
import { GROUPS } from "./groups.js";
import { readPatch } from "./patch.js";
import { type Endpoint, list, listResponse, locationOf, type Row } from "./resources.js";
import { USERS } from "./users.js";

export interface ScimRequest {
  method: string;
  /** What follows /scim/v2/. */
  path: string;
  query: Attributes;
  body: unknown;
}

export interface ScimResponse {
  status: number;
  body?: object;
  location?: string;
}

const ENDPOINTS: Record<string, Endpoint> = { users: USERS, groups: GROUPS };

function notAllowed(methods: string): Error {
  return Object.assign(new ApiError("BAD_USER_INPUT", `Use ${methods} at this address.`), { statusCode: 405 });
}

function describe(request: RequestContext, name: string, id: string | undefined): object | undefined {
  if (sameName(name, "ServiceProviderConfig")) return id === undefined ? configuration(request) : undefined;
  const type = (["Schema", "ResourceType"] as const).find((one) => sameName(`${one}s`, name));
  const all = type && definitions(request, type);
  return all && (id === undefined ? listResponse(all) : all.find((one) => sameName(one.id, id)));
}

async function answerAbout(
  request: RequestContext,
  endpoint: Endpoint,
  id: string | undefined,
  { method, query, body }: ScimRequest,
): Promise<ScimResponse> {
  const projection = new Projection(query);
  const showing = async (row: Row | null): Promise<ScimResponse> => {
    if (!row) return { status: 204 };
    const [resource = {}] = await endpoint
      .present(request, [row], (name) => projection.shows(name))
      .catch((error: unknown) => {
        // The change has been made, so a caller who may not list members must not be told that it was refused.
        if (method === "GET" || !(error instanceof ApiError) || error.code !== "FORBIDDEN") throw error;
        return endpoint.present(request, [row], () => false);
      });
    return { status: 200, body: projection.apply(resource) };
  };

  if (id === undefined) {
    if (method === "GET") return { status: 200, body: await list(request, endpoint, query) };
    if (method !== "POST") throw notAllowed("GET or POST");
    const row = await endpoint.create(request, readBody(body));
    return { ...(await showing(row)), status: 201, location: locationOf(request, `${endpoint.type}s/${row.id}`) };
  }
  if (id === ".search" && method === "POST")
    return { status: 200, body: await list(request, endpoint, readBody(body)) };
  if (!isUuid(id.toLowerCase())) throw notFound(endpoint.type.toLowerCase());

  if (method === "GET") return showing(await endpoint.get(request, id));
  if (method === "PUT") return showing(await endpoint.replace(request, id, readBody(body)));
  if (method === "PATCH") {
    const row = await endpoint.patch(request, id, readPatch(readBody(body)));
    // With all its members in the answer, a change of one would take as long as the group is large.
    return endpoint === GROUPS && !projection.isGiven ? { status: 204 } : showing(row);
  }
  if (method !== "DELETE") throw notAllowed("GET, PUT, PATCH or DELETE");
  await endpoint.remove(request, id);
  return { status: 204 };
}

export async function answer(request: RequestContext, asked: ScimRequest): Promise<ScimResponse> {
  await requireSignedIn(request);
  const [name = "", id, ...rest] = asked.path.split("/").filter(Boolean);
  const isEndpoint = rest.length === 0 && Object.hasOwn(ENDPOINTS, name.toLowerCase());
  if (isEndpoint) return answerAbout(request, ENDPOINTS[name.toLowerCase()] as Endpoint, id, asked);

  const body = rest.length === 0 && describe(request, name, id);
  if (!body)
    throw new ApiError("NOT_FOUND", "SCIM has Users, Groups, ServiceProviderConfig, ResourceTypes and Schemas here.");
  if (asked.method !== "GET") throw notAllowed("GET");
  return { status: 200, body };
}
