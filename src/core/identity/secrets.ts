import { hash, randomBytes } from "node:crypto";

const PREFIXES = { SESSION: "tnt_", ACCESS_KEY: "tnk_", ROLE: "tnr_" } as const;

export function newSecret(kind: keyof typeof PREFIXES): string {
  return PREFIXES[kind] + randomBytes(32).toString("base64url");
}

export function isRoleToken(secret: string): boolean {
  return secret.startsWith(PREFIXES.ROLE);
}

/** A fast hash is enough: 256 random bits cannot be guessed. */
export function hashSecret(secret: string): string {
  return hash("sha256", secret, "base64url");
}

/** The text without any of our tokens or keys that it may quote. */
export function withoutSecrets(text: string): string {
  return text.replace(/tn[tkr]_[\w-]{43}/g, "[secret]");
}
