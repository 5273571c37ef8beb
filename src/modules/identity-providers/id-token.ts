import {
  createLocalJWKSet,
  errors,
  type JSONWebKeySet,
  type JWTVerifyOptions,
  type JWTVerifyResult,
  jwtVerify,
} from "jose";
import type { ServerContext } from "../../core/server-context.js";
import type { OidcConfig } from "../../db/tables/identity-providers.js";
import { discover, documentAt } from "./discovery.js";
import type { Assertion } from "./protocol.js";
import { answerRefused } from "./refusals.js";

const MAX_TOKEN_LENGTH = 64 * 1024;
const LATEST_DATE = 8.64e15;
const ALGORITHMS = [
  "RS256",
  "RS384",
  "RS512",
  "PS256",
  "PS384",
  "PS512",
  "ES256",
  "ES384",
  "ES512",
  "EdDSA",
  "Ed25519",
];

async function verifyWith(jwks: object, token: string, options: JWTVerifyOptions): Promise<JWTVerifyResult> {
  try {
    return await jwtVerify(token, createLocalJWKSet(jwks as JSONWebKeySet), options);
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    // The token does not name its key, so each is tried.
    for await (const key of error) {
      try {
        return await jwtVerify(token, key, options);
      } catch (failure) {
        if (!(failure instanceof errors.JWSSignatureVerificationFailed)) throw failure;
      }
    }
    throw new errors.JWSSignatureVerificationFailed();
  }
}

async function verifySigned(server: ServerContext, config: OidcConfig, token: string): Promise<JWTVerifyResult> {
  const options = {
    algorithms: ALGORITHMS,
    issuer: config.issuer,
    audience: config.clientId,
    requiredClaims: ["sub", "exp"],
    clockTolerance: 60,
  };
  if (config.jwks) return verifyWith(config.jwks, token, options);
  const { jwks_uri } = await discover(server, config.issuer);
  try {
    return await verifyWith(await documentAt(server, jwks_uri), token, options);
  } catch (error) {
    if (!(error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWSSignatureVerificationFailed))
      throw error;
    // The provider may have rotated its keys.
    return verifyWith(await documentAt(server, jwks_uri, true), token, options);
  }
}

/** `expiresAt` is in milliseconds since 1970. */
export async function verifyIdToken(
  server: ServerContext,
  config: OidcConfig,
  token: string,
): Promise<Assertion & { subject: string; expiresAt: number }> {
  if (token.length > MAX_TOKEN_LENGTH) throw answerRefused("The ID token is longer than 64 KiB.");
  const { payload: claims, protectedHeader } = await verifySigned(server, config, token);
  const expiresAt = Math.min(Math.floor((claims.exp ?? 0) * 1000), LATEST_DATE);
  // Without the tolerance, since a session ends with its token.
  if (expiresAt <= Date.now()) throw answerRefused("The ID token has expired.");
  if (/\+jwt$/i.test(String(protectedHeader.typ)) || "events" in claims || typeof claims.sub !== "string") {
    throw answerRefused("This is not an ID token, but an access token, a logout token or the like.");
  }
  if ([claims.aud].flat().length > 1 && claims.azp !== config.clientId) {
    throw answerRefused('The ID token has several audiences, and its "azp" is not this client.');
  }
  const groupsLeftOut =
    "groups" in Object(claims._claim_names) || [true, "true"].some((yes) => claims.hasgroups === yes);
  return { subject: claims.sub, claims, groupsLeftOut, expiresAt };
}
