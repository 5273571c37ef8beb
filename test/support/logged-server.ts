import { startTestServer } from "./server.js";

/** A private server whose whole log can be read. */
export async function startLoggedServer(env: Record<string, string> = {}) {
  const lines: string[] = [];
  const logTo = { write: (line: string) => void lines.push(line) };
  const server = await startTestServer({ TENANTRY_LOG_LEVEL: "debug", ...env }, { logTo });
  const logOf = (requestId: string) => lines.filter((line) => line.includes(requestId)).map((line) => JSON.parse(line));
  return { ...server, lines, logOf };
}

export type LoggedServer = Awaited<ReturnType<typeof startLoggedServer>>;

/** Posts a body exactly as given. */
export function post(url: string, body: string, headers: Record<string, string> = {}) {
  return fetch(url, { method: "POST", headers: { "content-type": "application/json", ...headers }, body });
}
