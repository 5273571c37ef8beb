import type { ApolloServer, GraphQLRequest } from "@apollo/server";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import type { FastifyReply, FastifyRequest } from "fastify";
import { ApiError } from "../../common/errors.js";
import type { ServerContext } from "../../core/server-context.js";
import { originOf, requestContextOf } from "../request.js";
import type { GraphqlContext } from "./enforce.js";
import type { ReportErrors } from "./report-errors.js";

type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

const JSON_TYPE = "application/json; charset=utf-8";

/** What Apollo's negotiation gives for the Accept headers that most clients, and our SDK, send. */
const RESPONSE_TYPES = new Map([
  [undefined, JSON_TYPE],
  ["*/*", JSON_TYPE],
  ["application/json", JSON_TYPE],
  ["application/graphql-response+json, application/json", "application/graphql-response+json; charset=utf-8"],
]);

/** The operation of a well-formed JSON POST, which leaves Apollo's HTTP layer nothing to refuse. Otherwise null. */
function plainOperationOf({ method, headers, body }: FastifyRequest): GraphQLRequest | null {
  if (method !== "POST" || headers["content-type"] !== "application/json") return null;
  if (!/^[\w.-]+(:\d+)?$/.test(headers.host ?? "")) return null;
  const { query, variables, operationName, extensions } = Object(body) as Record<string, unknown>;
  const isPlain =
    typeof query === "string" &&
    extensions === undefined &&
    (variables === undefined || (typeof variables === "object" && variables !== null && !Array.isArray(variables))) &&
    (operationName === undefined || typeof operationName === "string");
  return isPlain ? { query, variables, operationName } : null;
}

/** Every request runs through Apollo Server. The commonest kind skips its HTTP layer, a sixth of a check's time. */
export function graphqlHandler(
  apollo: ApolloServer<GraphqlContext>,
  server: ServerContext,
  observeSeconds: (seconds: number) => void,
  report: ReportErrors,
): Handler {
  const contextOf = (request: FastifyRequest): GraphqlContext => ({
    request: requestContextOf(server, originOf(request), request.headers.authorization),
  });
  const httpLayer = fastifyApolloHandler(apollo, { context: async (request) => contextOf(request) }) as Handler;

  async function answerPlain(request: FastifyRequest, reply: FastifyReply, operation: GraphQLRequest): Promise<string> {
    const { body, http } = await apollo.executeOperation(operation, { contextValue: contextOf(request) });
    for (const [name, value] of http.headers) reply.header(name, value);
    reply.code(http.status ?? 200);
    return JSON.stringify(body.kind === "single" ? body.singleResult : {});
  }

  async function answerAny(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const body = await httpLayer(request, reply);
    if (reply.statusCode < 400 || typeof body !== "string" || body.includes(request.id)) return body;
    // Apollo refused it before any plugin ran, so its error has no request id yet.
    const [{ message, extensions }] = JSON.parse(body).errors;
    const error = new ApiError(extensions.code, message, { reason: extensions.reason });
    return JSON.stringify({ errors: report([error], request.id) });
  }

  return async (request, reply) => {
    const start = performance.now();
    reply.header("x-request-id", request.id).header("cache-control", "no-store");
    const type = RESPONSE_TYPES.get(request.headers.accept);
    const operation = type && plainOperationOf(request);
    const body = await (operation ? answerPlain(request, reply.type(type), operation) : answerAny(request, reply));
    const ms = performance.now() - start;
    observeSeconds(ms / 1000);
    server.log.debug({ requestId: request.id, status: reply.statusCode, ms }, "Request answered");
    return body;
  };
}
