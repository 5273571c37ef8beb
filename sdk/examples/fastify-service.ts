// A service that guards its own routes: TENANTRY_KEY=… npx tsx sdk/examples/fastify-service.ts [URL]
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type ActionName, createClient, TenantryError } from "@tenantry/sdk";
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";

interface ServerRoute {
  Params: { id: string };
}

/** `key` is an access key of a user who is allowed `iam:permissions:check`. */
export function buildService(url: string, key: string): FastifyInstance {
  const iam = createClient({ url, token: key });
  const app = Fastify();

  /** Here the callers hold Tenantry tokens. A service with its own sign-in would read its session instead. */
  async function identify(request: FastifyRequest): Promise<string | null> {
    const token = request.headers.authorization?.replace(/^Bearer /i, "");
    try {
      return (await createClient({ url, token }).viewer()).id;
    } catch (error) {
      if (error instanceof TenantryError && error.code === "UNAUTHENTICATED") return null;
      throw error;
    }
  }

  const needs = (action: ActionName) => async (request: FastifyRequest<ServerRoute>, reply: FastifyReply) => {
    try {
      const userId = await identify(request);
      if (!userId) return reply.code(401).send({ error: "Sign in first." });
      const context = { "g:SourceIp": request.ip };
      const allowed = await iam.can({ userId, action, resourceId: request.params.id, context });
      if (!allowed) return reply.code(403).send({ error: `This needs ${action}.` });
    } catch (error) {
      // No answer is not a yes.
      request.log.error(error);
      return reply.code(503).send({ error: "Access cannot be checked just now." });
    }
  };

  app.post<ServerRoute>("/servers/:id/reboot", { onRequest: needs("ecs:servers:reboot") }, async (request) => ({
    rebooting: request.params.id,
  }));
  app.delete<ServerRoute>("/servers/:id", { onRequest: needs("ecs:servers:delete") }, async (request) => ({
    deleting: request.params.id,
  }));
  return app;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const key = process.env.TENANTRY_KEY;
  if (!key) throw new Error("Set TENANTRY_KEY to the secret of an access key.");
  const service = buildService(process.argv[2] ?? "http://127.0.0.1:4000/graphql", key);
  console.log(`Listening at ${await service.listen({ host: "127.0.0.1", port: 3000 })}`);
}
