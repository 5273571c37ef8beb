interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The stored value of `key`, made on first use. */
export function remember<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  const stored = store.get(key);
  if (stored !== undefined) return stored;
  const made = make();
  store.set(key, made);
  return made;
}

/** The same text for the same members, in any order. */
export function keyOfIds(members: readonly { id: number }[]): string {
  if (members.length === 1) return String(members[0]?.id);
  return members
    .map((member) => member.id)
    .sort((a, b) => a - b)
    .join();
}
