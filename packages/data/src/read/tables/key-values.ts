// Blocks of `key: value` lines, as Redis's INFO, /proc/meminfo, /proc/cpuinfo and `psql -x` print them.
import { quote } from '../quote.ts';
import { isFooter } from './aligned.ts';
import { checkSize, type Grid, holdsForMost, type Pair, SAMPLE_ROWS } from './grid.ts';

const SPACED = /^([\p{L}_](?:[^\s:,;|"]| (?=[^\s:])){0,60})\s*:(?:\s+|$)/u;
const TIGHT = /^([A-Za-z_][\w.|-]{0,80}):(?!\/\/)/;
const MAX_KEY_WORDS = 5;
const COMMENT = /^#|^\[[\w ]+\]$/;
const WITH_UNIT = /^(-?\d[\d.]*)(?: ([A-Za-z%]{1,5}))?$/;

/** The line over each record of `psql -x`, and of mysql's `\G`. */
const RECORD = /^[-+─┌├]{1,2}\[ RECORD \d+ \]|^\*+ \d+\. row \*+$/;
const RULE = /^[-+─┼┴└┘]{3,}$/;
const BAR = /^([^|│]*)[|│] ?(.*)$/s;

export function parsePair(given: string): Pair | undefined {
  const line = given.trim();
  const [head, key] = SPACED.exec(line) ?? TIGHT.exec(line) ?? [];
  if (!head || key!.split(' ').length > MAX_KEY_WORDS) return undefined;
  return [key!, line.slice(head.length)];
}

/** Blocks that have the same keys are the rows of a table. Otherwise each pair is a row. */
export function readKeyValues(lines: readonly string[]): Grid | undefined {
  if (isExpanded(lines.slice(0, SAMPLE_ROWS))) return tabulate(readExpanded(lines));
  if (!arePairs(lines)) return undefined;

  const blocks: Pair[][] = [[]];
  const printedKeys: string[] = [];
  const strays: string[] = [];
  for (const line of lines) {
    const pair = parsePair(line);
    if (pair) printedKeys.push(printKey(pair[0], line));

    if (pair) blocks.at(-1)!.push(pair);
    else if (line.trim() === '' || COMMENT.test(line)) blocks.push([]);
    else strays.push(line.trim());
  }

  const filled = blocks.filter(({ length }) => length > 0);
  const pairs = filled.flat();
  const isRecords = filled.length > 1 && filled.every(([first]) => first![0] === pairs[0]![0]);

  // A key that keeps coming again is that of a log, or of a list of samples.
  const isDistinct = (some: readonly Pair[]): boolean => new Map(some).size > 0.8 * some.length;
  if (!(isRecords ? filled : [pairs]).every(isDistinct)) return undefined;

  const grid = isRecords ? tabulate(filled) : list(pairs, printedKeys);
  if (strays.length === 0) return grid;
  return { ...grid, notice: `Lines with no key, such as ${quote(strays[0]!)}, are left out.` };
}

function arePairs(lines: readonly string[]): boolean {
  const sample = lines
    .slice(0, 2 * SAMPLE_ROWS)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !COMMENT.test(line));
  const pairs = sample.map(parsePair).filter((pair) => pair !== undefined);
  if (pairs.length < Math.max(2, 0.8 * sample.length) || !parsePair(sample[0]!)) return false;

  // Rows may begin so too: `Mem:  12  4`, `web:80 up`, and those of /etc/passwd.
  const isRow = (line: string): boolean =>
    /^[^:]*:(?:\s+\d\S*\s+\d\S*(?:\s|$)|[^\s:]+\s+\S|[^\s:]*:[^\s:]*:)/.test(line);
  return !holdsForMost(sample, isRow);
}

/** A colon that ends a word is a part of its cell, as in any table. */
function printKey(key: string, line: string): string {
  return `${line.trim()} `.startsWith(`${key}: `) ? `${key}:` : key;
}

/** Where all the values are numbers, the units after them have a column of their own. */
function list(pairs: readonly Pair[], keys: readonly string[]): Grid {
  const amounts = pairs.map(([, value]) => WITH_UNIT.exec(value));
  const isAmounts = !amounts.includes(null);
  const rows = pairs.map(([, value], row) =>
    isAmounts ? [keys[row]!, amounts[row]![1]!, amounts[row]![2] ?? ''] : [keys[row]!, value],
  );
  return { titles: undefined, rows, pairs };
}

function tabulate(blocks: readonly (readonly Pair[])[]): Grid {
  const places = new Map<string, number>();

  const rows = blocks.map((pairs) => {
    const cells: string[] = [];
    for (const [key, value] of pairs) {
      // A query may have two columns of one name.
      let title = key;
      for (let count = 2; cells[places.get(title) ?? places.size] !== undefined; count++) {
        title = `${key} ${count}`;
      }

      if (!places.has(title)) places.set(title, places.size);
      checkSize(blocks.length, places.size);
      cells[places.get(title)!] = value;
    }
    return Array.from(cells, (cell) => cell ?? '');
  });
  return { titles: [...places.keys()], rows };
}

/** With `-t`, psql has only a rule between its records, and with `-A` a blank line. Each begins with the same key. */
function isExpanded(head: readonly string[]): boolean {
  if (head.slice(0, 4).some((line) => RECORD.test(line))) return true;

  const rule = head.findIndex((line) => RULE.test(line));
  const keyAt = (index: number): string | undefined => BAR.exec(head[index] ?? '')?.[1];
  if (rule > 1) return !!keyAt(0)?.trim() && keyAt(0) === keyAt(rule + 1);
  return isUnaligned(head);
}

function isUnaligned(head: readonly string[]): boolean {
  const gap = head.indexOf('');
  const keyOf = (line: string): string | undefined => /^([^|\s][^|]*)\|/.exec(line)?.[1];
  const keysFrom = (start: number): string[] =>
    head.slice(start, start + gap).flatMap((line) => keyOf(line) ?? []);

  const [first, second] = [keysFrom(0), keysFrom(gap + 1)];
  const isSame = first.length > 0 && second[0] === first[0] && second[1] === first[1];
  return (
    gap > 0 && isSame && !first[0]!.endsWith(' ') && !head[0]!.includes('|', first[0]!.length + 1)
  );
}

function readExpanded(lines: readonly string[]): Pair[][] {
  const start = Math.max(
    0,
    lines.slice(0, 4).findIndex((line) => RECORD.test(line)),
  );
  const form = lines[start]![0] === '*' ? /^( *[^\s:][^:]*):(?: |$)(.*)/s : BAR;
  const isFramed = /^[+┌]/.test(lines[start]!);
  const endsAtBlank = !RECORD.test(lines[start]!) && isUnaligned(lines.slice(0, SAMPLE_ROWS));
  const blocks: [key: string, parts: string[]][][] = [[]];

  for (const line of lines.slice(start)) {
    if (RECORD.test(line) || RULE.test(line) || (endsAtBlank && line === '')) blocks.push([]);
    if (RECORD.test(line) || RULE.test(line) || line === '' || isFooter(line)) continue;

    const [, key = '', value = line] = form.exec(isFramed ? line.slice(1, -1) : line) ?? [];
    const block = blocks.at(-1)!;
    if (key.trim() !== '') block.push([key.trim(), [value.trim()]]);
    else block.at(-1)?.[1].push(value.trim());
  }

  return blocks
    .filter(({ length }) => length > 0)
    .map((block) => block.map(([key, parts]): Pair => [key, joinParts(parts)]));
}

/** Each line of a value ends in a mark if another follows. */
function joinParts(parts: readonly string[]): string {
  const unmarked = (part: string, index: number): string =>
    index < parts.length - 1 ? part.replace(/[+↵]$/, '').trimEnd() : part;
  return parts.map(unmarked).join(' ').trim();
}
