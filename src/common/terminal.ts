/** What steers a terminal, or reorders or breaks a line, and what JSON.stringify does not escape. */
export const STEERING = /[\x7f-\x9f\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** For JSON, and for YAML that has these characters only within double quotes. The values stay the same. */
export function escapeSteering(text: string): string {
  return text.replace(STEERING, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
