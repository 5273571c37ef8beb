/** One line on why a command failed. */
export function describeFailure(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  // Drizzle's wrapper quotes the statement and its parameters; the driver's error is its cause.
  if ("params" in thrown && thrown.cause) return `The database could not be used: ${describeFailure(thrown.cause)}`;
  const { code, syscall, port } = thrown as NodeJS.ErrnoException & { port?: number };
  if (code === "EADDRINUSE") return `Port ${port} is in use. Stop what is listening there, or choose another --port.`;
  if (syscall === "connect" || thrown instanceof AggregateError) {
    return `The database at DATABASE_URL cannot be reached (${code}). Is it running?`;
  }
  // The driver has no code of its own for a host that it passed over.
  if (code === "CONNECTION_DESTROYED") {
    return "The database at DATABASE_URL is a standby, or its connection was lost. Tenantry needs the primary.";
  }
  return thrown.message.replace(/\s*\n\s*/g, " ");
}
