import { badInput, errorOfResult, type TenantryError } from "./errors.js";
import { type Data, networkError, parseJson, timeoutError } from "./http.js";
import { authorization, type Settings } from "./options.js";
import { onAbort } from "./waiting.js";

export interface Listener {
  data(data: Data): void;
  pong?(): void;
  /** Called once, however the subscription ends. Without an error, the server completed it. */
  end(error?: unknown): void;
}

export interface Subscription {
  /** Asks the server for a pong. It may be called once the first data has come. */
  ping(): void;
}

export interface Payload {
  query: string;
  variables?: Data;
}

/** Runs one subscription on a connection of its own, in the graphql-transport-ws protocol, until the signal aborts. */
export function subscribe(settings: Settings, payload: Payload, listener: Listener, signal: AbortSignal): Subscription {
  const WebSocket = settings.WebSocket ?? (globalThis.WebSocket as Settings["WebSocket"]);
  if (!WebSocket) {
    throw badInput(
      'This runtime has no global WebSocket. Install "ws", and pass it: createClient({ url, token, WebSocket }).',
    );
  }
  const socket = new WebSocket(settings.url.href.replace(/^http/, "ws"), "graphql-transport-ws");
  const timer = setTimeout(() => end(timeoutError(settings)), settings.timeout);
  const send = (message: Data) => isEnded || socket.send(JSON.stringify(message));
  let isEnded = false;
  let forget = () => {};

  function end(error?: unknown): void {
    if (isEnded) return;
    isEnded = true;
    clearTimeout(timer);
    forget();
    socket.close(1000);
    // `ws` would keep the process alive while it waits for a dead server's goodbye.
    socket.terminate?.();
    listener.end(error);
  }

  function receive(message: Data | undefined): void {
    const result = message?.payload as Data | undefined;
    const failure = (found: TenantryError | undefined) => end(found ?? networkError(settings));
    if (message?.type === "connection_ack") send({ type: "subscribe", id: "1", payload });
    else if (message?.type === "ping") send({ type: "pong" });
    else if (message?.type === "pong") listener.pong?.();
    else if (message?.type === "complete") end();
    else if (message?.type === "error") failure(errorOfResult({ errors: result }));
    else if (message?.type !== "next" || !result?.data || result.errors) failure(errorOfResult(result));
    else {
      clearTimeout(timer);
      listener.data(result.data as Data);
    }
  }

  const credential = authorization(settings);
  credential.catch(end);
  socket.onopen = () =>
    credential.then(
      (value) =>
        send({ type: "connection_init", payload: { ...(value && { authorization: value }), ...settings.roleHeader } }),
      end,
    );
  socket.onmessage = ({ data }: { data: unknown }) => isEnded || receive(parseJson(String(data)));
  socket.onerror = (event: { error?: unknown }) => end(networkError(settings, event.error));
  socket.onclose = () => end(networkError(settings));
  forget = onAbort(signal, () => end(signal.reason));
  return { ping: () => send({ type: "ping" }) };
}

/** The results of a subscription. It connects when first read, and disconnects when the reader stops. */
export async function* stream(settings: Settings, payload: Payload, signal?: AbortSignal): AsyncGenerator<Data> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const queue: Data[] = [];
  let ending: { error: unknown } | undefined;
  let wake = () => {};
  const listener: Listener = {
    data(data) {
      queue.push(data);
      wake();
    },
    end(error) {
      ending = { error };
      wake();
    },
  };
  subscribe(settings, payload, listener, controller.signal);
  const forget = onAbort(signal, () => controller.abort(signal?.reason));
  try {
    while (queue.length > 0 || !ending) {
      signal?.throwIfAborted();
      if (queue.length > 0) yield queue.shift() as Data;
      else
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
    }
    if (ending.error !== undefined) throw ending.error;
  } finally {
    forget();
    controller.abort();
  }
}
