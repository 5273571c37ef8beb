import { Agent, request } from "node:http";

/** One HTTP request. `token` is empty where none is needed. */
export interface Call {
  token: string;
  body: string;
  /** The header Tenantry-Role. */
  role?: string;
}

const agent = new Agent({ keepAlive: true, timeout: 120_000 });

/** Through node:http, which takes a fraction of the CPU that fetch would take from the server. */
export function postAnyway(
  url: string,
  { token, body, role }: Call,
): Promise<{ status: number | undefined; text: string }> {
  const headers = {
    "content-type": "application/json",
    ...(token && { authorization: `Bearer ${token}` }),
    ...(role && { "tenantry-role": role }),
  };
  return new Promise((resolve, reject) => {
    const sent = request(url, { method: "POST", agent, headers }, (response) => {
      let text = "";
      response.setEncoding("utf8").on("error", reject);
      response.on("data", (chunk) => (text += chunk)).on("end", () => resolve({ status: response.statusCode, text }));
    });
    sent.on("timeout", () => sent.destroy(new Error(`${url} did not answer in time.`)));
    sent.on("error", reject).end(body);
  });
}

/** The answer, which must have no error. */
export async function post<Result>(url: string, call: Call): Promise<Result> {
  const { status, text } = await postAnyway(url, call);
  const result = status === 200 ? JSON.parse(text) : null;
  if (!result || result.errors) {
    throw new Error(`${url} answered ${status} ${text.slice(0, 500)}\nto ${call.body.slice(0, 500)}`);
  }
  return result;
}
