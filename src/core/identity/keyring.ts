import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { conflict } from "../../common/errors.js";

const CIPHER = "aes-256-gcm";
const TAG = { authTagLength: 16 };

interface Key {
  /** Stored with each value, to find the key that encrypted it. It says nothing of the key. */
  id: string;
  bytes: Buffer;
}

export function newSecretKey(): string {
  return randomBytes(32).toString("base64url");
}

function keyOf(secret: string): Key {
  const derive = (use: string, length: number) => Buffer.from(hkdfSync("sha256", secret, "tenantry", use, length));
  return { id: derive("key id", 6).toString("base64url"), bytes: derive("encryption", 32) };
}

/**
 * Encrypts the secrets that the server must read again. The first key encrypts, and every key decrypts. `owner` names
 * the row that holds a value, so that a value copied to another row does not decrypt.
 */
export class Keyring {
  private readonly keys: Key[];

  constructor(secrets: readonly string[]) {
    this.keys = secrets.map(keyOf);
  }

  private get current(): Key {
    if (this.keys[0]) return this.keys[0];
    const advice = "Ask its operator to set TENANTRY_SECRET_KEY to 32 or more random characters.";
    throw conflict("SECRET_KEY", `This server has no key with which to encrypt secrets. ${advice}`);
  }

  /** For a change after which people could not do without one. */
  requireKey(): void {
    void this.current;
  }

  encrypt(text: string, owner: string): string {
    const [key, nonce] = [this.current, randomBytes(12)];
    const cipher = createCipheriv(CIPHER, key.bytes, nonce, TAG).setAAD(Buffer.from(owner));
    const encrypted = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
    const parts = [nonce, encrypted, cipher.getAuthTag()].map((part) => part.toString("base64url"));
    return ["v1", key.id, ...parts].join(".");
  }

  decrypt(stored: string, owner: string): string {
    const text = this.tryDecrypt(stored, owner);
    if (text !== undefined) return text;
    const advice = "Ask its operator to add that key to TENANTRY_SECRET_KEY.";
    throw conflict("SECRET_KEY", `This server lacks the key that encrypted a secret which this needs. ${advice}`);
  }

  tryDecrypt(stored: string, owner: string): string | undefined {
    const [, keyId, ...parts] = stored.split(".");
    const key = this.keys.find(({ id }) => id === keyId);
    const [nonce, encrypted, tag] = parts.map((part) => Buffer.from(part, "base64url"));
    if (!key || !nonce || !encrypted || !tag) return undefined;
    try {
      const decipher = createDecipheriv(CIPHER, key.bytes, nonce, TAG).setAAD(Buffer.from(owner)).setAuthTag(tag);
      return Buffer.concat([decipher.update(encrypted), decipher.final()]).toString("utf8");
    } catch {
      return undefined;
    }
  }

  /** How every value that the current key has encrypted begins. */
  get currentPrefix(): string {
    return `v1.${this.current.id}.`;
  }
}
