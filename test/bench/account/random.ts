/** A seeded stream of numbers (Mulberry32). Streams with the same keys are equal on every machine. */
export class Random {
  private state = 0;

  constructor(...keys: number[]) {
    for (const key of keys) this.state = this.bits() ^ key;
  }

  /** From 0 up to, but without, `limit`. */
  below(limit: number): number {
    return Math.floor((this.bits() / 2 ** 32) * limit);
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  chance(probability: number): boolean {
    return this.bits() / 2 ** 32 < probability;
  }

  pick<T>(items: readonly T[]): T {
    return at(items, this.below(items.length));
  }

  /** `count` different ones. */
  sample<T>(items: readonly T[], count: number): T[] {
    const chosen = new Set<T>();
    while (chosen.size < Math.min(count, items.length)) chosen.add(this.pick(items));
    return [...chosen];
  }

  /** At most 8 digits. */
  hex(digits: number): string {
    return this.bits().toString(16).padStart(8, "0").slice(0, digits);
  }

  /** Version 7, like the server's own. */
  uuid(time: number): string {
    const clock = time.toString(16).padStart(12, "0");
    return `${clock.slice(0, 8)}-${clock.slice(8)}-7${this.hex(3)}-8${this.hex(3)}-${this.hex(8)}${this.hex(4)}`;
  }

  private bits(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  }
}

export function at<T>(items: readonly T[], index: number): T {
  const item = items[index];
  if (item === undefined) throw new Error(`There is no item ${index} among ${items.length}.`);
  return item;
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
