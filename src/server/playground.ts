import { readFile } from "node:fs/promises";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance, FastifyReply } from "fastify";
import { packagePath } from "../common/package-root.js";
import { sendUnbuiltPage } from "./unbuilt-page.js";

// The editor writes style elements of its own, and its fonts and icons are data: addresses.
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** Serves the playground's scripts and styles. Their names hold a hash, so browsers may keep them for good. */
export async function registerPlayground(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, {
    root: packagePath("dist", "playground", "assets"),
    prefix: "/playground/assets/",
    index: false,
    decorateReply: false,
    immutable: true,
    maxAge: "365d",
  });
}

/** Answers a browser's visit to /graphql. */
export async function playgroundPage(reply: FastifyReply): Promise<FastifyReply> {
  const page = await readFile(packagePath("dist", "playground", "index.html")).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return null;
    throw error;
  });
  reply.headers({
    "content-security-policy": CONTENT_SECURITY_POLICY,
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cache-control": "no-cache",
  });
  if (page === null) return sendUnbuiltPage(reply, "playground");
  return reply.type("text/html; charset=utf-8").send(page);
}
