import { randomUUID } from "node:crypto";
import type { WebSocket, WebsocketHandler } from "@fastify/websocket";
import type { FastifyRequest } from "fastify";
import {
  type ExecutionArgs,
  type ExecutionResult,
  type FormattedExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  parse,
} from "graphql";
import { CloseCode, makeServer, type Server } from "graphql-ws";
import { ApiError, limitExceeded } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import type { ServerContext } from "../../core/server-context.js";
import { type IdentityHeaders, originOf, requestContextOf } from "../request.js";
import { cookieTokenOf } from "../session-cookie.js";
import type { Execute } from "./apollo.js";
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

/** Browsers cannot set a WebSocket's headers, so they may come with the first message, also under `headers`. */
function headersOf(request: FastifyRequest, params: Readonly<Record<string, unknown>> = {}): IdentityHeaders {
  // An empty role is kept, and refused: dropping it would act in the caller's own account.
  const given = [...Object.entries(Object(params.headers)), ...Object.entries(params)].filter(
    ([name, value]) => value || name.toLowerCase() === "tenantry-role",
  );
  return { ...request.headers, ...Object.fromEntries(given.map(([name, value]) => [name.toLowerCase(), value])) };
}

/** graphql-ws wants a document to run. Apollo has run the real one by then. */
const PLACEHOLDER = parse("{ __typename }");

interface Answered {
  requestId: string;
  /** One result with its errors formatted, or a subscription's stream of results that have yet to be. */
  result: FormattedExecutionResult | AsyncIterable<ExecutionResult>;
}

/** graphql-ws takes only instances of GraphQLError for a refusal, and sends their JSON. */
function refusedWith(errors: readonly GraphQLFormattedError[]): GraphQLError[] {
  return errors.map((error) => Object.assign(new GraphQLError(error.message), { toJSON: () => error }));
}

function protocolServer(
  schema: GraphQLSchema,
  execute: Execute,
  server: ServerContext,
  report: ReportErrors,
): Server<Connection> {
  const answerOf = (args: ExecutionArgs) => args.contextValue as Answered;
  return makeServer({
    async onSubscribe({ connectionParams, extra: connection, subscriptions }, _id, payload) {
      const { request } = connection;
      const requestId = randomUUID();
      connection.operations = subscriptions;
      const isCrowded = Object.keys(subscriptions).length > OPERATIONS_AT_ONCE;
      if (connection.isClosing || isCrowded) {
        return refusedWith(report([isCrowded ? tooManyOperations() : stopping()], requestId));
      }

      const origin = { ...originOf(request), requestId };
      const headers = headersOf(request, connectionParams);
      let stream: AsyncIterable<ExecutionResult> | undefined;
      const { body } = await execute(
        {
          query: payload.query,
          operationName: payload.operationName ?? undefined,
          variables: payload.variables ?? undefined,
        },
        {
          request: requestContextOf(server, origin, headers, cookieTokenOf(server, request)),
          onStream(results) {
            stream = results;
          },
        },
      );
      const result: FormattedExecutionResult = body.kind === "single" ? body.singleResult : {};
      // The protocol has a message of its own for an operation that never began.
      if (result.data === undefined && result.errors?.every(({ path }) => !path)) return refusedWith(result.errors);
      return { schema, document: PLACEHOLDER, contextValue: { requestId, result: stream ?? result } };
    },
    execute: (args) => answerOf(args).result as ExecutionResult,
    onNext(_context, _id, _payload, args, { data, errors }) {
      const { requestId, result } = answerOf(args);
      if (!(Symbol.asyncIterator in result)) return result;
      return { ...(data !== undefined && { data }), ...(errors && { errors: report(errors, requestId) }) };
    },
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

/** A reason may quote the client, and a close frame holds only 123 bytes of it. */
function closeReason(reason = ""): string {
  return reason.slice(0, new TextEncoder().encodeInto(reason, new Uint8Array(123)).read);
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
export function serveWebsockets(
  schema: GraphQLSchema,
  execute: Execute,
  server: ServerContext,
  report: ReportErrors,
): Websockets {
  const protocol = protocolServer(schema, execute, server, report);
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
        close: (code, reason) => socket.close(code, closeReason(reason)),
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
