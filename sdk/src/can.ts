import { badInput, TenantryError } from "./errors.js";
import { operations } from "./generated/operations.js";
import type { CheckInput, Decision, User } from "./generated/types.js";
import { type Data, post, timeoutError, toJson } from "./http.js";
import { variablesFor } from "./operation.js";
import { authorization, type CallOptions, type Settings } from "./options.js";
import { unlessAborted } from "./waiting.js";

interface Call {
  userId: string;
  /** Written when the call is made, so that later changes to the caller's object do not count. */
  json: string;
  signal: AbortSignal | undefined;
  resolve(allowed: boolean): void;
  reject(error: unknown): void;
}

type Send = (body: string) => Promise<Data>;

const MAX_CALLS = 1000;
/** The server's limit on a request, less room for the query. */
const MAX_BYTES = 2 * 1024 * 1024 - 1024;
const QUERY = "query can($inputs:[CheckInput!]!){checkMany(inputs:$inputs){allowed reason message}}";

function splitToFit(calls: Call[]): Call[][] {
  const batches: Call[][] = [];
  let batch: Call[] = [];
  let bytes = 0;
  for (const call of calls) {
    // No UTF-16 unit takes more than three bytes.
    const size = call.json.length * (/[^ -~]/.test(call.json) ? 3 : 1) + 1;
    if (batch.length === 0 || batch.length === MAX_CALLS || bytes + size > MAX_BYTES) {
      batch = [];
      bytes = 0;
      batches.push(batch);
    }
    batch.push(call);
    bytes += size;
  }
  return batches;
}

async function answer(send: Send, calls: Call[]): Promise<void> {
  const inputs = calls.map((call) => call.json).join(",");
  const { checkMany } = await send(`{"query":"${QUERY}","variables":{"inputs":[${inputs}]}}`);
  if (!Array.isArray(checkMany) || checkMany.length !== calls.length) {
    throw new TenantryError("BAD_RESPONSE", "The server did not give one decision for each check.");
  }
  for (const [index, call] of calls.entries()) {
    const { allowed, reason, message } = (checkMany[index] ?? {}) as Partial<Decision>;
    if (reason === "INVALID_INPUT") call.reject(badInput(message ?? "This check is invalid."));
    else if (typeof allowed === "boolean") call.resolve(allowed);
    else call.reject(new TenantryError("BAD_RESPONSE", "The server's decision is malformed."));
  }
}

/** A caller who may not ask about others may still ask about themselves. */
async function settleOwn(send: Send, calls: Call[], refusal: unknown): Promise<void> {
  const { viewer } = (await send('{"query":"{viewer{id name externalId}}"}')) as { viewer: User };
  const inAnyCase = [viewer.id, `name:${viewer.name.toLowerCase()}`];
  const exact = ["me", viewer.externalId && `external:${viewer.externalId}`];
  const own = calls.filter(({ userId }) => exact.includes(userId) || inAnyCase.includes(userId.toLowerCase()));
  if (own.length < calls.length) await settle(send, own);
  rejectRest(calls, refusal);
}

/** A call that is settled already takes no notice. */
function rejectRest(calls: Call[], error: unknown): void {
  for (const call of calls) call.reject(error);
}

/** Settles every call. When the server refuses the whole batch, it finds the calls that are not to blame. */
async function settle(send: Send, batch: Call[]): Promise<void> {
  const calls = batch.filter((call) => !call.signal?.aborted);
  if (calls.length === 0) return;
  try {
    await answer(send, calls);
  } catch (error) {
    const code = error instanceof TenantryError && calls.length > 1 ? error.code : null;
    if (code === "BAD_USER_INPUT" || code === "LIMIT_EXCEEDED") {
      const half = calls.length >> 1;
      await settle(send, calls.slice(0, half));
      await settle(send, calls.slice(half));
    } else if (code === "FORBIDDEN") {
      await settleOwn(send, calls, error).catch((failure) => rejectRest(calls, failure));
    } else {
      rejectRest(calls, error);
    }
  }
}

/** Makes a `can` that sends the calls of one tick together. */
export function createCan(settings: Settings): (input: CheckInput, options?: CallOptions) => Promise<boolean> {
  // By credential, since a token function may give each caller their own, and "me" must never mean another.
  let waiting = new Map<string, Call[]>();

  function flush(): void {
    const due = waiting;
    waiting = new Map();
    for (const [credential, calls] of due) {
      const send: Send = (body) => post(settings, { body, credential, isQuery: true });
      for (const batch of splitToFit(calls)) void settle(send, batch);
    }
  }

  return async (input, { signal } = {}) => {
    signal?.throwIfAborted();
    const json = toJson(variablesFor("can", operations.check, input).input);
    if (typeof input?.userId !== "string" || typeof input.action !== "string") {
      throw badInput('can needs an action and a userId, as strings. For the caller, the userId is "me".');
    }
    if (json.length > MAX_BYTES) throw new TenantryError("LIMIT_EXCEEDED", "This check is larger than 2 MiB.");
    const { userId } = input;
    const credential = await unlessAborted(authorizationInTime(settings), signal);
    const decision = new Promise<boolean>((resolve, reject) => {
      if (waiting.size === 0) (globalThis.setImmediate ?? setTimeout)(flush);
      const calls = waiting.get(credential) ?? [];
      waiting.set(credential, calls);
      calls.push({ userId, json, signal, resolve, reject });
    });
    return unlessAborted(decision, signal);
  };
}

/** A token function that never answers must not hold a call for longer than the timeout. */
function authorizationInTime(settings: Settings): Promise<string> {
  if (typeof settings.token !== "function") return authorization(settings);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(timeoutError(settings)), settings.timeout);
    authorization(settings)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
