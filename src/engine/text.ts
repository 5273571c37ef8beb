/** The form in which two texts are equal "in any letter case". Independent of locale and of a letter's position. */
export function foldCase(text: string): string {
  return text.toLowerCase().toUpperCase().toLowerCase().replaceAll("ς", "σ").normalize("NFC");
}
