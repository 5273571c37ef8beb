import { type DestinationStream, type Logger, pino } from "pino";
import { driverError } from "../common/failures.js";
import { withoutSecrets } from "../core/identity/secrets.js";

/** Only these parts: a database error also carries the statement's parameters and the row's values. */
function describeError(thrown: unknown): object | undefined {
  const error = driverError(thrown);
  if (!(error instanceof Error)) return undefined;
  const { code } = error as { code?: unknown };
  return { type: error.name, code, message: withoutSecrets(error.message), stack: withoutSecrets(error.stack ?? "") };
}

/** JSON lines on standard error, or readable ones when that is a terminal. */
export async function createLog(level: string, destination?: DestinationStream): Promise<Logger> {
  const options = { level, base: null, serializers: { err: describeError } };
  if (destination || !process.stderr.isTTY) return pino(options, destination ?? process.stderr);
  const { default: pretty } = await import("pino-pretty");
  return pino(options, pretty({ destination: 2, sync: true, singleLine: true }));
}
