import type { FastifyInstance } from "fastify";
import type { RequestContext } from "../../core/identity/request-context.js";
import type { ServerContext } from "../../core/server-context.js";
import type { ReportErrors } from "../graphql/report-errors.js";
import { refuseOverHttp } from "../http-errors.js";
import { originOf, requestContextOf } from "../request.js";
import { sendTogether } from "../send-together.js";
import { evaluate, evaluateMany } from "./evaluations.js";
import { searchActions, searchResources, searchSubjects } from "./searches.js";

type Answer = (request: RequestContext, body: unknown) => Promise<object>;

/** By their names in the metadata. */
const ENDPOINTS: Record<string, [path: string, answer: Answer]> = {
  access_evaluation_endpoint: ["/access/v1/evaluation", evaluate],
  access_evaluations_endpoint: ["/access/v1/evaluations", evaluateMany],
  search_subject_endpoint: ["/access/v1/search/subject", searchSubjects],
  search_resource_endpoint: ["/access/v1/search/resource", searchResources],
  search_action_endpoint: ["/access/v1/search/action", searchActions],
};

const METADATA = "/.well-known/authzen-configuration";

/** The OpenID AuthZEN Authorization API 1.0. Register it in a scope of its own: it has its own form of errors. */
export function addAuthzen(scope: FastifyInstance, server: ServerContext, report: ReportErrors): void {
  scope.addHook("onRequest", (request, reply, done) => {
    reply.header("x-request-id", request.headers["x-request-id"] ?? request.id).header("cache-control", "no-store");
    done();
  });
  scope.setErrorHandler((error, _request, reply) => {
    const { message } = refuseOverHttp(report, reply, error);
    return reply.type("application/json").send(JSON.stringify(message.replace(/^input: /, "")));
  });

  for (const [path, answer] of Object.values(ENDPOINTS)) {
    scope.post(path, async (request) => {
      const body = await answer(requestContextOf(server, originOf(request), request.headers), request.body);
      await sendTogether(server);
      return body;
    });
  }

  const metadata = async () => ({
    policy_decision_point: server.publicUrl,
    ...Object.fromEntries(Object.entries(ENDPOINTS).map(([name, [path]]) => [name, server.publicUrl + path])),
  });
  scope.get(METADATA, metadata);
  // The standard puts a server's sub-path after the well-known part.
  scope.get(`${METADATA}/*`, metadata);
}
