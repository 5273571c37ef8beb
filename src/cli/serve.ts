import { randomUUID } from "node:crypto";
import { setFlagsFromString } from "node:v8";
import { graphql } from "graphql";
import { Visit } from "../core/identity/caller.js";
import type { Services } from "../core/server-context.js";
import { hasAccounts } from "../modules/accounts/sign-up.js";
import { createSchema } from "../api/graphql/schema.js";
import { startServer } from "../server/server.js";
import type { Settings } from "../server/settings.js";

async function demoText(services: Services): Promise<string> {
  if (await hasAccounts(services.database.db)) return "The database is not empty, so --demo added nothing.";
  const { fillDemo } = await import("./demo.js");
  const schema = createSchema(services.catalog);
  // The operator asked for this account, whatever the sign-up mode.
  const open: Services = { ...services, rules: { ...services.rules, signup: "first" } };
  return fillDemo(async (source, variables, token) => {
    const visit = new Visit(open, { requestId: `demo-${randomUUID()}`, sourceIp: null }, token ?? null);
    const { data, errors } = await graphql({
      schema,
      source,
      variableValues: { ...variables },
      contextValue: { visit },
    });
    if (errors) throw errors[0];
    return data;
  });
}

export async function serve(settings: Settings, demo: boolean): Promise<void> {
  let notice = "";
  const server = await startServer(settings, {
    beforeListening: async (services) => {
      if (demo) notice = `${await demoText(services)}\n`;
    },
  });
  // On a machine with much memory, V8 would let the heap grow to four times what is in use before collecting it.
  setFlagsFromString("--heap-growing-percent=40");
  // Kept to the end: npm and a terminal may each send the signal, and a second one must not cut the drain short.
  const stopped = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  process.stdout.write(`${notice}Tenantry is ready. API and playground: ${server.url}\n`);
  await stopped;
  await server.close();
}
