import { ApolloServer, type ApolloServerOptions, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { DocumentNode, GraphQLFormattedError, GraphQLSchema } from "graphql";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { MAX_TOKENS } from "../graphql/document-limits.js";
import type { RequestContext } from "../graphql/enforce.js";
import { runOperation } from "../graphql/executor.js";
import { type ReportErrors, retryAfterOf } from "./report-errors.js";

type Options = ApolloServerOptions<RequestContext>;

const causes = new WeakMap<GraphQLFormattedError, unknown>();

/** What was thrown, for an error in the result of `executeOperation`. */
export function thrownFor(error: GraphQLFormattedError): unknown {
  return causes.get(error) ?? error;
}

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

/** The gateway option is Apollo's only way to take an executor of one's own. Nothing is federated. */
function ownExecutor(schema: GraphQLSchema): NonNullable<Options["gateway"]> {
  return {
    onSchemaLoadOrUpdate(notify) {
      notify({ apiSchema: schema, coreSupergraphSdl: "" });
      return () => {};
    },
    load: async () => ({
      executor: ({ document, request, context }) =>
        runOperation(
          schema,
          { document, operationName: request.operationName, variables: request.variables },
          context as RequestContext,
        ),
    }),
    stop: async () => {},
  };
}

/** Apollo's `formatError` is not told the request, so errors of its HTTP layer are put into our form here instead. */
function errorFormat(report: ReportErrors): ApolloServerPlugin<RequestContext> {
  const listener: Awaited<ReturnType<NonNullable<ApolloServerPlugin<RequestContext>["requestDidStart"]>>> = {
    async willSendResponse({ errors, response, contextValue }) {
      if (!errors || response.body.kind !== "single") return;
      const formatted = report(errors, contextValue.visit.origin.requestId);
      response.body.singleResult.errors = formatted;
      const retryAfter = retryAfterOf(formatted);
      if (retryAfter) response.http.headers.set("retry-after", retryAfter);
    },
  };
  return { requestDidStart: async ({ request }) => (request.http ? listener : undefined) };
}

/** For requests that Apollo refuses before any plugin sees them, such as one without a query. */
function asBadInput({ message, extensions }: GraphQLFormattedError): GraphQLFormattedError {
  if (extensions?.code === "BAD_REQUEST")
    return { message, extensions: { code: "BAD_USER_INPUT", reason: "BAD_REQUEST" } };
  return { message: "Something went wrong on the server.", extensions: { code: "INTERNAL_SERVER_ERROR" } };
}

export async function startApollo(
  schema: GraphQLSchema,
  log: Logger,
  report: ReportErrors,
): Promise<ApolloServer<RequestContext>> {
  const apollo = new ApolloServer<RequestContext>({
    gateway: ownExecutor(schema),
    documentStore: documentStore(),
    parseOptions: { maxTokens: MAX_TOKENS },
    // The executor validates, after it has refused the documents that would make validation itself slow.
    dangerouslyDisableValidation: true,
    introspection: true,
    persistedQueries: false,
    // Credentials travel only in a header, never in a cookie, but sign-up on a fresh server needs none.
    csrfPrevention: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, cause) => {
      const placeholder = asBadInput(formatted);
      causes.set(placeholder, cause);
      return placeholder;
    },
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
      errorFormat(report),
    ],
  });
  await apollo.start();
  return apollo;
}
