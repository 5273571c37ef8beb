import { randomUUID } from "node:crypto";
import type { ApolloServer } from "@apollo/server";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import cors from "@fastify/cors";
import websocket from "@fastify/websocket";
import { sql } from "drizzle-orm";
import { type FastifyError, type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from "fastify";
import type { GraphQLSchema } from "graphql";
import type { Services } from "../access/services.js";
import { ApiError, limitExceeded } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import type { RequestContext } from "../graphql/enforce.js";
import { startApollo } from "./apollo.js";
import { createMetrics, type Metrics } from "./metrics.js";
import { playgroundPage, registerPlayground } from "./playground.js";
import { errorReporter, type ReportErrors } from "./report-errors.js";
import type { Settings } from "./settings.js";
import { originOf, visitOf } from "./visits.js";
import { websocketHandler } from "./websocket.js";

/** Fastify's own messages can quote the body, so they are replaced. */
function refusalOf(error: FastifyError): unknown {
  if (error.statusCode === 413) return limitExceeded("REQUEST_SIZE", "A request takes at most 2 MiB. Split it.");
  if ((error.statusCode ?? 500) >= 500) return error;
  const message = 'Send a JSON object with a "query", as Content-Type: application/json.';
  return new ApiError("BAD_USER_INPUT", message, { reason: "BAD_REQUEST" });
}

function isBrowserVisit({ headers, query }: FastifyRequest): boolean {
  return Boolean(headers.accept?.includes("text/html")) && !Object.hasOwn(query as object, "query");
}

function graphqlHandler(
  apollo: ApolloServer<RequestContext>,
  services: Services,
  metrics: Metrics,
  report: ReportErrors,
) {
  const reachedApollo = fastifyApolloHandler(apollo, {
    context: async (request) => ({ visit: visitOf(services, originOf(request), request.headers.authorization) }),
  }) as (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

  return async (request: FastifyRequest, reply: FastifyReply) => {
    const start = performance.now();
    reply.header("x-request-id", request.id).header("cache-control", "no-store");
    const body = await reachedApollo(request, reply);
    const ms = performance.now() - start;
    metrics.observeRequest(ms / 1000);
    services.log.debug({ requestId: request.id, status: reply.statusCode, ms }, "Request answered");
    if (reply.statusCode < 400 || typeof body !== "string" || body.includes(request.id)) return body;
    // Apollo refused it before any plugin ran, so its error has no request id yet.
    const [{ message, extensions }] = JSON.parse(body).errors;
    return JSON.stringify({
      errors: report([new ApiError(extensions.code, message, { reason: extensions.reason })], request.id),
    });
  };
}

function addProbes(app: FastifyInstance, services: Services, metrics: Metrics): void {
  app.get("/healthz", async () => ({ status: "ok" }));
  app.get("/readyz", (_request, reply) =>
    services.database.quick.execute(sql`select from accounts limit 0`).then(
      () => reply.send({ status: "ok" }),
      () => reply.code(503).send({ status: "unavailable", message: "The database does not answer." }),
    ),
  );
  app.get("/metrics", async (_request, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
  );
}

export async function createApp(
  schema: GraphQLSchema,
  services: Services,
  settings: Settings,
): Promise<FastifyInstance> {
  const metrics = createMetrics(services);
  const report = errorReporter(services.log, metrics);
  const apollo = await startApollo(schema, services.log, report);
  const { trustProxy, corsOrigins } = settings;
  const app = fastify({
    bodyLimit: LIMITS.requestBytes,
    requestTimeout: 60_000,
    genReqId: () => randomUUID(),
    trustProxy: typeof trustProxy === "number" ? (_address, hop) => hop < trustProxy : trustProxy,
    // Requests that arrive on an open connection during shutdown are still answered.
    return503OnClosing: false,
    // Bodies only ever become GraphQL variables. A policy or context with such a key gets its own, better error.
    onProtoPoisoning: "ignore",
    onConstructorPoisoning: "ignore",
  });
  app.addHook("onClose", () => apollo.stop());
  app.setErrorHandler((error: FastifyError, request, reply) =>
    reply.code(error.statusCode ?? 500).send({ errors: report([refusalOf(error)], request.id) }),
  );
  if (corsOrigins.length > 0) {
    await app.register(cors, { origin: corsOrigins, exposedHeaders: ["x-request-id", "retry-after"], maxAge: 600 });
  }

  const handler = graphqlHandler(apollo, services, metrics, report);
  app.post("/graphql", handler);
  // In a scope of its own, so that the plugin's hooks do not run for every POST.
  await app.register(async (scope) => {
    await scope.register(websocket, { options: { maxPayload: LIMITS.requestBytes } });
    scope.route({
      method: "GET",
      url: "/graphql",
      handler: (request, reply) => (isBrowserVisit(request) ? playgroundPage(reply) : handler(request, reply)),
      wsHandler: websocketHandler(schema, services, report),
    });
  });
  app.get("/", (_request, reply) => reply.redirect("/graphql"));
  addProbes(app, services, metrics);
  await registerPlayground(app);
  return app;
}
