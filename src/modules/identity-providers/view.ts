import { pick } from "../../common/collections.js";
import type { Caller } from "../../core/identity/caller.js";
import type { ProviderRow } from "../../db/tables/identity-providers.js";
import { urlsOf } from "./protocol.js";

const PLAIN = [
  "name",
  "enabled",
  "subjectClaim",
  "nameClaim",
  "createUsers",
  "linkByExternalId",
  "groupRules",
] as const;

export interface ProviderView extends Pick<ProviderRow, "id" | (typeof PLAIN)[number]> {
  protocol: "OIDC" | "SAML";
  issuer: string;
  clientId: string | null;
  scopes: string[] | null;
  hasClientSecret: boolean;
  hasJwks: boolean;
  signInUrl: string;
  callbackUrl: string;
  metadataUrl: string | null;
}

/** A provider as callers see it, without its secret. */
export function viewOf({ server, state }: Caller, row: ProviderRow): ProviderView {
  const { config } = row;
  const oidc = config.protocol === "OIDC" ? config : null;
  return {
    ...pick(row, "id", ...PLAIN),
    ...pick(config, "protocol", "issuer"),
    ...urlsOf(server, row),
    ...(oidc && { metadataUrl: null }),
    clientId: oidc?.clientId ?? null,
    scopes: oidc?.scopes ?? null,
    hasClientSecret: row.encryptedSecret !== null,
    hasJwks: Boolean(oidc?.jwks),
    groupRules: row.groupRules.filter(({ groupId }) => state.groups.get(groupId)),
  };
}

/** With the keys and certificates, since whoever holds their private parts can sign in. */
export function audited(row: ProviderRow): object {
  return { ...pick(row, ...PLAIN), ...row.config, hasClientSecret: row.encryptedSecret !== null };
}
