import { type Readable, Transform } from "node:stream";
import type { FastifyReply, FastifyRequest, RouteShorthandOptionsWithHandler } from "fastify";
import { jsonSize } from "../api/graphql/limits/response-size.js";
import { originOf, requestContextOf } from "../api/request.js";
import { cookieTokenOf } from "../api/session-cookie.js";
import { ApiError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import type { ServerContext } from "../core/server-context.js";
import { badRequest, tooLong } from "./refusals.js";

/** A request stays in memory while it waits for its turn, so only this many large ones are let in. */
const AT_ONCE = { ofAccount: 2, inAll: 8 };
const RETRY_SECONDS = 5;
const STATUS: Record<string, number> = { UNAUTHENTICATED: 401, RATE_LIMITED: 429 };
const [QUOTE, BACKSLASH] = [0x22, 0x5c];

const refusal = () => Object.assign(tooLong(), { statusCode: 413 });
const isLarge = ({ headers }: FastifyRequest) => Number(headers["content-length"]) > LIMITS.requestBytes;

function busy(reply: FastifyReply): ApiError {
  reply.header("retry-after", RETRY_SECONDS);
  const message = "Too many large files are under way. Send one at a time, and try again.";
  return new ApiError("RATE_LIMITED", message, { reason: "BUSY", retryAfter: RETRY_SECONDS });
}

/** Passes a body on until the bytes that count are over the usual limit. */
function withinUsualLimit(body: Readable, countBytes: (chunk: Buffer) => number): Transform {
  let size = 0;
  const limited = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      size += countBytes(chunk);
      done(size > LIMITS.requestBytes ? refusal() : null, chunk);
    },
  });
  return body.pipe(limited);
}

/** Counts JSON's bytes outside its strings. Parsed, those take dozens of times their size in memory. */
function structureCounter(): (chunk: Buffer) => number {
  let [isInString, isEscaped] = [false, false];
  return (chunk) => {
    let count = 0;
    for (let at = 0; at < chunk.length; at++) {
      if (!isInString) count++;
      if (isEscaped) isEscaped = false;
      else if (chunk[at] === QUOTE) isInString = !isInString;
      else isEscaped = isInString && chunk[at] === BACKSLASH;
    }
    return count;
  };
}

function isLargeOnlyForItsFile(body: unknown): boolean {
  const { variables, ...rest } = Object(body);
  const { file, ...others } = Object(variables);
  return typeof file === "string" && jsonSize([rest, others], LIMITS.requestBytes) <= LIMITS.requestBytes;
}

/** Lets a request pass the usual size for the sake of its variable `file`. The sender is confirmed before it is read. */
export function largeRequests(
  server: ServerContext,
  handler: (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>,
): RouteShorthandOptionsWithHandler {
  const underWay = new Map<FastifyRequest, { accountId: string; isRunning: boolean }>();

  async function admit(request: FastifyRequest, reply: FastifyReply, cookieToken: string | null): Promise<void> {
    const { accountId } = await requestContextOf(server, originOf(request), request.headers, cookieToken).caller();
    // It would never give its place back.
    if (request.socket.destroyed) throw badRequest("The connection has closed.");
    const own = [...underWay.values()].filter((other) => other.accountId === accountId);
    if (own.length >= AT_ONCE.ofAccount || underWay.size >= AT_ONCE.inAll) throw busy(reply);
    const entry = { accountId, isRunning: false };
    underWay.set(request, entry);
    // Work that has begun goes on, and keeps its place, when its sender leaves.
    const leave = () => {
      request.socket.off("close", leave);
      if (!entry.isRunning) underWay.delete(request);
    };
    request.socket.once("close", leave);
    reply.raw.once("finish", leave);
  }

  return {
    bodyLimit: LIMITS.fileRequestBytes,
    preParsing(request, reply, payload, done) {
      const { headers } = request;
      if (headers["transfer-encoding"])
        return done(
          null,
          withinUsualLimit(payload, (chunk) => chunk.length),
        );
      if (!isLarge(request)) return done(null, payload);
      const cookieToken = cookieTokenOf(server, request);
      if (!headers.authorization && !cookieToken) return done(refusal());
      admit(request, reply, cookieToken).then(
        () => done(null, withinUsualLimit(payload, structureCounter())),
        (error) => done(Object.assign(error, { statusCode: STATUS[error.code] ?? 400 })),
      );
    },
    preValidation(request, _reply, done) {
      done(isLarge(request) && !isLargeOnlyForItsFile(request.body) ? refusal() : undefined);
    },
    handler(request, reply) {
      const entry = underWay.get(request);
      if (!entry) return handler(request, reply);
      entry.isRunning = true;
      return handler(request, reply).finally(() => underWay.delete(request));
    },
  };
}
