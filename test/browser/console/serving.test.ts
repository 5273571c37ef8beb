import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { scriptBytes } from "../../support/console-scripts.js";
import { useConsole } from "./support.js";

const { newAccount, url, visit } = useConsole();

/** Serves the server under /iam/. It passes no WebSocket, as a proxy that was not told to. */
async function startProxy(): Promise<string> {
  const proxy = createServer((incoming, outgoing) => {
    const { url: path = "", method, headers } = incoming;
    if (!path.startsWith("/iam/") || headers.upgrade) return outgoing.writeHead(404).end();
    const forwarded = request(url(), { path: path.slice("/iam".length), method, headers }, (answer) => {
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    return incoming.pipe(forwarded);
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  onTestFinished(() => {
    proxy.close().closeAllConnections();
  });
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/iam/`;
}

test("it works under a proxy's sub-path, and follows changes without a WebSocket", async () => {
  const root = await startProxy();
  const account = await newAccount();
  const groupId = await account.group("before");
  const user = await visit({ expectedErrors: /WebSocket/ }, `${root}graphql`);
  await user.page.goto(root);
  expect(user.page.url()).toBe(`${root}console/`);
  await user.signIn({ account: account.name });
  await user.menu("Groups");
  await user.link("before");
  await user.tab("Permissions");
  expect(user.page.url()).toBe(`${root}console/groups/${groupId}/permissions`);
  await user.page.reload();
  await user.see("The group holds no policies yet.");
  await account.grant(groupId, ["ECS Viewer"]);
  await user.row("ECS Viewer").waitFor();
});

test("its page cannot be framed, and runs no script but its own files", async () => {
  const { headers } = await fetch(new URL("console/users", url()));
  expect(headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
  const user = await visit({ expectedErrors: /Content Security Policy/ });
  await user.open();
  await user.see("Sign in");
  await user.page.evaluate(() =>
    document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = 1" })),
  );
  expect(await user.page.evaluate("window.ran")).toBeUndefined();
});

test("the sign-in page and the overview together load at most 350 kB of gzipped script", async () => {
  const account = await newAccount();
  const user = await visit();
  await user.open();
  await user.signIn({ account: account.name });
  await user.see("Get started");
  const bytes = await scriptBytes(user.page);
  expect(bytes).toBeGreaterThan(100_000);
  expect(bytes).toBeLessThanOrEqual(350_000);
});
