import { createPublicKey, type JsonWebKey } from "node:crypto";
import { z } from "zod";
import { distinct } from "../../common/collections.js";
import { badInput } from "../../common/errors.js";
import { entityName, label } from "../../common/input.js";
import type { ServerContext } from "../../core/server-context.js";
import type { OidcConfig, ProviderRow, SamlConfig } from "../../db/tables/identity-providers.js";
import { EMAIL_CLAIMS } from "./claims.js";
import { discover } from "./discovery.js";
import { OutboundError } from "./outbound.js";

const DEFAULT_SCOPES = ["openid", "profile", "email"];

export const providerName: z.ZodType<string, string> = entityName
  .refine((name) => !/[/\\?#%]|^\.+$/.test(name), "The name is part of an address: leave out / \\ ? # and %.")
  .refine((name) => name.length <= 100, "Use a shorter name.");

const issuer = label(1, 1000).refine(
  (text) => /^https?:\/\/[^\s?#@]+$/.test(text) && URL.canParse(text),
  "Write the issuer's URL, such as https://login.example.com, without a query.",
);

function isPublicKey(key: JsonWebKey): boolean {
  try {
    const { asymmetricKeyDetails } = createPublicKey({ key, format: "jwk" });
    return (asymmetricKeyDetails?.modulusLength ?? 2048) >= 2048;
  } catch {
    return false;
  }
}

// Members that are not named here, such as certificate chains, are dropped.
const member = label(1, 2000).exactOptional();
const publicKey = z
  .object({
    ...{ kty: member, kid: member, alg: member, use: member, n: member, e: member, crv: member, x: member, y: member },
    d: z.never({ error: "This is a private key. Give only its public part." }).exactOptional(),
  })
  .refine(isPublicKey, "Give a public key: RSA of 2,048 bits or more, EC or OKP.");

const KEYS = 'Give a key set as {"keys": […]}, with 1 to 20 keys.';
const jwks = z.object({ keys: z.array(publicKey, KEYS).min(1, KEYS).max(20, KEYS) }, KEYS);

const scope = z.string().regex(/^[!#-[\]-~]{1,255}$/, "Give one scope in each item, without spaces or quotes.");

const oidcInput = z.object({
  issuer,
  clientId: label(1, 1000),
  clientSecret: label(1, 2000).nullish(),
  scopes: z.array(scope).max(20, "Give at most 20 scopes.").nullish(),
  jwks: jwks.nullish(),
});

const claim = label(1, 255);
const flag = z.boolean({ error: "Give true or false." }).optional();
const groupRule = z.object({ claim, equals: label(1, 1000), groupId: z.string() });

const shared = {
  oidc: oidcInput.nullish(),
  saml: z.object({ metadata: z.string() }).nullish(),
  nameClaim: claim.nullish(),
  createUsers: flag,
  linkByExternalId: flag,
  groupRules: z.array(groupRule, "Give a list, which may be empty.").max(200, "Give at most 200 rules.").optional(),
};

export const providerChanges = z.object({ ...shared, enabled: flag });
export const newProvider = z.object({
  ...shared,
  name: providerName,
  subjectClaim: claim
    .refine((name) => !EMAIL_CLAIMS.includes(name), "An e-mail address can pass to someone else. Name a lasting id.")
    .nullish(),
});

type Connection = Pick<ProviderRow, "config" | "encryptedSecret">;
type ConnectionInput = Pick<z.infer<typeof providerChanges>, "oidc" | "saml">;

async function issuesOnlyTokens(server: ServerContext, url: string): Promise<boolean> {
  try {
    return (await discover(server, url, true)).authorization_endpoint === undefined;
  } catch (error) {
    throw error instanceof OutboundError ? badInput("input.oidc.issuer", error.message) : error;
  }
}

async function oidcConnection(
  server: ServerContext,
  providerId: string,
  given: z.infer<typeof oidcInput>,
  before?: Connection,
): Promise<Connection> {
  // What is left out stays, but a secret is never sent to an issuer for which it was not given.
  const kept = before?.config.protocol === "OIDC" && before.config.issuer === given.issuer ? before.config : undefined;
  const { clientSecret, scopes = kept?.scopes, jwks: keys = kept?.jwks } = given;
  const keptSecret = (kept && clientSecret === undefined && before?.encryptedSecret) || null;
  const encryptedSecret = clientSecret ? server.keyring.encrypt(clientSecret, providerId) : keptSecret;
  const config: OidcConfig = {
    protocol: "OIDC",
    issuer: given.issuer,
    clientId: given.clientId,
    scopes: distinct(["openid", ...(scopes ?? DEFAULT_SCOPES)]),
    jwks: keys ?? null,
    tokensOnly: !keys && (await issuesOnlyTokens(server, given.issuer)),
  };
  return { config, encryptedSecret };
}

async function samlConfig(metadata: string): Promise<SamlConfig> {
  const { readMetadata } = await import("./saml-metadata.js");
  try {
    return readMetadata(metadata);
  } catch (error) {
    throw badInput("input.saml.metadata", (error as Error).message);
  }
}

/** How to reach and believe a provider. It may ask the provider, so it runs before the lock. */
export async function readConnection(
  server: ServerContext,
  providerId: string,
  { oidc, saml }: ConnectionInput,
  before?: Connection,
): Promise<Connection> {
  if (before && (before.config.protocol === "OIDC" ? saml : oidc)) {
    throw badInput(`input.${saml ? "saml" : "oidc"}`, "A provider keeps its protocol. Create another one.");
  }
  if (oidc && !saml) return oidcConnection(server, providerId, oidc, before);
  if (saml && !oidc) return { config: await samlConfig(saml.metadata), encryptedSecret: null };
  throw badInput("input", 'Give either "oidc" or "saml".');
}
