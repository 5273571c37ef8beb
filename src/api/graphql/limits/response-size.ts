import { type ExecutionResult, GraphQLError, type OperationTypeNode } from "graphql";
import { ApiError, limitExceeded, responseTooLarge } from "../../../common/errors.js";
import { LIMITS } from "../../../common/limits.js";

const MAX_ERROR_BYTES = 4 * 1024 * 1024;
/** The keys, code, request id and location of an error. */
const ERROR_FRAME_BYTES = 150;
const NEEDS_ENCODING = /[^ !#-[\]-~]/;

function textSize(text: string): number {
  return NEEDS_ENCODING.test(text) ? Buffer.byteLength(JSON.stringify(text)) : text.length + 2;
}

/** About how many bytes the value takes as JSON, without writing it. Counting stops once it is past `most`. */
export function jsonSize(root: unknown, most: number = LIMITS.responseBytes): number {
  let size = 0;
  function add(value: unknown): void {
    if (size > most) return;
    size += typeof value === "string" ? textSize(value) + 1 : 5;
    if (Array.isArray(value)) for (const item of value) add(item);
    else if (typeof value === "object") {
      for (const key in value) {
        size += key.length + 3;
        add((value as Record<string, unknown>)[key]);
      }
    }
  }
  add(root);
  return size;
}

/** A result is cut only after its mutation has committed, so the error must not read as a refusal of the change. */
export function afterRunning(operation: OperationTypeNode | undefined, error: ApiError): ApiError {
  if (operation !== "mutation") return error;
  return new ApiError(error.code, `The change was made, but its result is cut. ${error.message}`, error.details);
}

export function asGraphqlError(error: Error): GraphQLError {
  return error instanceof GraphQLError ? error : new GraphQLError(error.message, { originalError: error });
}

function fewerErrors(errors: readonly GraphQLError[]): readonly GraphQLError[] {
  let size = 0;
  const kept = errors.findIndex(({ message, path, originalError }) => {
    // Any other error's message is replaced or shortened before it is sent.
    const content = originalError instanceof ApiError ? [message, originalError.details] : message.slice(0, 200);
    size += ERROR_FRAME_BYTES + jsonSize([path, content]);
    return size > MAX_ERROR_BYTES;
  });
  if (kept < 0) return errors;
  const message = `${errors.length - kept} more errors are left out. Mend the ones above, or split the request.`;
  return [...errors.slice(0, kept), asGraphqlError(limitExceeded("RESPONSE_SIZE", message))];
}

/** Aliases share their values in memory, so a small result can still be too large to write out. */
export function withinResponseSize(result: ExecutionResult, operation: OperationTypeNode | undefined): ExecutionResult {
  const errors = result.errors && fewerErrors(result.errors);
  if (jsonSize(result.data) <= LIMITS.responseBytes) return errors ? { ...result, errors } : result;
  return { data: null, errors: [asGraphqlError(afterRunning(operation, responseTooLarge())), ...(errors ?? [])] };
}
