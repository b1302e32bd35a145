/** What `known` has for a key, or else what `make` gives, which it keeps. At its limit it starts afresh. */
export function recall<Key, Value>(
  known: Map<Key, Value>,
  limit: number,
  key: Key,
  make: (key: Key) => Value,
): Value {
  let value = known.get(key);
  if (value !== undefined) return value;

  if (known.size >= limit) known.clear();
  value = make(key);
  known.set(key, value);
  return value;
}
