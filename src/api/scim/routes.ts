import type { FastifyInstance } from "fastify";
import type { ServerContext } from "../../core/server-context.js";
import type { ReportErrors } from "../graphql/report-errors.js";
import { refuseOverHttp } from "../http-errors.js";
import { originOf, requestContextOf } from "../request.js";
import { inScimWords, ScimError } from "./errors.js";
import type { ScimRequest } from "./requests.js";

const MEDIA_TYPE = "application/scim+json; charset=utf-8";

function scimTypeOf(error: unknown, status: number, reason: string | undefined): string | undefined {
  if (error instanceof ScimError) return error.scimType;
  if (status === 400) return reason === "BAD_REQUEST" ? "invalidSyntax" : "invalidValue";
  return reason?.endsWith("_TAKEN") ? "uniqueness" : undefined;
}

/** SCIM 2.0. Register it in a scope of its own: it has its own media type and form of errors. */
export function addScim(scope: FastifyInstance, server: ServerContext, report: ReportErrors): void {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser(
    ["application/scim+json", "application/json"],
    { parseAs: "string" },
    (_request, text, done) => {
      try {
        // Directories send their media type with an empty DELETE too.
        done(null, text === "" ? undefined : JSON.parse(String(text).replace(/^\ufeff/, "")));
      } catch {
        done(new ScimError("invalidSyntax", "The body is not JSON."));
      }
    },
  );

  scope.setErrorHandler((error, request, reply) => {
    const { status, message, reason } = refuseOverHttp(report, reply, error);
    return reply
      .header("x-request-id", request.id)
      .type(MEDIA_TYPE)
      .send({
        schemas: ["urn:ietf:params:scim:api:messages:2.0:Error"],
        status: String(status),
        scimType: scimTypeOf(error, status, reason),
        detail: inScimWords(message, /\/groups/i.test(request.url) ? "displayName" : "userName"),
      });
  });

  scope.route<{ Params: { "*": string }; Querystring: ScimRequest["query"] }>({
    method: ["GET", "POST", "PUT", "PATCH", "DELETE"],
    url: "/scim/v2/*",
    async handler(request, reply) {
      const { answer } = await import("./requests.js");
      const context = requestContextOf(server, originOf(request), request.headers);
      const asked = { method: request.method, path: request.params["*"], query: request.query, body: request.body };
      const { status, body, location } = await answer(context, asked);
      reply.code(status).header("x-request-id", request.id).header("cache-control", "no-store");
      if (location) reply.header("location", location);
      return body ? reply.type(MEDIA_TYPE).send(body) : reply.send();
    },
  });
}
