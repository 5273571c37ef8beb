const MAX_OVERLAY = 512;

type KeyOf<V> = (value: V) => string | null | undefined;
/** From a value's other key to its own key, or to several where values share one. */
type Index = Map<string, string | string[]>;

/** Made on first use, and kept for as long as the layer that they describe. */
const indexes = new WeakMap<object, Map<KeyOf<never>, Index>>();

function keysIn<V>(layer: ReadonlyMap<string, V | null>, keyOf: KeyOf<V>, wanted: string): readonly string[] {
  if (layer.size === 0) return [];
  const ofLayer = indexes.get(layer) ?? new Map<KeyOf<never>, Index>();
  let index = ofLayer.get(keyOf);
  if (!index) {
    index = new Map();
    for (const [key, value] of layer) {
      const other = value === null ? null : keyOf(value);
      if (other === null || other === undefined) continue;
      const earlier = index.get(other);
      index.set(other, earlier === undefined ? key : [earlier, key].flat());
    }
    indexes.set(layer, ofLayer.set(keyOf, index));
  }
  const keys = index.get(wanted) ?? [];
  return typeof keys === "string" ? [keys] : keys;
}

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

  /** The values for which `keyOf` gives `wanted`. Pass the same function each time: it names the index. */
  findAll(keyOf: KeyOf<V>, wanted: string): V[] {
    const found: V[] = [];
    for (const key of keysIn(this.base, keyOf, wanted)) if (!this.overlay.has(key)) found.push(this.base.get(key) as V);
    for (const key of keysIn(this.overlay, keyOf, wanted)) found.push(this.overlay.get(key) as V);
    return found;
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
