import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matchesAction, parseAction } from "../../../src/engine/action.js";
import { buildSpace, isCovered } from "../../../src/engine/analysis/action-space.js";
import { Budget, BudgetExceeded } from "../../../src/engine/analysis/budget.js";
import { runAtOnce } from "../../../src/engine/analysis/work.js";
import { join, TANGLED } from "./world.js";

const WORDS = ["a", "b", "c", "aa", "ab", "ba", "bb", "ac", "cb", "aba", "bab", "acb"];
const ACTIONS = join(["a", "b", "ab", "c"], ["a", "ba", "c"], WORDS);
const CHARACTERS = [..."abcdefghijklmnopqrstuvwxyz0123456789_-."];

const glob = (maxLength: number) => fc.string({ unit: fc.constantFrom("a", "b", "*", "*"), minLength: 1, maxLength });
const pattern = fc.tuple(glob(2), glob(2), glob(4)).map((parts) => parts.join(":"));
const patterns = fc.array(pattern, { maxLength: 4 });

const matches = (list: string[], name: string) => list.some((each) => matchesAction(each, { name }));
const spaceOf = (focus: string[], lists: string[][], budget = new Budget()) =>
  runAtOnce(buildSpace(focus, lists, budget));

describe("an action space", () => {
  test("puts every action of its focus, and no other, in an atom with the lists that match it", () => {
    fc.assert(
      fc.property(patterns, fc.array(patterns, { maxLength: 3 }), (focus, lists) => {
        const space = spaceOf(focus, lists);
        const wrong = ACTIONS.filter((action) => {
          const atom = space.atomOf(action);
          if (!atom) return matches(focus, action);
          const isIn = (list: string[]) => ((space.setOf(list) >> BigInt(atom.index)) & 1n) === 1n;
          const isMisplaced = lists.some((list) => isIn(list) !== matches(list, action));
          return !matches(focus, action) || isMisplaced || atom.example.length > action.length;
        });
        expect(wrong).toEqual([]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("gives each atom an example that the evaluator confirms", () => {
    fc.assert(
      fc.property(patterns, fc.array(patterns, { maxLength: 3 }), (focus, lists) => {
        const space = spaceOf(focus, lists);
        for (const { example, index } of space.atoms) {
          expect(parseAction(example)).not.toBeNull();
          expect(matches(focus, example)).toBe(true);
          const bits = lists.map((list) => ((space.setOf(list) >> BigInt(index)) & 1n) === 1n);
          expect(bits).toEqual(lists.map((list) => matches(list, example)));
        }
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  test("keeps an atom whose members are all too long to be asked about", () => {
    const longService = [`${"s".repeat(100)}:*:*`];
    const longOperation = [`*:*:${"o".repeat(100)}`];
    const space = spaceOf(longService, [longOperation]);
    expect(space.setOf(longOperation)).not.toBe(0n);
    expect(space.atoms.map((atom) => parseAction(atom.example) !== null)).toEqual([true, false]);
  });

  test("refuses a list that it was not built from", () => {
    expect(() => spaceOf(["*:*:*"], []).setOf(["ecs:*:*"])).toThrow("not part of the action space");
  });
});

describe("isCovered", () => {
  test("agrees with the space", () => {
    fc.assert(
      fc.property(patterns, patterns, (list, by) => {
        const space = spaceOf(list, [by]);
        expect(isCovered(list, by, new Budget())).toBe(space.setOf(by) === space.all);
      }),
      { seed: 3, numRuns: 500 },
    );
  });

  test.each([
    ["ecs:servers:get*", "ecs:*:g*", true],
    ["ecs:*:get", "ecs:servers:*", false],
    ["ecs:servers:*", "ecs:servers:*.*", false],
    ["ecs:a:b", "ecs*b:*:*", false],
  ])("of %s by %s is %s", (covered, by, expected) => {
    expect(isCovered([covered], [by], new Budget())).toBe(expected);
  });

  test("sees patterns that cover only together", () => {
    const byFirstCharacter = CHARACTERS.map((character) => `ecs:servers:${character}*`);
    expect(isCovered(["ecs:servers:*"], byFirstCharacter, new Budget())).toBe(true);
    expect(isCovered(["ecs:servers:*"], byFirstCharacter.slice(1), new Budget())).toBe(false);
  });
});

describe("the budget", () => {
  test("stops tangled patterns", () => {
    expect(() => spaceOf(["*:*:*"], [TANGLED])).toThrow(BudgetExceeded);
  });

  test("is not spent on tangled patterns outside the focus", () => {
    const space = spaceOf(["evs:*:*", "ecs:servers:get"], [TANGLED], new Budget(20_000));
    expect(space.setOf(TANGLED)).toBe(0n);
  });

  test.each([
    ["literal", (n: number) => `service${n % 20}:type${n % 70}:operation${n}`],
    ["prefix", (n: number) => `service${n % 20}:*:verb${n}*`],
  ])("leaves ample room for 1,000 %s patterns", (_, make) => {
    const list = Array.from({ length: 1000 }, (_, n) => make(n));
    const budget = new Budget();
    spaceOf(["*:*:*"], [list], budget);
    expect(budget.spent).toBeLessThan(budget.steps / 10);
  });
});
