import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { ApiError } from "../../common/errors.js";
import { toApiError } from "../../common/failures.js";
import { withoutSecrets } from "../../core/identity/secrets.js";
import { tooComplex } from "./limits/document-limits.js";

const LONGEST_MESSAGE = 1000;

/** graphql-js quotes the values that it refuses, and a password may be among them. */
function withoutValues({ message, originalError }: GraphQLError): string {
  const variable = /^Variable "\$\w+" got invalid value/.exec(message)?.[0];
  // The message is the variable, its value, perhaps a path, and then the original error's message.
  const cause = variable && originalError ? originalError.message : message;
  const path = / at "[\w.[\]]+"; $/.exec(message.slice(0, -cause.length).slice(-LONGEST_MESSAGE))?.[0] ?? "; ";
  const plain = cause
    .replace(/(cannot represent [^:]*): .*/s, "$1.")
    .replace(/^(Expected value of type "[^"]*"), found .*/s, "$1.")
    .replace(/^Value ".*" (does not exist in "\w+" enum\.)/s, "The value $1")
    .replace(/^(Argument "\w+" has invalid value) .*/s, "$1.")
    .replace(/^(Variable "\$\w+" got invalid value) .*/s, "$1.")
    .replace(/^(Syntax Error: .*?(?:String|Name|Int|Float|escape sequence)):? ".*/s, "$1.");
  return variable && originalError ? `${variable}${path}${plain}` : plain;
}

/** Apollo wraps a syntax error once more. */
function unwrapped(error: GraphQLError): GraphQLError {
  const { originalError } = error;
  return originalError instanceof GraphQLError && originalError.message === error.message
    ? unwrapped(originalError)
    : error;
}

function requestFault(error: GraphQLError): ApiError {
  const message = withoutSecrets(withoutValues(unwrapped(error))).slice(0, LONGEST_MESSAGE);
  if (message.startsWith("Syntax Error: Document contains more")) return tooComplex();
  const { code } = error.extensions;
  const reason = typeof code === "string" && code !== "BAD_USER_INPUT" ? { reason: code } : {};
  const path = /^Variable "\$(\w+)"(?: got invalid value at "([^"]*)")?/.exec(message);
  return new ApiError("BAD_USER_INPUT", message, {
    ...reason,
    issues: [{ path: path?.[2] ?? path?.[1] ?? "", message }],
  });
}

/** Before any field runs, only the request's own nesting can go that deep. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.startsWith("Maximum call stack");
}

export function causeOf(error: unknown): ApiError {
  if (isStackOverflow(error)) return tooComplex();
  if (!(error instanceof GraphQLError)) return toApiError(error);
  if (error.originalError instanceof ApiError) return error.originalError;
  const { originalError } = unwrapped(error);
  if (!error.path && originalError && !(originalError instanceof GraphQLError)) {
    return isStackOverflow(originalError) ? tooComplex() : toApiError(originalError);
  }
  // Without a path, no field ran. With one, only a refused argument is the request's fault.
  const isRequestFault = !error.path || /^Argument "\w+" (has invalid value|of )/.test(error.message);
  return isRequestFault ? requestFault(error) : toApiError(error.originalError ?? error);
}

/** The only form in which an error reaches a client: a code of ours, and no SQL, stack or secret. */
export function formatError(
  error: unknown,
  { code, message, details }: ApiError,
  requestId: string,
): GraphQLFormattedError {
  const { locations, path } = error instanceof GraphQLError ? error : { locations: undefined, path: undefined };
  return {
    message: withoutSecrets(message),
    ...(locations && { locations }),
    ...(path && { path }),
    // Issues and diagnostics may quote the input.
    extensions: { code, ...JSON.parse(withoutSecrets(JSON.stringify(details))), requestId },
  };
}
