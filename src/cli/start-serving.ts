import { randomUUID } from "node:crypto";
import { setFlagsFromString } from "node:v8";
import { graphql } from "graphql";
import { createSchema } from "../api/graphql/schema.js";
import { RequestContext, systemRequest } from "../core/identity/request-context.js";
import { runOperation } from "../core/runner.js";
import type { ServerContext } from "../core/server-context.js";
import { hasAccounts } from "../modules/accounts/operations.js";
import type { AsWorker } from "../server/cluster/worker.js";
import { type RunningServer, startServer } from "../server/server.js";
import type { Settings } from "../server/settings.js";

const [SERVE, TENANTRY] =
  process.env.npm_lifecycle_event === "start" ? ["npm start --", "node dist/main.js"] : ["tenantry serve", "tenantry"];

const DEMO_REFUSED = `The database is not empty, so --demo added nothing. Stop the server, and then:
  for a demo in a database of its own   ${SERVE} --demo --data-dir .tenantry/demo
  for an earlier demo's lost password   ${TENANTRY} account reset-password demo`;

async function demoText(server: ServerContext): Promise<string> {
  if (server.catalog.profile === "app")
    return 'The demo is of a cloud, so --demo adds nothing under the profile "app".';
  if (await runOperation(systemRequest(server, "operator"), hasAccounts, undefined)) return DEMO_REFUSED;
  const { fillDemo } = await import("./demo.js");
  const schema = createSchema(server.catalog);
  // The operator asked for this account, whatever the sign-up mode.
  const open: ServerContext = { ...server, rules: { ...server.rules, signup: "first" } };
  return fillDemo(async (source, variables, token) => {
    const request = new RequestContext(open, { requestId: `demo-${randomUUID()}`, sourceIp: null }, token ?? null);
    const { data, errors } = await graphql({
      schema,
      source,
      variableValues: { ...variables },
      contextValue: { request },
    });
    if (errors) throw errors[0];
    return data;
  });
}

/** Starts the server in this process. `notice` is for the operator to read. */
export async function startServing(
  settings: Settings,
  demo: boolean,
  worker?: AsWorker,
): Promise<RunningServer & { notice: string }> {
  let notice = "";
  const server = await startServer(settings, {
    worker,
    beforeListening: async (server) => {
      if (demo) notice = `${await demoText(server)}\n`;
    },
  });
  // On a machine with much memory, V8 would let the heap grow to four times what is in use before collecting it.
  setFlagsFromString("--heap-growing-percent=40");
  return { ...server, notice };
}
