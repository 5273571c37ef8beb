import { randomUUID } from "node:crypto";
import cors from "@fastify/cors";
import websocket from "@fastify/websocket";
import { sql } from "drizzle-orm";
import { type FastifyError, type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from "fastify";
import type { GraphQLSchema } from "graphql";
import { handleProtocols } from "graphql-ws";
import type { Services } from "../access/services.js";
import { ApiError, limitExceeded } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { startApollo } from "./apollo.js";
import { graphqlHandler } from "./graphql-route.js";
import { createMetrics, type Metrics } from "./metrics.js";
import { playgroundPage, registerPlayground } from "./playground.js";
import { errorReporter, type ReportErrors } from "./report-errors.js";
import type { Settings } from "./settings.js";
import { requireKnownOrigin, websocketUpgrades } from "./upgrades.js";
import { websocketHandler } from "./websocket.js";

const HOW_TO_ASK = 'POST a JSON object with a "query" to /graphql, as Content-Type: application/json.';

function badRequest(message: string): ApiError {
  return new ApiError("BAD_USER_INPUT", message, { reason: "BAD_REQUEST" });
}

function tooLong(): ApiError {
  return limitExceeded("REQUEST_SIZE", "A request takes at most 2 MiB. Split it.");
}

/** Fastify's own messages can quote the body or the address, so they are replaced. */
function refusalOf(error: FastifyError): [status: number, error: unknown] {
  // Apollo's adapter makes a URL of the Host header.
  if (error.code === "ERR_INVALID_URL") return [400, badRequest("The Host header is malformed.")];
  const status = error.statusCode ?? 500;
  if (status >= 500 || error instanceof ApiError) return [status, error];
  return [status, status === 413 ? tooLong() : badRequest(HOW_TO_ASK)];
}

type Refuse = (reply: FastifyReply, status: number, error: unknown) => FastifyReply;

function refuser(report: ReportErrors): Refuse {
  return (reply, status, error) => {
    const { id } = reply.request;
    reply.code(status).header("x-request-id", id);
    return reply.send({ errors: report([error], id) });
  };
}

function addRefusals(app: FastifyInstance, refuse: Refuse): void {
  app.setErrorHandler((error: FastifyError, _request, reply) => refuse(reply, ...refusalOf(error)));
  app.setNotFoundHandler(({ url }, reply) =>
    url.split("?")[0] === "/graphql"
      ? refuse(reply.header("allow", "GET, POST"), 405, badRequest(HOW_TO_ASK))
      : refuse(reply, 404, new ApiError("NOT_FOUND", `Nothing is served at this path. ${HOW_TO_ASK}`)),
  );
}

function isBrowserVisit({ headers, query }: FastifyRequest): boolean {
  return Boolean(headers.accept?.includes("text/html")) && !Object.hasOwn(query as object, "query");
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
  const refuse = refuser(report);
  const app = fastify({
    frameworkErrors: (error, _request, reply) => refuse(reply, ...refusalOf(error)),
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

  const handler = graphqlHandler(apollo, services, metrics, report);
  app.post("/graphql", handler);
  // In a scope of its own, so that the plugin's hooks do not run for every POST.
  await app.register(async (scope) => {
    await scope.register(websocket, {
      options: { server: websocketUpgrades(app.server), maxPayload: LIMITS.requestBytes, handleProtocols },
      // The default gives no code, so clients could not tell a shutdown from a fault.
      preClose: async () => {
        for (const client of scope.websocketServer.clients) client.close(1001, "The server is stopping.");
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
        if (request.ws) requireKnownOrigin(request, corsOrigins);
      },
      handler: (request, reply) => (isBrowserVisit(request) ? playgroundPage(reply) : handler(request, reply)),
      wsHandler: websocketHandler(schema, services, report),
    });
  });
  app.get("/", (_request, reply) => reply.redirect("/graphql"));
  addProbes(app, services, metrics);
  await registerPlayground(app);
  return app;
}
