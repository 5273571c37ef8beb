import { randomUUID } from "node:crypto";
import type { WebsocketHandler } from "@fastify/websocket";
import { type ExecutionArgs, GraphQLError, type GraphQLSchema, parse } from "graphql";
import { makeHandler } from "graphql-ws/use/@fastify/websocket";
import type { Services } from "../access/services.js";
import { limitExceeded } from "../common/errors.js";
import { MAX_TOKENS } from "../graphql/document-limits.js";
import type { RequestContext } from "../graphql/enforce.js";
import { objectionsTo } from "../graphql/executor.js";
import type { ReportErrors } from "./report-errors.js";
import { originOf, visitOf } from "./visits.js";

const OPERATIONS_AT_ONCE = 100;

function tooManyOperations(): Error {
  return limitExceeded("OPERATIONS", `One connection runs at most ${OPERATIONS_AT_ONCE} operations at once.`);
}

function asGraphqlError(thrown: unknown): GraphQLError {
  if (!(thrown instanceof GraphQLError))
    return new GraphQLError((thrown as Error).message, { originalError: thrown as Error });
  thrown.extensions.code = "GRAPHQL_PARSE_FAILED";
  return thrown;
}

/** graphql-ws, with the same guards, limits and errors as HTTP. Each operation is authenticated on its own. */
export function websocketHandler(schema: GraphQLSchema, services: Services, report: ReportErrors): WebsocketHandler {
  const requestIdOf = (args: ExecutionArgs) => (args.contextValue as RequestContext).visit.origin.requestId;
  return makeHandler({
    schema,
    onSubscribe({ connectionParams, extra: { request }, subscriptions }, _id, { query, operationName, variables }) {
      try {
        if (Object.keys(subscriptions).length > OPERATIONS_AT_ONCE) throw tooManyOperations();
        const document = parse(query, { maxTokens: MAX_TOKENS });
        const errors = objectionsTo(schema, { document, operationName, variables });
        if (errors.length > 0) return errors;

        // Browsers cannot set a WebSocket's headers, so the token may come with the first message instead.
        const authorization =
          connectionParams?.authorization ?? connectionParams?.Authorization ?? request.headers.authorization;
        const visit = visitOf(services, { ...originOf(request), requestId: randomUUID() }, authorization);
        return { schema, document, operationName, variableValues: variables, contextValue: { visit } };
      } catch (thrown) {
        return [asGraphqlError(thrown)];
      }
    },
    onError: (_context, _id, _payload, errors) => report(errors, randomUUID()),
    onNext: (_context, _id, _payload, args, { data, errors }) => ({
      ...(data !== undefined && { data }),
      ...(errors && { errors: report(errors, requestIdOf(args)) }),
    }),
  });
}
