import type { Client } from "./client.js";

/** Posts to an AuthZEN endpoint as this client. A string is sent as it is. */
export async function authzen(client: Client, path: string, body: unknown, headers = {}) {
  const response = await fetch(new URL(`/access/v1/${path}`, client.url), {
    method: "POST",
    headers: {
      "content-type": "application/json",
      ...(client.token && { authorization: `Bearer ${client.token}` }),
      ...client.headers,
      ...headers,
    },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

/** The ids or names from every page of a search. */
export async function searchAll(client: Client, what: string, request: object, limit?: number) {
  const found = [];
  let token: string | undefined;
  do {
    const { status, body } = await authzen(client, `search/${what}`, { ...request, page: { limit, token } });
    if (status !== 200) throw new Error(`${status}: ${body}`);
    if (body.results.length > (limit ?? 1000)) throw new Error("A page is over its limit.");
    found.push(...body.results.map((result) => result.id ?? result.name));
    token = body.page.next_token;
  } while (token !== "");
  return found;
}
