import { randomInt } from "node:crypto";
import { hashSecret } from "../../core/identity/secrets.js";

const PERIOD_SECONDS = 30;
const TOTP_OPTIONS = { algorithm: "SHA1", digits: 6, period: PERIOD_SECONDS };

const RECOVERY_CODES = 10;
/** 32 characters, without those that look alike. */
const ALPHABET = "abcdefghijkmnpqrstuvwxyz23456789";

/** A new seed in base32, and the address that an authenticator app reads from a QR code. */
export async function newSeed(label: string): Promise<{ secret: string; uri: string }> {
  const { Secret, TOTP } = await import("otpauth");
  const secret = new Secret({ size: 20 });
  // A colon would end the issuer's name.
  const totp = new TOTP({ ...TOTP_OPTIONS, secret, issuer: "Tenantry", label: label.replaceAll(":", " ") });
  return { secret: secret.base32, uri: totp.toString() };
}

/** Apps show a code in groups, and an input method may type it in full-width digits. */
function plain(code: string): string {
  return code.slice(0, 100).normalize("NFKC").replace(/[\s-]/g, "").toLowerCase();
}

export function isTotpCode(code: string): boolean {
  return /^\d{6}$/.test(plain(code));
}

/** The time step whose code this is: the present one, or one either way. Null for any other code. */
export async function stepOf(seed: string, code: string, timestamp = Date.now()): Promise<number | null> {
  if (!isTotpCode(code)) return null;
  const { Secret, TOTP } = await import("otpauth");
  const secret = Secret.fromBase32(seed);
  const delta = TOTP.validate({ ...TOTP_OPTIONS, secret, token: plain(code), timestamp, window: 1 });
  return delta === null ? null : Math.floor(timestamp / 1000 / PERIOD_SECONDS) + delta;
}

/** Each has 80 random bits, so a fast hash is enough. */
export function newRecoveryCodes(): string[] {
  const group = () => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
  return Array.from({ length: RECOVERY_CODES }, () => Array.from({ length: 4 }, group).join("-"));
}

export function hashRecoveryCode(factorId: string, code: string): string {
  return hashSecret(`${factorId} ${plain(code)}`);
}
