/** What a table has under a key that came from a file, which may be a name such as `constructor`. */
export function entry<T>(
  table: Readonly<Record<string, T>>,
  key: string | undefined,
): T | undefined {
  return key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
}
