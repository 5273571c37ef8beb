// npm start [-- flags of "tenantry serve"]
import cluster from "node:cluster";
import { subscribe } from "node:diagnostics_channel";
import { fail, install } from "./install.mjs";
import { build, discardIfStale, toolsOf } from "./parts.mjs";

const AT_ONCE = ["server", "sdk"];

// The pages' libraries are several times the size of all the rest, so each waits for its first visitor.
const PAGES = {
  playground: ({ url, headers }) => /^\/graphql\b/.test(url) && headers.accept?.includes("text/html"),
  console: ({ url }) => /^\/console\b/.test(url),
};

async function prepare(parts, signal) {
  await install(toolsOf(parts), signal);
  await build(parts, signal);
}

async function preparePage(name) {
  const stopping = new AbortController();
  const stop = () => stopping.abort();
  process.on("SIGINT", stop).on("SIGTERM", stop);
  try {
    await prepare([name], stopping.signal);
    console.error(`The ${name} is ready.`);
  } catch (error) {
    if (!stopping.signal.aborted) console.error(`error: ${error.message} To try again, run "npm run build".`);
  }
}

function onPageVisit(names, visited) {
  const unvisited = new Set(names);
  if (unvisited.size === 0) return;
  subscribe("http.server.request.start", ({ request }) => {
    for (const name of unvisited) if (PAGES[name](request) && unvisited.delete(name)) visited(name);
  });
}

// The server's workers run this script too, with their primary's arguments. Only the primary builds.
if (process.env.TENANTRY_WORKER_ASSIGNMENT) {
  onPageVisit(Object.keys(PAGES), (visitedPage) => process.send({ visitedPage }, () => {}));
} else {
  await prepare(AT_ONCE).catch(fail);
  const unbuilt = new Set(Object.keys(PAGES).filter(discardIfStale));
  const prepareOnce = (name) => unbuilt.delete(name) && void preparePage(name);
  onPageVisit(unbuilt, prepareOnce);
  cluster.on("message", (_worker, { visitedPage }) => prepareOnce(visitedPage));
  process.argv.splice(2, 0, "serve");
}

// The server runs in this very process, so signals and the exit code need no passing on.
await import("../dist/main.js");
