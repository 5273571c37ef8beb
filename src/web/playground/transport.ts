import { createTransport, isAsyncIterable, type Transport, type TransportRequest } from "@graphiql/toolkit";
import { createClient } from "graphql-ws";
import { recall } from "./memory.js";
import { goOnFrom, learnFrom } from "./results.js";
import { ENDPOINT } from "./sign-ins.js";

/** An Authorization typed into the Headers editor wins over the sign-in in use. */
function withToken(typed: TransportRequest["headers"]): Record<string, string> {
  const headers = new Headers(typed);
  const { token } = recall();
  if (token && !headers.has("authorization")) headers.set("authorization", `Bearer ${token}`);
  return Object.fromEntries(headers);
}

let last: { asked: string; answer: ReturnType<Transport["send"]> } | undefined;

function send(request: TransportRequest): ReturnType<Transport["send"]> {
  const asked = JSON.stringify([request.query, request.variables, request.headers]);
  // GraphiQL has emptied the tab's answer by now, so the tab gets it back.
  if (last?.asked === asked && goOnFrom(request.operationName)) return last.answer;
  // The schema is public, and a token that has ended must not keep it from loading.
  const isIntrospection = request.operationName === "IntrospectionQuery";
  const headers = isIntrospection ? request.headers : withToken(request.headers);
  const sent = createTransport({
    url: ENDPOINT,
    supportedMethods: ["POST"],
    enableIncrementalDelivery: false,
    // A socket belongs to one credential, so each request has a client of its own. It connects only to subscribe.
    subscriptionClient: createClient({
      url: ENDPOINT.replace(/^http/, "ws"),
      connectionParams: { authorization: headers?.authorization },
    }),
  }).send({ ...request, headers });
  if (isAsyncIterable(sent) || isIntrospection) return sent;
  const answer = Promise.resolve(sent).then(async (response) => {
    if ("body" in response && !Array.isArray(response.body)) await learnFrom(request, response.body);
    return response;
  }) as ReturnType<Transport["send"]>;
  last = { asked, answer };
  return answer;
}

export const transport: Transport = { url: ENDPOINT, method: "POST", supportedMethods: ["POST"], send };
