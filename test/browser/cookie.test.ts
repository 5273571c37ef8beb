import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { newAccount, PASSWORD } from "../support/api.js";
import { launchBrowser } from "../support/browser.js";
import { startTestServer } from "../support/server.js";

const manual = readFileSync(new URL("../../docs/frontends.md", import.meta.url), "utf8");
const example = /^```js\n(.*?)^```/ms.exec(manual)[1];

/** Runs in a page: every way in which it can make the browser send a request. */
const TRY_EVERYTHING = `async (url) => {
  const change = (name) => 'mutation { createGroup(input: { name: "' + name + '", description: "d" }) { id } }';
  const outcome = (body) => body.data?.viewer?.name ?? body.errors?.[0].extensions.code ?? "CHANGED";
  const ask = (address, init) =>
    fetch(address, { credentials: "include", ...init }).then((response) => response.json()).then(outcome, () => "BLOCKED");
  const post = (query, type, mode) => ask(url, { method: "POST", mode, headers: { "content-type": type }, body: JSON.stringify({ query }) });
  const overSocket = (query) => new Promise((resolve) => {
    const socket = new WebSocket(url.replace("http", "ws"), "graphql-transport-ws");
    socket.onerror = () => resolve("BLOCKED");
    socket.onopen = () => socket.send('{"type":"connection_init"}');
    socket.onmessage = ({ data }) => {
      const { type, payload } = JSON.parse(data);
      if (type === "connection_ack") socket.send(JSON.stringify({ id: "1", type: "subscribe", payload: { query } }));
      else resolve(outcome(type === "error" ? { errors: payload } : payload ?? {}));
    };
  });
  await post(change("as text"), "text/plain", "no-cors");
  return [
    await post("{ viewer { name } }", "application/json"),
    await ask(url + "?query={viewer{name}}", { headers: { "content-type": "application/json" } }),
    await overSocket("{ viewer { name } }"),
    await post(change("by post"), "application/json"),
    await overSocket(change("by socket")),
  ];
}`;

async function otherOrigin() {
  const site = createServer((_request, response) =>
    response.setHeader("content-type", "text/html").end("<p>Another page"),
  );
  await once(site.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void site.close());
  return `http://127.0.0.1:${site.address().port}`;
}

it("the manual's sign-in lasts, and no page of another origin can use it", async () => {
  const [listed, unlisted] = [await otherOrigin(), await otherOrigin()];
  const server = await startTestServer({ TENANTRY_CORS_ORIGINS: listed });
  onTestFinished(server.close);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { name, owner } = await newAccount(server.url);
  const page = await browser.newPage();
  const groupCount = async () => (await owner.call("groups", {}, "{ totalCount }")).totalCount;
  const tryFrom = async (address: string) => {
    await page.goto(address);
    return page.evaluate(`(${TRY_EVERYTHING})(${JSON.stringify(server.url)})`);
  };

  const own = new URL("/healthz", server.url).href;
  await page.goto(own);
  const given = JSON.stringify({ account: name, login: name, password: PASSWORD });
  const signIn = `(async ({ account, login, password }) => { ${example}; return [data.viewer.name, document.cookie]; })(${given})`;
  expect(await page.evaluate(signIn)).toEqual([name, ""]);

  // Another port is the same site, so the browser does send the cookie from there.
  expect(await tryFrom(listed)).toEqual(["BLOCKED", "BLOCKED", "UNAUTHENTICATED", "BLOCKED", "UNAUTHENTICATED"]);
  expect(await tryFrom(unlisted)).toEqual(Array(5).fill("BLOCKED"));
  expect(await groupCount()).toBe(0);

  expect(await tryFrom(own)).toEqual([name, name, name, "CHANGED", "CHANGED"]);
  expect(await groupCount()).toBe(2);
});
