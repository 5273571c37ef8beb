const MAX_OVERLAY = 512;

/** An immutable map whose changed copies share its bulk, so that changing one of 100,000 entries is cheap. */
export class OverlayMap<V> {
  constructor(
    private readonly base: ReadonlyMap<string, V> = new Map(),
    private readonly overlay: ReadonlyMap<string, V | null> = new Map(),
    readonly size: number = base.size,
  ) {}

  get(key: string): V | undefined {
    const changed = this.overlay.size === 0 ? undefined : this.overlay.get(key);
    return changed === undefined ? this.base.get(key) : (changed ?? undefined);
  }

  *values(): Generator<V> {
    for (const [key, value] of this.base) if (!this.overlay.has(key)) yield value;
    for (const value of this.overlay.values()) if (value !== null) yield value;
  }

  /** A copy with these changes; null removes a key. */
  with(changes: ReadonlyMap<string, V | null>): OverlayMap<V> {
    if (changes.size === 0) return this;
    if (this.overlay.size + changes.size > MAX_OVERLAY) return this.flattened(changes);
    let size = this.size;
    for (const [key, value] of changes) size += Number(value !== null) - Number(this.get(key) !== undefined);
    return new OverlayMap(this.base, new Map([...this.overlay, ...changes]), size);
  }

  private flattened(changes: ReadonlyMap<string, V | null>): OverlayMap<V> {
    const merged = new Map(this.base);
    for (const layer of [this.overlay, changes]) {
      for (const [key, value] of layer) {
        if (value === null) merged.delete(key);
        else merged.set(key, value);
      }
    }
    return new OverlayMap(merged);
  }
}
