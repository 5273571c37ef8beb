import {
  ApolloServer,
  type ApolloServerOptions,
  type ApolloServerPlugin,
  type GraphQLRequest,
  type GraphQLRequestListener,
  type GraphQLResponse,
  type HTTPGraphQLHead,
} from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { DocumentNode, ExecutionResult, GraphQLSchema } from "graphql";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import type { GraphqlContext } from "./enforce.js";
import { executeDocument } from "./executor.js";
import { MAX_TOKENS } from "./limits/document-limits.js";
import { type ReportErrors, retryAfterOf } from "./report-errors.js";

type Options = ApolloServerOptions<GraphqlContext>;

/** Bounded by the length of the source, since a parsed document takes about a hundred times that. */
function documentStore(): NonNullable<Options["documentStore"]> {
  const documents = new LRUCache<string, DocumentNode>({
    maxSize: 300_000,
    maxEntrySize: 30_000,
    sizeCalculation: (document) => 200 + (document.loc?.source.body.length ?? 0),
  });
  return {
    get: async (key) => documents.get(key),
    set: async (key, document) => void documents.set(key, document),
    delete: async (key) => documents.delete(key),
  };
}

/**
 * Runs each operation with our executor, and puts errors into our form, which needs the request that `formatError`
 * is not told. Apollo's `gateway` option takes an executor too, but keeps each request alive until a full collection.
 */
function ownExecution(schema: GraphQLSchema, report: ReportErrors): ApolloServerPlugin<GraphqlContext> {
  function reported(errors: readonly unknown[], { request }: GraphqlContext, { headers }: HTTPGraphQLHead) {
    const formatted = report(errors, request.origin.requestId);
    const retryAfter = retryAfterOf(formatted);
    if (retryAfter) headers.set("retry-after", retryAfter);
    return formatted;
  }

  const listener: GraphQLRequestListener<GraphqlContext> = {
    async responseForOperation({ document, operation, request, contextValue, response: { http } }) {
      const { operationName, variables } = request;
      let result: { data?: ExecutionResult["data"]; errors?: readonly unknown[] };
      try {
        const executed = await executeDocument(schema, { document, operationName, variables }, contextValue);
        if (!operation && executed.errors?.[0]) executed.errors[0].extensions.code ??= "OPERATION_RESOLUTION_FAILURE";
        if (executed.data === undefined) http.status = 400;
        result = executed;
      } catch (error) {
        http.status = 500;
        result = { errors: [error] };
      }
      const errors = result.errors && reported(result.errors, contextValue, http);
      return { http, body: { kind: "single", singleResult: { errors, data: result.data } } };
    },
    // Only for what Apollo refuses itself, such as a syntax error.
    async willSendResponse({ errors, response: { body, http }, contextValue }) {
      if (errors && body.kind === "single") body.singleResult.errors = reported(errors, contextValue, http);
    },
  };
  return { requestDidStart: async () => listener };
}

/** The one entrance for GraphQL, over HTTP and WebSocket alike. */
export type Execute = (operation: GraphQLRequest, context: GraphqlContext) => Promise<GraphQLResponse>;

export async function startApollo(
  schema: GraphQLSchema,
  log: Logger,
  report: ReportErrors,
): Promise<{ execute: Execute; stop(): Promise<void> }> {
  const apollo = new ApolloServer<GraphqlContext>({
    schema,
    documentStore: documentStore(),
    parseOptions: { maxTokens: MAX_TOKENS },
    // The executor validates, after it has refused the documents that would make validation itself slow.
    dangerouslyDisableValidation: true,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    logger: log,
    // Apollo refuses to start on some APOLLO_* variables that were meant for another program. This key goes nowhere.
    apollo: { key: "unused", graphId: "", graphVariant: "" },
    // Each is switched off by name, so that no APOLLO_* variable can switch it on.
    plugins: [
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginCacheControlDisabled(),
      ownExecution(schema, report),
    ],
  });
  await apollo.start();
  return {
    execute: (operation, contextValue) => apollo.executeOperation(operation, { contextValue }),
    stop: () => apollo.stop(),
  };
}
