import { randomUUID } from "node:crypto";
import cors from "@fastify/cors";
import websocket from "@fastify/websocket";
import { sql } from "drizzle-orm";
import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from "fastify";
import type { GraphQLSchema } from "graphql";
import { handleProtocols } from "graphql-ws";
import { addAuthzen } from "../api/authzen/routes.js";
import { startApollo } from "../api/graphql/apollo.js";
import { errorReporter } from "../api/graphql/report-errors.js";
import { graphqlHandler } from "../api/graphql/route.js";
import { serveWebsockets } from "../api/graphql/websocket.js";
import { addScim } from "../api/scim/routes.js";
import { ssoRoutes } from "../api/sso/routes.js";
import { LIMITS } from "../common/limits.js";
import type { ServerContext } from "../core/server-context.js";
import type { AsWorker } from "./cluster/worker.js";
import { registerConsole } from "./console.js";
import { largeRequests } from "./large-requests.js";
import { createMetrics, type Metrics } from "./metrics.js";
import { playgroundPage, registerPlayground } from "./playground.js";
import { addRefusals, badRequest, refusalOf, refuser, tooLong } from "./refusals.js";
import type { Settings } from "./settings.js";
import { requireKnownOrigin, UPGRADE_OPTIONS, websocketUpgrades } from "./upgrades.js";

const DRAIN_MS = 25_000;

function isBrowserVisit({ headers, query }: FastifyRequest): boolean {
  return Boolean(headers.accept?.includes("text/html")) && !Object.hasOwn(query as object, "query");
}

type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

function timed(handler: Handler, { log }: ServerContext, metrics: Metrics): Handler {
  return async (request, reply) => {
    const start = performance.now();
    const body = await handler(request, reply);
    const ms = performance.now() - start;
    metrics.observeRequest(ms / 1000);
    log.debug({ requestId: request.id, status: reply.statusCode, ms }, "Request answered");
    return body;
  };
}

function addProbes(app: FastifyInstance, server: ServerContext, { registry }: Metrics, worker?: AsWorker): void {
  const readMetrics = worker?.shareMetrics(registry) ?? (() => registry.metrics());
  app.get("/healthz", async () => ({ status: "ok" }));
  app.get("/readyz", (_request, reply) =>
    server.database.authPool.execute(sql`select from accounts limit 0`).then(
      () => reply.send({ status: "ok" }),
      () => reply.code(503).send({ status: "unavailable", message: "The database does not answer." }),
    ),
  );
  app.get("/metrics", async (_request, reply) => reply.type(registry.contentType).send(await readMetrics()));
}

export async function createApp(
  schema: GraphQLSchema,
  server: ServerContext,
  settings: Settings,
  worker?: AsWorker,
): Promise<FastifyInstance> {
  const metrics = createMetrics(server);
  const report = errorReporter(server.log, metrics.countError);
  const apollo = await startApollo(schema, server.log, report);
  const { trustProxy, corsOrigins } = settings;
  const refuse = refuser(report);
  const app = fastify({
    frameworkErrors: (error, _request, reply) => refuse(reply, ...refusalOf(error)),
    http: UPGRADE_OPTIONS,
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
  addRefusals(app, refuse);
  if (corsOrigins.length > 0) {
    await app.register(cors, { origin: corsOrigins, exposedHeaders: ["x-request-id", "retry-after"], maxAge: 600 });
  }

  const handler = timed(graphqlHandler(apollo.execute, server, corsOrigins), server, metrics);
  app.post("/graphql", largeRequests(server, handler));
  const websockets = serveWebsockets(schema, apollo.execute, server, report);
  // In a scope of its own, so that the plugin's hooks do not run for every POST.
  await app.register(async (scope) => {
    await scope.register(websocket, {
      options: { server: websocketUpgrades(app.server), maxPayload: LIMITS.requestBytes, handleProtocols },
      // The default cuts operations short, and gives no code by which clients could tell a shutdown from a fault.
      preClose: async () => {
        websockets.drain(DRAIN_MS);
        scope.websocketServer.close();
      },
      // ws has begun to close with the fitting code by now. The default would cut that short.
      errorHandler: ({ code }: NodeJS.ErrnoException, _socket, request) =>
        report([code?.includes("LENGTH") ? tooLong() : badRequest("The WebSocket frame is malformed.")], request.id),
    });
    scope.route({
      method: "GET",
      url: "/graphql",
      onRequest: async (request) => {
        if (request.ws) requireKnownOrigin(server, request, corsOrigins);
      },
      handler: (request, reply) => (isBrowserVisit(request) ? playgroundPage(reply) : handler(request, reply)),
      wsHandler: websockets.handler,
    });
  });
  await app.register(async (scope) => addAuthzen(scope, server, report));
  await app.register(async (scope) => addScim(scope, server, report));
  addProbes(app, server, metrics, worker);
  await app.register(ssoRoutes(server, report));
  await registerPlayground(app);
  await registerConsole(app);
  return app;
}

/** Stops listening, and finishes the requests in flight. */
export async function drain(app: FastifyInstance): Promise<void> {
  // A kept-alive connection that was busy when closing began would otherwise stay open until its time-out.
  const closeIdle = setInterval(() => app.server.closeIdleConnections(), 50);
  const giveUp = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
  await app.close();
  clearInterval(closeIdle);
  clearTimeout(giveUp);
}
