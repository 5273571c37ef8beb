import { createClient } from "graphql-ws";
import { WebSocket } from "ws";
import { Client } from "./client.js";

export const socketUrl = (url: string) => url.replace(/^http/, "ws");

/** A graphql-ws client with this client's credential. It connects while it has an operation, and never retries. */
export function socketOf({ url, token, headers }: Client) {
  const connectionParams = { ...(token && { authorization: `Bearer ${token}` }), ...headers };
  return createClient({ url: socketUrl(url), webSocketImpl: WebSocket, connectionParams, retryAttempts: 0 });
}

/** Calls the API like its parent class, but over a WebSocket. A closed connection's code is the status. */
class SocketClient extends Client {
  override async send(query: string, variables: object = {}) {
    const answer = { data: undefined, errors: undefined, status: 200, headers: new Headers() };
    try {
      for await (const result of socketOf(this).iterate({ query, variables: { ...variables } })) {
        Object.assign(answer, result);
      }
    } catch (thrown) {
      Object.assign(answer, Array.isArray(thrown) ? { errors: thrown } : { status: (thrown as CloseEvent).code });
    }
    return answer as Awaited<ReturnType<Client["send"]>>;
  }
}

export const TRANSPORTS = [
  { transport: "HTTP", over: (client: Client) => client },
  { transport: "WebSocket", over: ({ url, token, headers }: Client): Client => new SocketClient(url, token, headers) },
];

interface Answer {
  errors?: readonly { extensions?: Record<string, unknown> }[] | undefined;
}

/** Each error as `CODE` or `CODE/REASON`. */
export function codesOf({ errors = [] }: Answer) {
  return errors.map(({ extensions }) => [extensions?.code, extensions?.reason].filter(Boolean).join("/"));
}

/** "OK", or the kinds of error in the answer. */
export const outcomeOf = (answer: Answer) => [...new Set(codesOf(answer))].join(" ") || "OK";
