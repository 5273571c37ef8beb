import { randomUUID } from "node:crypto";
import type { WebSocket, WebsocketHandler } from "@fastify/websocket";
import type { FastifyRequest } from "fastify";
import { type ExecutionArgs, GraphQLError, type GraphQLSchema, getOperationAST, parse } from "graphql";
import { CloseCode, makeServer, type Server, type SubscribePayload } from "graphql-ws";
import { ApiError, limitExceeded } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import type { ServerContext } from "../../core/server-context.js";
import { originOf, requestContextOf } from "../request.js";
import type { GraphqlContext } from "./enforce.js";
import { runOperation, startSubscription } from "./executor.js";
import { MAX_TOKENS } from "./limits/document-limits.js";
import { asGraphqlError } from "./limits/response-size.js";
import type { ReportErrors } from "./report-errors.js";

const OPERATIONS_AT_ONCE = 100;
const PING_MS = 12_000;
const DRAIN_CHECK_MS = 50;
const MAX_UNREAD_BYTES = 2 * LIMITS.responseBytes;

interface Connection {
  request: FastifyRequest;
  /** graphql-ws's own record, in which null stands for an operation that has yet to answer. */
  operations: Readonly<Record<string, unknown>>;
  isClosing: boolean;
}

export interface Websockets {
  handler: WebsocketHandler;
  /** Refuses further operations, and closes each connection once its queries and mutations have answered. */
  drain(mostMs: number): void;
}

function stopping(): Error {
  return new ApiError("UNAVAILABLE", "The server is stopping, and did not run this. Connect again.");
}

function tooManyOperations(): Error {
  return limitExceeded("OPERATIONS", `One connection runs at most ${OPERATIONS_AT_ONCE} operations at once.`);
}

/** Its errors carry the codes that Apollo gives the same faults over HTTP. */
function readDocument({ query, operationName }: SubscribePayload): ExecutionArgs["document"] {
  let code = "GRAPHQL_PARSE_FAILED";
  try {
    const document = parse(query, { maxTokens: MAX_TOKENS });
    if (getOperationAST(document, operationName)) return document;
    code = "OPERATION_RESOLUTION_FAILURE";
    throw new GraphQLError('Send one operation, or name one of several in "operationName".');
  } catch (error) {
    if (error instanceof GraphQLError) error.extensions.code = code;
    throw error;
  }
}

function protocolServer(schema: GraphQLSchema, server: ServerContext, report: ReportErrors): Server<Connection> {
  const contextOf = (args: ExecutionArgs) => args.contextValue as GraphqlContext;
  const operationOf = (args: ExecutionArgs) => ({ ...args, variables: args.variableValues });
  return makeServer({
    onSubscribe({ connectionParams, extra: connection, subscriptions }, _id, payload) {
      const { request } = connection;
      connection.operations = subscriptions;
      try {
        if (connection.isClosing) throw stopping();
        if (Object.keys(subscriptions).length > OPERATIONS_AT_ONCE) throw tooManyOperations();
        const document = readDocument(payload);
        // Browsers cannot set a WebSocket's headers, so the token may come with the first message instead.
        const authorization =
          connectionParams?.authorization ?? connectionParams?.Authorization ?? request.headers.authorization;
        const context = requestContextOf(server, { ...originOf(request), requestId: randomUUID() }, authorization);
        const { operationName, variables } = payload;
        return { schema, document, operationName, variableValues: variables, contextValue: { request: context } };
      } catch (thrown) {
        return [asGraphqlError(thrown as Error)];
      }
    },
    execute: (args) => runOperation(schema, operationOf(args), contextOf(args)),
    subscribe: (args) => startSubscription(schema, operationOf(args), contextOf(args)),
    onError: (_context, _id, _payload, errors) => report(errors, randomUUID()),
    onNext: (_context, _id, _payload, args, { data, errors }) => ({
      ...(data !== undefined && { data }),
      ...(errors && { errors: report(errors, contextOf(args).request.origin.requestId) }),
    }),
  });
}

/** Ends a connection whose other side has gone without a word. */
function keepAlive(socket: WebSocket): void {
  let answered = true;
  const timer = setInterval(() => {
    if (!answered) return socket.terminate();
    answered = false;
    socket.ping();
  }, PING_MS);
  socket.on("close", () => clearInterval(timer));
  socket.on("pong", () => {
    answered = true;
  });
}

function send(socket: WebSocket, message: string): Promise<void> {
  if (socket.bufferedAmount > MAX_UNREAD_BYTES) socket.terminate();
  // A failed write closes the socket, which ends its operations.
  return new Promise((resolve) => socket.send(Buffer.from(message), { binary: false }, () => resolve()));
}

function closeOnceAnswered(socket: WebSocket, connection: Connection, mostMs: number): void {
  connection.isClosing = true;
  const deadline = performance.now() + mostMs;
  const timer = setInterval(() => {
    const isBusy = Object.values(connection.operations).includes(null);
    if (!isBusy || performance.now() > deadline) socket.close(1001, "The server is stopping.");
  }, DRAIN_CHECK_MS);
  socket.once("close", () => clearInterval(timer));
}

/**
 * graphql-ws, with the same guards, limits and errors as HTTP. Each operation is authenticated on its own.
 * The library's own adapter is not used: it prints errors past our log, and tells clients their messages.
 */
export function serveWebsockets(schema: GraphQLSchema, server: ServerContext, report: ReportErrors): Websockets {
  const protocol = protocolServer(schema, server, report);
  const connections = new Map<WebSocket, Connection>();
  const handler: WebsocketHandler = (socket, request) => {
    const connection: Connection = { request, operations: {}, isClosing: false };
    connections.set(socket, connection);
    const fail = (error: unknown) => {
      report([error], request.id);
      socket.close(CloseCode.InternalServerError, `Internal server error, requestId ${request.id}`);
    };
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send: (message) => send(socket, message),
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) => socket.on("message", (message) => handle(String(message)).catch(fail)),
      },
      connection,
    );
    socket.once("close", () => connections.delete(socket));
    socket.once("close", (code, reason) => closed(code, String(reason)).catch(fail));
    keepAlive(socket);
  };
  const drain = (mostMs: number) => {
    for (const [socket, connection] of connections) closeOnceAnswered(socket, connection, mostMs);
  };
  return { handler, drain };
}
