/**
 * The text of a file in UTF-8, UTF-16 (each with or without a byte-order mark) or GB18030.
 * Bytes that are valid UTF-8 are UTF-8. Throws when the file is in none of these encodings.
 */
export function decodeText(bytes: Uint8Array): string {
  for (const encoding of likelyEncodings(bytes)) {
    const text = tryDecoding(bytes, encoding);
    // UTF-32 and binary files decode without complaint, but are then full of NULs.
    if (text !== null && text.split("\0").length - 1 <= text.length / 8) return text.replace(/^\uFEFF+/, "");
  }
  throw new Error("The file is not text in UTF-8, UTF-16 or GB18030. Save it as UTF-8.");
}

function likelyEncodings(bytes: Uint8Array): string[] {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return ["utf-8"];
  if (first === 0xff && second === 0xfe) return ["utf-16le"];
  if (first === 0xfe && second === 0xff) return ["utf-16be"];
  const littleEndian = countWideMarks(bytes, 0);
  const bigEndian = countWideMarks(bytes, 1);
  if (Math.max(littleEndian, bigEndian) >= 2) return [littleEndian > bigEndian ? "utf-16le" : "utf-16be"];
  return looksChinese(bytes) ? ["utf-8", "gb18030"] : ["utf-8"];
}

/** How often the punctuation of JSON or CSV appears as a UTF-16 unit. Zero bytes alone would mislead: 一 is U+4E00. */
function countWideMarks(bytes: Uint8Array, lowByte: 0 | 1): number {
  let marks = 0;
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    if (bytes[at + 1 - lowByte] === 0 && '{}[]",;\t\n'.includes(String.fromCharCode(bytes[at + lowByte] ?? 0))) marks++;
  }
  return marks;
}

/**
 * An accented letter of a Western code page and the ASCII letter after it also make a valid, though rare, GB18030
 * character. Chinese text is told by its common characters, which have two high bytes, or by four-byte sequences.
 */
function looksChinese(bytes: Uint8Array): boolean {
  let common = 0;
  let rare = 0;
  for (let at = 0; at < bytes.length; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue;
    const trail = bytes[++at] ?? 0;
    if (trail >= 0x40 && trail < 0x80) rare++;
    else common++;
  }
  return common >= rare;
}

function tryDecoding(bytes: Uint8Array, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}
