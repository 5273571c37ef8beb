import { Transform } from "node:stream";
import type { FastifyRequest, RouteShorthandOptions } from "fastify";
import { jsonSize } from "../api/graphql/limits/response-size.js";
import { originOf, requestContextOf } from "../api/request.js";
import { cookieTokenOf } from "../api/session-cookie.js";
import { LIMITS } from "../common/limits.js";
import type { ServerContext } from "../core/server-context.js";
import { tooLong } from "./refusals.js";

const refusal = () => Object.assign(tooLong(), { statusCode: 413 });
const isLarge = ({ headers }: FastifyRequest) => Number(headers["content-length"]) > LIMITS.requestBytes;

/** For a body whose length was not announced. */
function withinUsualLimit(): Transform {
  let size = 0;
  return new Transform({
    transform(chunk: Buffer, _encoding, done) {
      size += chunk.length;
      done(size > LIMITS.requestBytes ? refusal() : null, chunk);
    },
  });
}

function isLargeOnlyForItsFile(body: unknown): boolean {
  const { variables, ...rest } = Object(body);
  const { file, ...others } = Object(variables);
  return typeof file === "string" && jsonSize([rest, others], LIMITS.requestBytes) <= LIMITS.requestBytes;
}

/** Lets a request pass the usual size for the sake of its variable `file`. The sender is confirmed before it is read. */
export function largeRequests(server: ServerContext): RouteShorthandOptions {
  return {
    bodyLimit: LIMITS.fileRequestBytes,
    preParsing(request, _reply, payload, done) {
      const { headers } = request;
      if (headers["transfer-encoding"]) return done(null, payload.pipe(withinUsualLimit()));
      if (!isLarge(request)) return done(null, payload);
      const cookieToken = cookieTokenOf(server, request);
      if (!headers.authorization && !cookieToken) return done(refusal());
      requestContextOf(server, originOf(request), headers, cookieToken)
        .caller()
        .then(
          () => done(null, payload),
          (error) => done(Object.assign(error, { statusCode: error.code === "UNAUTHENTICATED" ? 401 : 400 })),
        );
    },
    preValidation(request, _reply, done) {
      done(isLarge(request) && !isLargeOnlyForItsFile(request.body) ? refusal() : undefined);
    },
  };
}
