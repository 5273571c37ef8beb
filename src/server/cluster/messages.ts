import cluster from "node:cluster";
import type { Registry } from "prom-client";

// What the primary and its workers tell each other.

export interface Assignment {
  workers: number;
  /** From 0. A replacement takes the number of the worker that died. */
  number: number;
  port: number;
  /** Set for the one worker that starts before all others. */
  isFirstStart: boolean;
}

export const ASSIGNMENT_VARIABLE = "TENANTRY_WORKER_ASSIGNMENT";

const given = cluster.isWorker ? process.env[ASSIGNMENT_VARIABLE] : undefined;

/** Set in a worker. */
export const assignment: Assignment | undefined = given === undefined ? undefined : JSON.parse(given);

export type MetricValues = Awaited<ReturnType<Registry["getMetricsAsJSON"]>>;

export interface PrimaryMethods {
  ready(serving: { url: string; notice: string }): void;
  /** Null if the attempt may go ahead, and otherwise the milliseconds until one may. */
  countPasswordAttempt(address: string): Promise<number | null>;
  allMetrics(): Promise<string>;
  /** In base64, as it was at the start, so that a replacement decides as the other workers do. */
  catalogFile(): Promise<string | null>;
}

export interface WorkerMethods {
  ownMetrics(): Promise<MetricValues>;
  stop(): void;
}

type Methods<Self> = { [Name in keyof Self]: (argument: never) => unknown };

export type Call<Remote extends Methods<Remote>> = <Name extends keyof Remote & string>(
  method: Name,
  ...argument: Parameters<Remote[Name]>
) => Promise<Awaited<ReturnType<Remote[Name]>>>;

interface Message {
  id: number;
  /** An answer has none. */
  method?: string;
  value?: unknown;
  error?: string;
}

interface Channel {
  send(message: Message, sent: (error: Error | null) => void): unknown;
  on(event: "message", listener: (message: Message) => void): unknown;
}

const ANSWER_MS = 5000;

/** Answers the other side's calls with `own`, and returns the function that calls the other side. */
export function connect<Remote extends Methods<Remote>>(
  channel: Channel,
  own: object,
  answerMs = ANSWER_MS,
): Call<Remote> {
  const pending = new Map<number, (answer: Message) => void>();
  let lastId = 0;

  async function answer({ id, method = "", value }: Message): Promise<Message> {
    try {
      return { id, value: await (own as Record<string, (argument: unknown) => unknown>)[method]?.(value) };
    } catch (error) {
      return { id, error: String(error) };
    }
  }
  channel.on("message", (message) => {
    if (message.method === undefined) pending.get(message.id)?.(message);
    // It can fail only if the caller has gone.
    else void answer(message).then((reply) => channel.send(reply, () => {}));
  });

  return (method, ...[value]) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      const settle = (reply: Message) => {
        clearTimeout(timer);
        pending.delete(id);
        if (reply.error === undefined) resolve(reply.value as never);
        else reject(new Error(`The call of ${method} in another process failed: ${reply.error}`));
      };
      const timer = setTimeout(() => settle({ id, error: "no answer" }), answerMs).unref();
      pending.set(id, settle);
      channel.send({ id, method, value }, (error) => error && settle({ id, error: error.message }));
    });
}
