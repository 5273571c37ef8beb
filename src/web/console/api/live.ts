import { createClient } from "graphql-ws";
import { RevisionDocument } from "../generated/api.js";
import { API_URL, client, refresh, serverAway } from "./client.js";
import { roleHeaders } from "./role.js";

const RETRY_MS = 3000;
const QUIET_MS = 500;

/** Asks whether the server is back, until it is or the returned function is called. */
export function awaitServer(): () => void {
  const timer = setInterval(async () => {
    const { error } = await client.query("{ __typename }", {});
    if (error?.networkError) return;
    serverAway.set(false);
    refresh();
  }, RETRY_MS);
  return () => clearInterval(timer);
}

/** Refreshes the screen whenever access changes anywhere, until the returned function is called. */
export function followChanges(known: number): () => void {
  let revision: number | undefined = known;
  let pending: number | undefined;
  let retry: number | undefined;
  let unsubscribe = () => {};
  let isStopped = false;

  const saw = (latest: number | undefined) => {
    if (latest === revision || isStopped) return;
    revision = latest;
    // A busy account changes many times a second.
    pending ??= window.setTimeout(() => {
      pending = undefined;
      refresh();
    }, QUIET_MS);
  };
  // Asking over HTTP tells why the subscription ended. Behind a proxy that passes no WebSocket, this polls.
  const recover = async () => {
    if (isStopped) return;
    retry = window.setTimeout(subscribe, RETRY_MS);
    saw((await client.query(RevisionDocument, {})).data?.account?.revision);
  };
  const socket = createClient({
    url: API_URL.href.replace(/^http/, "ws"),
    connectionParams: roleHeaders,
    retryAttempts: 0,
  });
  const subscribe = () => {
    unsubscribe = socket.subscribe<{ revisionChanged: number | null }>(
      { query: "subscription { revisionChanged }" },
      { next: ({ data }) => saw(data?.revisionChanged ?? undefined), error: recover, complete: recover },
    );
  };
  subscribe();

  return () => {
    isStopped = true;
    clearTimeout(pending);
    clearTimeout(retry);
    // The socket closes with its last subscription.
    unsubscribe();
  };
}
