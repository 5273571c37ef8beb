import fc from "fast-check";
import { expect, it } from "vitest";
import { matchGlob } from "../../src/engine/glob.js";

it.each([
  ["", "", true],
  ["*", "", true],
  ["a*", "a", true],
  ["*b*b", "abab", true],
  ["a*a", "a", false],
  ["a.c", "abc", false],
  ["a?c", "abc", false],
  ["a?c", "a?c", true],
  ["[a]+", "aa", false],
  ["*a", "*ba", true],
  ["a*", "a\nb", true],
])("holds %j against %j: %s", (pattern, text, expected) => {
  expect(matchGlob(pattern, text)).toBe(expected);
});

it("agrees with a regular expression, counting a character outside the BMP as one", () => {
  const text = (...chars: string[]) => fc.string({ unit: fc.constantFrom(...chars), maxLength: 6 });
  fc.assert(
    fc.property(text("a", "😀", "*", "?"), text("a", "b", "😀"), (pattern, subject) => {
      const expression = new RegExp(`^${pattern.replaceAll("?", ".").replaceAll("*", ".*")}$`, "u");
      expect(matchGlob(pattern, subject, true)).toBe(expression.test(subject));
    }),
    { seed: 11, numRuns: 3000 },
  );
});

it("finishes on a pattern that would keep a backtracking matcher busy for ever", () => {
  expect(matchGlob(`${"*a".repeat(200)}b`, "a".repeat(2000))).toBe(false);
});
