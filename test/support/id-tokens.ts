import { generateKeyPairSync, randomUUID } from "node:crypto";
import { SignJWT } from "jose";
import { Client, type TestAccount, uniqueName } from "./api.js";

export const secondsFromNow = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;

export function newTokenKey() {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const kid = randomUUID();
  return {
    jwks: { keys: [{ ...publicKey.export({ format: "jwk" }), kid }] },
    sign: (claims: object, header: object = {}) =>
      new SignJWT({ iat: secondsFromNow(0), exp: secondsFromNow(600), ...claims })
        .setProtectedHeader({ alg: "ES256", kid, ...header })
        .sign(privateKey),
  };
}

/** An OIDC provider whose keys are given, so that the server calls nothing. */
export async function tokenProvider(account: TestAccount, settings: object = { createUsers: true }) {
  const [name, key] = [uniqueName("idp"), newTokenKey()];
  const oidc = { issuer: "https://idp.invalid", clientId: uniqueName("client"), jwks: key.jwks };
  const { id } = await account.owner.call("createIdentityProvider", { input: { name, oidc, ...settings } }, "{ id }");
  const anyone = new Client(account.owner.url);
  const token = (claims: object, header?: object) =>
    key.sign({ iss: oidc.issuer, aud: oidc.clientId, ...claims }, header);
  const argsFor = (idToken: string, code?: string) => ({
    input: { account: account.name, provider: name, idToken, code },
  });
  const args = async (claims: object, code?: string) => argsFor(await token(claims), code);
  return {
    id: id as string,
    name,
    oidc,
    token,
    argsFor,
    args,
    update: (input: object) => account.owner.call("updateIdentityProvider", { id, input }),
    outcome: async (claims: object, code?: string) => anyone.outcome("signInWithIdToken", await args(claims, code)),
    async signIn(claims: object, code?: string) {
      const session = await anyone.call("signInWithIdToken", await args(claims, code));
      return { ...session, client: new Client(anyone.url, session.token) };
    },
  };
}

/** What the audit log tells an administrator of the latest event about a provider. */
export async function lastEventOf(account: TestAccount, providerId: string) {
  return (await account.owner.call("auditEvents", { first: 1, filter: { targetId: providerId } })).nodes[0];
}
