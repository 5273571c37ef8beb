/** Builds one value for equal JSON, and keeps it only for as long as somebody else does. */
export function createInterner<Data, Value extends object>(build: (data: Data) => Value): (data: Data) => Value {
  const values = new Map<string, WeakRef<Value>>();
  const registry = new FinalizationRegistry<string>((json) => {
    if (!values.get(json)?.deref()) values.delete(json);
  });
  return (data) => {
    const json = JSON.stringify(data);
    const known = values.get(json)?.deref();
    if (known) return known;
    // From a copy, so that a caller who later edits `data` cannot change what others share.
    const value = build(JSON.parse(json));
    values.set(json, new WeakRef(value));
    registry.register(value, json);
    return value;
  };
}
