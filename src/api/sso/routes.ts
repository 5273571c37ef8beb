import { randomBytes } from "node:crypto";
import { parse, serialize } from "cookie";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { ApiError, badInput } from "../../common/errors.js";
import { toApiError } from "../../common/failures.js";
import type { Operation } from "../../core/operation.js";
import { runOperation } from "../../core/runner.js";
import type { ServerContext } from "../../core/server-context.js";
import { getSamlMetadata } from "../../modules/identity-providers/operations.js";
import * as signIn from "../../modules/provider-sign-in/operations.js";
import type { ReportErrors } from "../graphql/report-errors.js";
import { originOf, requestContextOf } from "../request.js";
import { cookieOf, mayBeCrossOrigin, setSessionCookie } from "../session-cookie.js";

type Request = FastifyRequest<{ Params: { accountId: string; name: string } }>;
type Step = (request: Request, reply: FastifyReply) => Promise<string>;

const PROVIDER = "/sso/:accountId/:name";
const FLOW_COOKIE = "tenantry_sso";

/** The parameters of a query or a body that are single texts. */
function textsOf(values: unknown): Record<string, string> {
  const entries = Object.entries(typeof values === "object" ? (values ?? {}) : {});
  return Object.fromEntries(entries.filter(([, value]) => typeof value === "string"));
}

/** Sign-in through an identity provider, in a browser. It starts at `signInUrl` and ends in the console's cookie. */
export function ssoRoutes(server: ServerContext, report: ReportErrors): (scope: FastifyInstance) => Promise<void> {
  const run = <Input, Output>(request: FastifyRequest, operation: Operation<Input, Output>, input: Input) =>
    runOperation(requestContextOf(server, originOf(request), {}), operation, input);
  const browserOf = (request: FastifyRequest) =>
    parse(request.headers.cookie ?? "")[cookieOf(server, request, FLOW_COOKIE).name] ?? "";
  const refuse = (reply: FastifyReply, status: number, error: unknown) =>
    reply.code(status).send({ errors: report([error], reply.request.id) });

  /** A step gives the next address. A failure goes to the console as a code, so that no link can put words there. */
  const redirecting = (step: Step) => async (request: Request, reply: FastifyReply) => {
    try {
      return reply.redirect(await step(request, reply), 303);
    } catch (thrown) {
      const { code, details } = toApiError(thrown);
      if (code === "BAD_USER_INPUT") return refuse(reply, 400, thrown);
      report([thrown], request.id);
      const query = new URLSearchParams({ ssoError: details.reason ?? code, requestId: request.id });
      return reply.redirect(`${server.publicUrl}/console/sign-in?${query}`, 303);
    }
  };

  const start: Step = async (request, reply) => {
    // One secret serves all the sign-ins that a browser has under way.
    const browser = /^[\w-]{43}$/.exec(browserOf(request))?.[0] ?? randomBytes(32).toString("base64url");
    const { returnTo } = textsOf(request.query);
    const url = await run(request, signIn.startProviderSignIn, { ...request.params, browser, returnTo });
    const { name, options } = cookieOf(server, request, FLOW_COOKIE);
    reply.header("set-cookie", serialize(name, browser, { ...options, sameSite: "lax", maxAge: 1200 }));
    return url;
  };

  const callback: Step = async (request) => {
    const answer = textsOf(request.method === "POST" ? request.body : request.query);
    const next = await run(request, signIn.takeProviderAnswer, { ...request.params, answer });
    return "url" in next ? next.url : `${server.publicUrl}/sso/finish?ticket=${next.ticket}`;
  };

  async function finishWith(request: FastifyRequest, reply: FastifyReply, ticket = "", code = ""): Promise<string> {
    const session = await run(request, signIn.finishProviderSignIn, { ticket, code, browser: browserOf(request) });
    setSessionCookie(server, reply, session);
    return session.returnTo;
  }

  const finish: Step = async (request, reply) => {
    const { ticket } = textsOf(request.query);
    return finishWith(request, reply, ticket).catch((error: unknown) => {
      if (!(error instanceof ApiError) || error.details.reason !== "MFA_REQUIRED") throw error;
      return `${server.publicUrl}/console/sign-in#ticket=${ticket}`;
    });
  };

  async function finishWithCode(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const { ticket, code } = textsOf(request.body);
    if (mayBeCrossOrigin(server, request) || !ticket) {
      return refuse(reply, 400, badInput("ticket", "Send the ticket and the code from a page of this server."));
    }
    return finishWith(request, reply, ticket, code).then(
      (returnTo) => ({ returnTo }),
      (error: unknown) => refuse(reply, toApiError(error).code === "INTERNAL_SERVER_ERROR" ? 500 : 400, error),
    );
  }

  return async (scope) => {
    scope.addContentTypeParser("application/x-www-form-urlencoded", { parseAs: "string" }, (_request, body, done) =>
      done(null, Object.fromEntries(new URLSearchParams(String(body)))),
    );
    scope.addHook("onRequest", async ({ id }, reply) => {
      reply.headers({ "cache-control": "no-store", "referrer-policy": "no-referrer", "x-request-id": id });
    });
    // A link checker's HEAD must not use a step up.
    const once = { exposeHeadRoute: false };
    scope.get(`${PROVIDER}/start`, once, redirecting(start));
    scope.get(`${PROVIDER}/callback`, once, redirecting(callback));
    scope.post(`${PROVIDER}/callback`, redirecting(callback));
    scope.get("/sso/finish", once, redirecting(finish));
    scope.post("/sso/finish", finishWithCode);
    scope.get(`${PROVIDER}/metadata`, (request: Request, reply) =>
      run(request, getSamlMetadata, request.params).then(
        (xml) => reply.type("application/samlmetadata+xml; charset=utf-8").send(xml),
        (error: unknown) => refuse(reply, toApiError(error).code === "NOT_FOUND" ? 404 : 500, error),
      ),
    );
  };
}
