/** A wrong call. The command line prints the message as one line, and exits with status 2. */
export class UsageError extends Error {
  override name = "UsageError";
}
