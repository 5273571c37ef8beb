import type { FastifyError, FastifyInstance, FastifyReply } from "fastify";
import type { ReportErrors } from "../api/graphql/report-errors.js";
import { ApiError, limitExceeded } from "../common/errors.js";

// What never reaches GraphQL is still refused in the form of its errors.

const HOW_TO_ASK = 'POST a JSON object with a "query" to /graphql, as Content-Type: application/json.';

export function badRequest(message: string): ApiError {
  return new ApiError("BAD_USER_INPUT", message, { reason: "BAD_REQUEST" });
}

export function tooLong(): ApiError {
  return limitExceeded("REQUEST_SIZE", "A request takes at most 2 MiB. Split it.");
}

/** Fastify's own messages can quote the body or the address, so they are replaced. */
export function refusalOf(error: FastifyError): [status: number, error: unknown] {
  const status = error.statusCode ?? 500;
  if (status >= 500 || error instanceof ApiError) return [status, error];
  return [status, status === 413 ? tooLong() : badRequest(HOW_TO_ASK)];
}

type Refuse = (reply: FastifyReply, status: number, error: unknown) => FastifyReply;

export function refuser(report: ReportErrors): Refuse {
  return (reply, status, error) => {
    const { id } = reply.request;
    reply.code(status).header("x-request-id", id);
    return reply.send({ errors: report([error], id) });
  };
}

export function addRefusals(app: FastifyInstance, refuse: Refuse): void {
  app.setErrorHandler((error: FastifyError, _request, reply) => refuse(reply, ...refusalOf(error)));
  app.setNotFoundHandler(({ url }, reply) =>
    url.split("?")[0] === "/graphql"
      ? refuse(reply.header("allow", "GET, POST"), 405, badRequest(HOW_TO_ASK))
      : refuse(reply, 404, new ApiError("NOT_FOUND", `Nothing is served at this path. ${HOW_TO_ASK}`)),
  );
}
