import { newAccount } from "./api.js";
import type { Client } from "./client.js";

export const USER = "urn:ietf:params:scim:schemas:core:2.0:User";
export const GROUP = "urn:ietf:params:scim:schemas:core:2.0:Group";
export const ENTERPRISE = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";

/** Speaks SCIM with this client's key. A body that is a string is sent as it is. */
export function scimClient(client: Client) {
  async function send(method: string, path: string, body?: unknown) {
    const response = await fetch(new URL(`/scim/v2/${path}`, client.url), {
      method,
      headers: {
        "content-type": "application/scim+json; charset=utf-8",
        ...(client.token && { authorization: `Bearer ${client.token}` }),
        ...client.headers,
      },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text === "" ? undefined : JSON.parse(text) };
  }
  async function ok(method: string, path: string, body?: unknown) {
    const response = await send(method, path, body);
    if (response.status >= 300) throw new Error(`${method} ${path}: ${JSON.stringify(response.body)}`);
    return response.body;
  }
  const patchOf = (Operations) => ({ schemas: ["urn:ietf:params:scim:api:messages:2.0:PatchOp"], Operations });
  return {
    send,
    ok,
    patch: (path: string, ...operations) => send("PATCH", path, patchOf(operations)),
    find: async (path: string, filter: string) =>
      (await ok("GET", `${path}?filter=${encodeURIComponent(filter)}`)).Resources.map(({ id }) => id),
    user: async (userName: string, more = {}) => (await ok("POST", "Users", { schemas: [USER], userName, ...more })).id,
    group: async (displayName: string, ...ids: string[]) =>
      (await ok("POST", "Groups", { schemas: [GROUP], displayName, members: ids.map((value) => ({ value })) })).id,
    members: async (id: string) => (await ok("GET", `Groups/${id}`)).members.map(({ value }) => value).sort(),
  };
}

/** A new account, and its directory's user, who holds Directory Sync. */
export async function accountWithDirectory(url?: string) {
  const account = await newAccount(url);
  const directory = await account.userWith(["Directory Sync"]);
  return { ...account, directory, scim: scimClient(directory.client) };
}
