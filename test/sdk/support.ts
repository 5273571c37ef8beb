import { randomUUID } from "node:crypto";
import WebSocket from "ws";
import { type ClientOptions, createClient, TenantryError } from "../../sdk/src/index.js";
import { serverUrl } from "../support/api.js";

export const PASSWORD = "correct horse battery";

export function connect(token: ClientOptions["token"], options: Partial<ClientOptions> = {}) {
  return createClient({ url: serverUrl(), token, WebSocket, ...options });
}

/** A new account, with its owner's client. */
export async function signUp(url = serverUrl()) {
  const account = `sdk-${randomUUID()}`;
  const { token, user } = await createClient({ url }).signUp({ account, email: "o@example.com", password: PASSWORD });
  return { account, token, owner: user, iam: createClient({ url, token, WebSocket }) };
}

/** A new account whose user "li" may do anything to servers but delete them, in one project. */
export async function company(url = serverUrl()) {
  const signedUp = await signUp(url);
  const { iam } = signedUp;
  const group = await iam.createGroup({ name: "ops", description: "On call" });
  const user = await iam.createUser({ name: "li", groupIds: [group.id] });
  const key = await iam.createAccessKey({ userId: user.id });
  const project = await iam.createProject({ name: "web" });
  const policy = await iam.createPolicy({
    name: "Operate",
    document: {
      Version: "1.1",
      Statement: [
        { Effect: "Allow", Action: "ecs:*:*" },
        { Effect: "Deny", Action: "ecs:servers:delete" },
      ],
    },
  });
  await iam.addProjectGroups({ projectId: project.id, groups: [{ groupId: group.id, policyIds: [policy.id] }] });
  const [server] = await iam.createResources({
    inputs: [{ name: "web-1", type: "ecs:servers", projectId: project.id }],
  });
  if (!server) throw new Error("No server was made.");
  const membership = { groupId: group.id, userIds: [user.id] };
  return { ...signedUp, group, user, key, project, policy, server, membership };
}

type Answer = Response | Error | "silence";

/** A `fetch` that records its requests, gives the scripted answers in turn, and after them asks the real server. */
export function tap(...script: Answer[]) {
  const bodies: string[] = [];
  const tapped = async (url: string, init: RequestInit) => {
    bodies.push(String(init.body));
    const answer = script.shift();
    if (answer instanceof Error) throw answer;
    return answer === "silence" ? new Promise<Response>(() => {}) : (answer ?? fetch(url, init));
  };
  return { fetch: tapped, bodies, script };
}

export async function failureOf(call: Promise<unknown>): Promise<TenantryError> {
  const error = await call.then(
    () => new Error("The call succeeded."),
    (thrown) => thrown,
  );
  if (error instanceof TenantryError) return error;
  throw error;
}

/** The call's value, or the code of its error. */
export function outcomeOf<T>(call: Promise<T>) {
  return call.catch((error) => (error instanceof TenantryError ? error.code : Promise.reject(error)));
}

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
