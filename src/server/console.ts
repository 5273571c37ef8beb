import { readFile } from "node:fs/promises";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { packagePath } from "../common/package-root.js";
import { sendUnbuiltPage } from "./unbuilt-page.js";

// The component library and the editor write style elements of their own. Scripts come only from our files.
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** Every address of the console gets the same page, whose script reads the address. */
async function consolePage({ url }: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  const page = await readFile(packagePath("dist", "console", "index.html"), "utf8").catch(
    (error: NodeJS.ErrnoException) => {
      if (error.code === "ENOENT") return null;
      throw error;
    },
  );
  reply.headers({
    "content-security-policy": CONTENT_SECURITY_POLICY,
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "referrer-policy": "same-origin",
    "cache-control": "no-cache",
  });
  if (page === null) return sendUnbuiltPage(reply, "console");
  // Addresses stay relative, because a proxy may have added a path that this server does not see.
  const depth = url.replace(/\?.*/s, "").split("/").length - 3;
  return reply.type("text/html; charset=utf-8").send(page.replaceAll('"./assets/', `"./${"../".repeat(depth)}assets/`));
}

/** Serves the console at /console/, and sends a browser there from the root. */
export async function registerConsole(app: FastifyInstance): Promise<void> {
  app.get("/", ({ headers }, reply) =>
    reply.header("vary", "accept").redirect(headers.accept?.includes("text/html") ? "console/" : "graphql"),
  );
  app.get("/console", (_request, reply) => reply.redirect("console/"));
  app.get("/console/*", consolePage);
  // The files' names hold a hash, so browsers may keep them for good.
  await app.register(fastifyStatic, {
    root: packagePath("dist", "console", "assets"),
    prefix: "/console/assets/",
    index: false,
    decorateReply: false,
    preCompressed: true,
    immutable: true,
    maxAge: "365d",
  });
}
