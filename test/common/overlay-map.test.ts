import fc from "fast-check";
import { expect, it } from "vitest";
import { OverlayMap } from "../../src/common/overlay-map.js";

const KEYS = Array.from({ length: 900 }, (_, index) => `k${index}`);

/** Sets or removes a run of keys. Long runs make the map fold its changes into its bulk. */
const change = fc.record({
  from: fc.nat(KEYS.length - 1),
  length: fc.oneof(fc.nat(3), fc.nat(600)),
  value: fc.option(fc.nat(3), { freq: 3 }),
});

it("behaves like a plain Map, and leaves every earlier copy as it was", () => {
  const property = fc.property(fc.array(change, { maxLength: 10 }), (changes) => {
    const copies = [{ overlay: new OverlayMap(), plain: new Map() }];
    for (const { from, length, value } of changes) {
      const keys = KEYS.slice(from, from + length);
      const entries = new Map(keys.map((key) => [key, value === null ? null : `${key}=${value}`]));
      const { overlay, plain } = copies[copies.length - 1];
      const kept = [...new Map([...plain, ...entries])].filter(([, each]) => each !== null);
      copies.push({ overlay: overlay.with(entries), plain: new Map(kept) });
    }
    for (const { overlay, plain } of copies) {
      expect(overlay.size).toBe(plain.size);
      expect(KEYS.filter((key) => overlay.get(key) !== plain.get(key))).toEqual([]);
      expect([...overlay.values()].sort().join()).toBe([...plain.values()].sort().join());
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it("is the same map after no change", () => {
  const map = new OverlayMap(new Map([["a", 0]]));
  expect(map.with(new Map())).toBe(map);
});
