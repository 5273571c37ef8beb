// Real identity providers on loopback. They go by `localhost` and Tenantry by `127.0.0.1`, which a browser takes for
// another site.
import { spawn } from "node:child_process";
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import Provider from "oidc-provider";
import type { Browser, Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { newSigningKey } from "./saml-keys.js";

/** A browser profile of its own, which reaches nothing but loopback: oidc-provider's pages ask for a web font. */
export async function newLocalPage(browser: Browser) {
  const context = await browser.newContext({ locale: "en" });
  onTestFinished(() => context.close());
  await context.route(
    ({ hostname }) => !["localhost", "127.0.0.1"].includes(hostname),
    (route) => route.abort(),
  );
  return context.newPage();
}

/** oidc-provider, with one client. Anyone can sign in, and is in the groups that `groups` gives. */
export async function startOidcProvider(callbackUrl: string, groups: Record<string, string[]> = {}) {
  const server = createServer((request, response) => handle(request, response)).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const oidc = {
    issuer: `http://localhost:${(server.address() as AddressInfo).port}`,
    clientId: "tenantry",
    clientSecret: "a secret: with/odd+characters%",
  };
  const withNewKey = () => {
    const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
    return new Provider(oidc.issuer, {
      clients: [{ client_id: oidc.clientId, client_secret: oidc.clientSecret, redirect_uris: [callbackUrl] }],
      jwks: { keys: [{ ...key, kid: randomUUID() }] },
      cookies: { keys: ["cookie key"] },
      claims: { profile: ["preferred_username", "groups"], email: ["email"] },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_context, accountId) => ({
        accountId,
        claims: () => ({ sub: accountId, preferred_username: `${accountId}.oidc`, groups: groups[accountId] ?? [] }),
      }),
    }).callback();
  };
  let handle = withNewKey();

  return {
    oidc,
    rotateKey() {
      handle = withNewKey();
    },
    async signIn(page: Page, login: string) {
      await page.locator("[name=login]").fill(login);
      await page.locator("[name=password]").fill("any");
      await page.getByRole("button", { name: "Sign-in" }).click();
      await page.getByRole("button", { name: "Continue" }).click();
    },
  };
}

const SIMPLESAMLPHP = "/usr/share/simplesamlphp/www";

/** Debian's SimpleSAMLphp, which learns of Tenantry from its metadata. Everyone's password is "secret". */
export async function startSimpleSaml(
  ourMetadata: string,
  signs: "response" | "assertion",
  groups: Record<string, string[]>,
) {
  if (!existsSync(SIMPLESAMLPHP)) throw new Error("This test needs the packages that .ci/services.sh installs.");
  const folder = mkdtempSync(join(tmpdir(), "tenantry-saml-"));
  const writePhp = (file: string, variable: string, value: object) => {
    writeFileSync(join(folder, `${file}.json`), JSON.stringify(value));
    writeFileSync(
      join(folder, `${file}.php`),
      `<?php $${variable} = json_decode(file_get_contents(__DIR__ . '/${file}.json'), true);`,
    );
  };
  const { privateKey, certificate } = newSigningKey();
  const files = { "idp.key": privateKey, "idp.crt": certificate.toString(), "sp.xml": ourMetadata };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  writePhp("config", "config", {
    ...Object.fromEntries(
      ["certdir", "tempdir", "loggingdir", "metadatadir", "session.phpsession.savepath"].map((key) => [
        key,
        `${folder}/`,
      ]),
    ),
    baseurlpath: "/",
    secretsalt: randomUUID(),
    timezone: "UTC",
    showerrors: true,
    "logging.handler": "file",
    "admin.checkforupdates": false,
    "enable.saml20-idp": true,
    "module.enable": { exampleauth: true },
    "session.cookie.secure": false,
    "metadata.sources": [{ type: "flatfile" }, { type: "xml", file: join(folder, "sp.xml") }],
  });
  const people = Object.entries(groups).map(([uid, list]) => [`${uid}:secret`, { uid: [uid], groups: list }]);
  writePhp("authsources", "config", { people: { 0: "exampleauth:UserPass", ...Object.fromEntries(people) } });
  writePhp("saml20-idp-hosted", "metadata", {
    "urn:test:simplesamlphp": {
      ...{ host: "__DEFAULT__", privatekey: "idp.key", certificate: "idp.crt", auth: "people" },
      NameIDFormat: "urn:oasis:names:tc:SAML:2.0:nameid-format:persistent",
      authproc: { 1: { class: "saml:PersistentNameID", attribute: "uid" } },
      "saml20.sign.response": signs === "response",
      "saml20.sign.assertion": signs === "assertion",
    },
  });

  const php = spawn("php", ["-q", "-S", "127.0.0.1:0", "-t", SIMPLESAMLPHP], {
    env: { ...process.env, SIMPLESAMLPHP_CONFIG_DIR: folder },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(php, "exit");
  onTestFinished(async () => {
    php.kill();
    await exited;
    rmSync(folder, { recursive: true });
  });
  const [line] = await once(createInterface(php.stderr), "line");
  const url = `http://localhost:${/127\.0\.0\.1:(\d+)/.exec(line)?.[1]}`;

  return {
    metadata: await (await fetch(`${url}/saml2/idp/metadata.php`)).text(),
    async signIn(page: Page, login: string) {
      await page.locator("[name=username]").fill(login);
      await page.locator("[name=password]").fill("secret");
      await page.locator("[name=password]").press("Enter");
    },
  };
}
