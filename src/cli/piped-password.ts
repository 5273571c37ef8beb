import { buffer } from "node:stream/consumers";
import { UsageError } from "./usage-error.js";

const UTF_16_MARKS: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };

/** Unlike a policy file's, a password's encoding is never guessed: a wrong guess would lock its user out. */
function decode(bytes: Buffer): string {
  try {
    return new TextDecoder(UTF_16_MARKS[bytes.toString("hex", 0, 2)] ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new UsageError("The password is not in UTF-8. Send it as UTF-8, or as UTF-16 with a byte-order mark.");
  }
}

/** The one line that was piped in, without its byte-order mark and line ends. Spaces are part of a password. */
export async function readPipedPassword(input: NodeJS.ReadableStream & { isTTY?: boolean }): Promise<string> {
  if (input.isTTY) throw new UsageError("Pipe the password in: typed here, it would show on the screen.");
  const text = decode(await buffer(input)).replace(/^\uFEFF+/, "");
  const [password, ...rest] = text.split(/[\r\n]/).filter((line) => line.trim() !== "");
  if (password === undefined) throw new UsageError("Standard input is empty. Pipe the password in.");
  if (/\p{Cc}/u.test(password)) {
    throw new UsageError("The password holds a control character. Remove it, and send the password as UTF-8.");
  }
  if (rest.length > 0) throw new UsageError("Standard input has several lines. Send the password alone.");
  return password;
}
