import { TenantryError } from "@tenantry/sdk";
import Fastify from "fastify";
import * as documents from "./documents.mjs";

/** A route's options for a JSON body with these texts. */
function taking(...names) {
  const properties = Object.fromEntries(names.map((name) => [name, { type: "string" }]));
  return { schema: { body: { type: "object", required: names, properties } } };
}

/** `product` is a client with the product's one key, and `people` has each customer's users. */
export function buildWeb(product, db, people) {
  const app = Fastify();

  // Your own sign-in goes here. This one believes the header, so never expose it.
  app.decorateRequest("person").decorateRequest("tenant");
  app.addHook("onRequest", async (request, reply) => {
    const { customer } = request.params;
    request.person = people.get(customer)?.find(({ id }) => id === request.headers["x-user"]);
    if (!request.person) return reply.code(401).send({ error: "Name one of this customer's users in X-User." });
    request.tenant = documents.tenantOf(product, db, customer);
  });

  app.setErrorHandler((error, _request, reply) => {
    if (error instanceof documents.Refusal) return reply.code(403).send({ error: error.message });
    if (!(error instanceof TenantryError)) return reply.send(error);
    if (["BAD_USER_INPUT", "NOT_FOUND"].includes(error.code)) return reply.code(400).send({ error: error.message });
    // No answer is not a yes.
    return reply.code(503).send({ error: "Access cannot be checked just now." });
  });

  const [all, one] = ["/:customer/documents", "/:customer/documents/:id"];
  app.get(all, ({ tenant, person }) => documents.list(tenant, person));
  app.post(all, taking("title", "body"), ({ tenant, person, body }) => documents.create(tenant, person, body));
  app.get(one, ({ tenant, person, params }) => documents.read(tenant, person, params.id));
  app.put(one, taking("body"), ({ tenant, person, params, body }) =>
    documents.edit(tenant, person, params.id, body.body),
  );
  app.post(`${one}/shares`, taking("readerId"), ({ tenant, person, params, body }) =>
    documents.share(tenant, person, params.id, body.readerId, body.until ?? documents.nextFriday()),
  );
  return app;
}
