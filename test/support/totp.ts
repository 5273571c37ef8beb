import { createHmac } from "node:crypto";
import { type Client, PASSWORD } from "./api.js";

const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

export const stepNow = () => Math.floor(Date.now() / 30_000);

/** An authenticator app, written apart from the library that the server uses. */
export function codeAt(secret: string, step = stepNow()) {
  const bits = [...secret].map((letter) => BASE32.indexOf(letter).toString(2).padStart(5, "0")).join("");
  const key = Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
  const counter = Buffer.from(step.toString(16).padStart(16, "0"), "hex");
  const mac = createHmac("sha1", key).update(counter).digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1_000_000).padStart(6, "0");
}

/** Enrols a factor. `nextCode` is unused, and stays within the window for at least a minute. */
export async function enrol(client: Client, password = PASSWORD) {
  const { secret } = await client.call("beginTotp", { password });
  const step = stepNow();
  const usedCode = codeAt(secret, step);
  const recoveryCodes: string[] = await client.call("confirmTotp", { code: usedCode });
  return { secret: secret as string, step, usedCode, nextCode: codeAt(secret, step + 1), recoveryCodes };
}
