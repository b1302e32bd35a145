import { checkSize, type Grid } from './grid.ts';
import { isFigure } from './header.ts';

/** GNU's `uniq -c` pads its count to seven places, and BSD's to four. */
const COUNTED = /^( *\d+)(?: (\S.*))?$/;

/** The output of `uniq -c`: a count, and then a line, whatever is in it. */
export function readCountedLines(given: readonly string[]): Grid | undefined {
  const width = COUNTED.exec(given[0] ?? '')?.[1]?.length;
  if (given[0]?.[0] !== ' ' || (width !== 7 && width !== 4)) return undefined;

  checkSize(given.length - 1, 2);

  const rows: string[][] = [];
  for (const line of given.filter((each) => each !== '')) {
    const [, count, text = ''] = COUNTED.exec(line) ?? [];
    if (count === undefined || (count.length !== width && count[0] === ' ')) return undefined;
    rows.push([count.trim(), text]);
  }

  // Columns of figures may begin in the same way, as those of `ps` and `wc` do.
  const isColumns = ([, text]: string[]): boolean =>
    /\S {2,}\d/.test(text!) || (width === 4 && isFigure(text!.split(' ', 1)[0]!));
  if (rows.some(isColumns) || rows.every(([, text]) => text === '')) return undefined;
  return { titles: undefined, rows, nameColumn: 1 };
}
