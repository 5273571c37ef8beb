const BEYOND_ASCII = /[^ -~]/;

/** The form in which two texts are equal "in any letter case". Independent of locale and of a letter's position. */
export function foldCase(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase();
  return text.toLowerCase().toUpperCase().toLowerCase().replaceAll("ς", "σ").normalize("NFC");
}
