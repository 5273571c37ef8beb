import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cleanName, nameKey } from "../../src/common/names.js";

describe("names that look alike have one key", () => {
  it.each([
    ["admin", "admin\u200b"],
    ["admin", "\ufeff\u202aad\u00admin\u202c"],
    ["admin", "ad\u200cmin\u3164"],
    ["admin", "ＡＤＭＩＮ"],
    ["Full Access", "Full\u00a0Access"],
    ["Full Access", "Full \u200b\u3000Access"],
    ["开发(一组)", "开发（一组）"],
    ["ガイド", "ｶﾞｲﾄﾞ"],
    ["café", "cafe\u200b\u0301"],
    // Alef joins nothing after it, so the non-joiner shows nowhere.
    ["مانا", "ما\u200cنا"],
  ])("%s", (plain, pasted) => expect(nameKey(pasted)).toBe(nameKey(plain)));
});

it.each([
  ["میخواهم", "می\u200cخواهم"],
  ["क्ष", "क्\u200dष"],
  ["admin", "ad min"],
])("%s differs from a spelling that looks different", (one, other) => {
  expect(nameKey(one)).not.toBe(nameKey(other));
});

it.each(["می\u200cخواهم", "അവന്\u200d", "ops ❤\ufe0f", "👩\u200d💻", "葛\u{e0100}"])("%s is stored whole", (name) => {
  expect(cleanName(`\u200b ${name}\u00a0\u2060`)).toBe(name);
});

it("cleans once and for all, and never changes a key by it", () => {
  const unit = fc.constantFrom(..."aAß ｱﾞ\u200b\u200c\u200d\u00a0\u0301\ufe0f\u2800❤یخاक्İ");
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const clean = cleanName(text);
      expect(cleanName(clean)).toBe(clean);
      expect(nameKey(`\u200b${clean}\u00a0`)).toBe(nameKey(clean));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
