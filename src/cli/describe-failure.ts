/** One line on why a command failed. */
export function describeFailure(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  // Drizzle's wrapper quotes the statement and its parameters; the driver's error is its cause.
  if ("params" in thrown && thrown.cause) {
    const cause = describeFailure(thrown.cause);
    return cause.startsWith("The database") ? cause : `The database could not be used: ${cause}`;
  }
  const { code, syscall, port } = thrown as NodeJS.ErrnoException & { port?: number };
  if (code === "EADDRINUSE") return `Port ${port} is in use. Stop what is listening there, or choose another --port.`;
  if (code === "42704" && thrown.message.includes("configuration parameter")) {
    return `DATABASE_URL has a parameter that PostgreSQL does not know: ${thrown.message}.`;
  }
  if (/^(ERR_)?(SSL|TLS)_|CERT|LEAF_SIGNATURE/.test(code ?? "")) {
    return `TLS to the database failed: ${thrown.message.trim()}. Check sslmode and sslrootcert in DATABASE_URL.`;
  }
  if (thrown.name === "PostgresError") return `The database could not be used: ${thrown.message}`;
  if (syscall === "connect" || thrown instanceof AggregateError) {
    return `The database at DATABASE_URL cannot be reached (${code}). Is it running?`;
  }
  // The driver has no code of its own for a host that it passed over.
  if (code === "CONNECTION_DESTROYED") {
    return "The database at DATABASE_URL is a standby, or its connection was lost. Tenantry needs the primary.";
  }
  return thrown.message.replace(/\s*\n\s*/g, " ");
}
