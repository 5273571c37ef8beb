import type { FastifyReply } from "fastify";

/** Stands in for a page that `npm start` builds at its first visit, and reloads until the page is there. */
export function sendUnbuiltPage(reply: FastifyReply, name: string): FastifyReply {
  const text = `The ${name} is not built yet. The API works without it.

Under "npm start" it is being installed and built now, which takes about a minute, once. The terminal shows
the progress, and this page reloads by itself. Otherwise, run "npm run build".
`;
  return reply.code(503).header("refresh", "2").type("text/plain; charset=utf-8").send(text);
}
