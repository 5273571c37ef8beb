import { useMemo, useRef } from "react";
import {
  type AnyVariables,
  Client,
  type CombinedError,
  fetchExchange,
  mapExchange,
  type TypedDocumentNode,
  useQuery,
} from "urql";
import { roleHeaders } from "./role.js";
import { createStore } from "./store.js";

// This file is served from console/assets/, below whatever path a proxy has added.
const script = import.meta.url;
export const CONSOLE_URL = new URL("..", script);
export const API_URL = new URL("../graphql", CONSOLE_URL);

/** Rises whenever what is on screen may be out of date. */
export const refreshCount = createStore(0);
export const serverAway = createStore(false);
export const signedOut = createStore(false);

/** Reads all that is on screen again. */
export function refresh(): void {
  refreshCount.set(refreshCount.get() + 1);
}

function hasCode(error: CombinedError | undefined, ...codes: unknown[]): boolean {
  return error?.graphQLErrors.some(({ extensions }) => codes.includes(extensions.code)) ?? false;
}

// There is no cache: a page shows what the server says now.
export const client = new Client({
  url: API_URL.href,
  preferGetMethod: false,
  requestPolicy: "network-only",
  fetchOptions: () => ({ headers: roleHeaders() }),
  exchanges: [
    mapExchange({
      onResult({ error }) {
        if (error?.networkError) serverAway.set(true);
        if (hasCode(error, "UNAUTHENTICATED")) signedOut.set(true);
      },
    }),
    fetchExchange,
  ],
});

export interface Query<Data> {
  /** A field that was refused is null. */
  data: Data | undefined;
  error: CombinedError | undefined;
  /** Whether the data for these variables has yet to come. */
  loading: boolean;
}

/** Runs a query, and again after every change. With `variables` null it waits. */
export function useData<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables> | null,
): Query<Data> {
  const count = refreshCount.use();
  const context = useMemo(() => ({ count }), [count]);
  const [{ data, error, fetching, operation }] = useQuery<Data, AnyVariables>({
    query,
    variables: variables ?? {},
    pause: variables === null,
    context,
  });
  // A page stays as it is while the server or the sign-in is away, so that what was typed into it is not lost.
  const last = useRef(data);
  const isInterrupted = Boolean(error?.networkError) || hasCode(error, "UNAUTHENTICATED", "UNAVAILABLE");
  if (!isInterrupted && (data || !fetching)) last.current = data;
  const isCurrent = JSON.stringify(operation?.variables) === JSON.stringify(variables);
  return { data: last.current, error, loading: variables !== null && !isCurrent };
}

/** Runs a query once. Throws on any error. */
export async function ask<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  const { data, error } = await client.query(query, variables);
  if (error) throw error;
  return data as Data;
}

/** Runs a mutation, and refreshes the screen. Throws on any error. */
export async function send<Data, Variables extends AnyVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  const { data, error } = await client.mutation(mutation, variables);
  if (error) throw error;
  refresh();
  return data as Data;
}
