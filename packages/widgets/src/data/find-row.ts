/** How far from its old place a row is told from others with the same key. */
const REACH = 500;

/**
 * The index of the row with a key, or -1. Of several, it prefers the object that was `last`
 * selected, then a copy of that, then the nearest to where that was.
 */
export function findRow<Row>(
  rows: readonly Row[],
  keyOf: (row: Row) => unknown,
  key: unknown,
  last: { readonly row: Row; readonly index: number } | undefined,
): number {
  const hasKey = (index: number): boolean =>
    index >= 0 && index < rows.length && isSame(keyOf(rows[index]!), key);

  if (last) {
    const same = rows[last.index] === last.row ? last.index : rows.indexOf(last.row);
    if (hasKey(same)) return same;

    const near: number[] = [];
    for (let index = last.index - REACH; index <= last.index + REACH; index++)
      if (hasKey(index)) near.push(index);
    near.sort((a, b) => Math.abs(a - last.index) - Math.abs(b - last.index));

    if (near.length === 1) return near[0]!;
    if (near.length > 1) return near.find((index) => isSame(rows[index], last.row)) ?? near[0]!;
  }
  return rows.findIndex((_, index) => hasKey(index));
}

/** Plain data is compared by value. Any other object may hide its state, so it equals only itself. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;

  const isPlain = Array.isArray(a) || a instanceof Date || a?.constructor === Object;
  return isPlain && process.getBuiltinModule('node:util').isDeepStrictEqual(a, b);
}
