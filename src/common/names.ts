import { foldCase } from "../engine/text.js";

// One rule for every name, login and e-mail address: `cleanName` gives what is stored, and `nameKey` what is compared.
// Policies compare with `foldCase` alone, so none of this changes what a Condition means.

/** U+2800 is the blank Braille pattern. */
const BLANK = /[\s\p{Default_Ignorable_Code_Point}\u2800]/u;

/** The marks that join consonants in Indic scripts. A joiner after one chooses how they are drawn. */
const VIRAMA = "[\u094d\u09cd\u0a4d\u0acd\u0b4d\u0bcd\u0c4d\u0ccd\u0d4d\u0dca\u1039\u17d2]";
const CURSIVE = String.raw`(?=\p{L})[\p{scx=Arabic}\p{scx=Syriac}\p{scx=Mongolian}\p{scx=Nko}]`;
/** Arabic letters that never join the next one. */
const NON_JOINING = "[ء-ؤاةد-زوٱڈ-ڙۄ-ۋے]";

/** An invisible ending that belongs to the character before it: an emoji's or ideograph's variant, a flag, a joiner. */
const OWN_ENDING = new RegExp(
  String.raw`^(?:[\p{Extended_Pictographic}\p{Ideographic}][\ufe00-\ufe0f\u{e0100}-\u{e01ef}]|\u{1f3f4}[\u{e0020}-\u{e007e}]+\u{e007f}|${VIRAMA}[\u200c\u200d])`,
  "u",
);

/** Every invisible character. The group holds a joiner that changes how its word looks. */
const INVISIBLE = new RegExp(
  String.raw`((?<=${VIRAMA})[\u200c\u200d]|\u200c(?<=(?!${NON_JOINING})${CURSIVE}\p{Mn}{0,3}\u200c)(?=${CURSIVE}))|\p{Default_Ignorable_Code_Point}`,
  "gu",
);

const PLAIN = /^[!-~]*$/;

/** Compatibility forms can grow eighteenfold, and a key must fit in an index entry. */
const MAX_KEY_LENGTH = 800;

/** The name in NFC, without spaces and invisible characters at its ends. */
export function cleanName(text: string): string {
  if (PLAIN.test(text)) return text;
  const characters = [...text];
  const isVisible = (character: string) => !BLANK.test(character);
  const [first, last] = [characters.findIndex(isVisible), characters.findLastIndex(isVisible)];
  if (first < 0) return "";
  const ending = OWN_ENDING.exec(characters.slice(last).join(""))?.[0] ?? characters[last];
  return (characters.slice(first, last).join("") + ending).normalize("NFC");
}

/** The text without the invisible characters that change nothing of how it looks. */
export function withoutInvisibles(text: string): string {
  return text.replace(INVISIBLE, "$1");
}

/** Equal for names that differ only in letter case, width, kinds of space or characters that cannot be seen. */
export function nameKey(text: string): string {
  if (PLAIN.test(text)) return text.slice(0, MAX_KEY_LENGTH).toLowerCase();
  const visible = withoutInvisibles(text.normalize("NFKC"));
  const key = foldCase(visible.replace(/[\s\u2800]+/g, " ").trim());
  return key.slice(0, MAX_KEY_LENGTH).toWellFormed();
}

/** The stored keys that may stand for a name, the better match first. A twin from before `nameKey` has the first. */
export function keysOfName(text: string): string[] {
  return [...new Set([foldCase(text.trim()), nameKey(text)])];
}

/**
 * The one that is meant among things whose names have the key of `given`. There are several only where names were stored
 * before they counted as equal, and then each is found by its own spelling.
 */
export function pickByName<T>(
  candidates: readonly T[],
  given: string,
  namesOf: (candidate: T) => (string | null)[],
): T | undefined {
  if (candidates.length <= 1) return candidates[0];
  const spelt = (text: string) =>
    candidates.find((one) => namesOf(one).some((name) => name !== null && foldCase(name) === foldCase(text)));
  return spelt(given.trim()) ?? spelt(cleanName(given));
}
