// Ids, hashes and versions may look like numbers, but `1.10` is not `1.1` and `1234e56` is no power of ten.

const VERSION_TITLE = /(?:^|[^a-z])(?:ver|release|tag)$|version$/i;
const HASH_TITLE = /(?:^|[^a-z])(?:hash|sha\d*|md5|digest|checksum)$|^(?:git.?)?(?:commit|rev)$/i;
const ID_TITLE = /(?:^|[^a-zA-Z])(?:id|Id|ID|uuid|UUID|serial)$|[a-z]I[dD]$/;

/** Hexadecimal with a letter in it, or a version of three parts. */
const EVIDENT = /^(?:(?=.*[a-f])(?=.*\d)[\da-f]{7,64}|v?\d+\.\d\d?\.\d+(?:[-+]\S+)?)$/;

/** Whether the cells of a column name things, so that each is to stay as it was printed. */
export function holdsIdentifiers(title: string, cells: readonly string[]): boolean {
  const evident = cells.filter((cell) => cell.length <= 64 && EVIDENT.test(cell)).length;
  if (evident > 0 && 5 * evident >= cells.length) return true;

  const isInexact = (cell: string): boolean => /^\d/.test(cell) && String(Number(cell)) !== cell;
  if (VERSION_TITLE.test(title)) return cells.some((cell) => cell.includes('.') || isInexact(cell));
  if (HASH_TITLE.test(title)) return cells.some((cell) => cell.length >= 7);
  return ID_TITLE.test(title) && cells.some(isInexact);
}
