import { randomUUID } from "node:crypto";
import { PGlite } from "@electric-sql/pglite";
import { createClient } from "@tenantry/sdk";
import * as documents from "./documents.mjs";
import { buildWeb } from "./web.mjs";

const ana = { id: "ana", email: "ana@acme.example", team: "sales" };
const bo = { id: "bo", email: "bo@acme.example", team: "sales" };
const cy = { id: "cy", email: "cy@acme.example", team: "legal" };
const dee = { id: "dee", email: "dee@globex.example", team: "sales" };
const people = new Map([
  ["acme", [ana, bo, cy]],
  ["globex", [dee]],
]);

/** Fills an empty Tenantry with two customers, serves their documents, and says what to try. */
export async function serveSample(url, port) {
  const account = { account: "documents", email: "owner@example.com", password: randomUUID() };
  const owner = createClient({ url, token: (await createClient({ url }).signUp(account)).token });
  const product = createClient({ url, token: await documents.makeProductKey(owner) });
  const db = new PGlite();
  await db.exec(documents.TABLE);

  const acme = await documents.addCustomer(product, db, "acme");
  const globex = await documents.addCustomer(product, db, "globex");
  for (const { iam, customer } of [acme, globex]) await documents.putPeople(iam, people.get(customer));
  const prices = await documents.create(acme, ana, { title: "Prices", body: "Up by a tenth." });
  const offer = await documents.create(acme, ana, { title: "Offer", body: "A draft." });
  await documents.share(acme, ana, offer.id, cy.id, documents.nextFriday());
  await documents.create(globex, dee, { title: "Leads", body: "None yet." });

  const address = await buildWeb(product, db, people).listen({ host: "127.0.0.1", port });
  const [all, json] = [`${address}/acme/documents`, "-H 'Content-Type: application/json' -d"];
  return `The documents are at ${address}. They last until you press Ctrl-C. Try:

# Bo reads what his team has. Cy reads only the offer, which is shared with her until Friday.
curl ${all} -H 'X-User: bo'
curl ${all} -H 'X-User: cy'

# Ana edits her own document. Bo is told why he may not.
curl ${all}/${prices.id} -H 'X-User: ana' -X PUT ${json} '{"body":"Up by a fifth."}'
curl ${all}/${prices.id} -H 'X-User: bo' -X PUT ${json} '{"body":"Free."}'

# Ana shares it, and then Cy can read it.
curl ${all}/${prices.id}/shares -H 'X-User: ana' ${json} '{"readerId":"cy"}'
curl ${all}/${prices.id} -H 'X-User: cy'

# Dee is in sales too, but at another customer.
curl ${address}/globex/documents -H 'X-User: dee'
`;
}
