import { plainLines } from './plain-lines.ts';
import { isRecord, structured, textOf } from './selection.ts';

export type Row = Record<string, unknown>;

/** For each row that was read from columns of text, its cells before any became a number. */
const printed = new WeakMap<Row, Row>();

/** A sample as a table: an array of objects, an object's members, or columns of text under a header. */
export function readRows(sample: unknown): Row[] {
  const data = structured(sample);

  if (Array.isArray(data)) return data.map((item) => (isRecord(item) ? item : { value: item }));
  if (typeof data === 'string') return readColumns(data);
  if (!isRecord(data)) return data == null ? [] : [{ value: data }];

  return Object.entries(data).map(([name, value]) =>
    isRecord(value) ? { name, ...value } : { name, value },
  );
}

/** A cell as its command wrote it, as `1.10` is not `1.1` to a reader. */
export function asPrinted(row: Row, key: string): string {
  return textOf((printed.get(row) ?? row)[key]);
}

function readColumns(text: string): Row[] {
  const [header, ...lines] = plainLines(text);
  if (header === undefined) return [];

  const gap = gapOf(header, lines);
  const rows = lines.map((line) => line.split(gap));
  const names = fit(
    header.split(gap),
    rows.reduce((most, row) => Math.max(most, row.length), 0) || Infinity,
  );

  return rows.map((cells) => {
    const entries = fit(cells, names.length).map((cell, index) => [names[index]!, cell] as const);
    const row = Object.fromEntries(entries.map(([name, cell]) => [name, typed(cell)]));
    printed.set(row, Object.fromEntries(entries));
    return row;
  });
}

/** Tabs, or runs of spaces where they part every line alike, let a cell have a space in it. */
function gapOf(header: string, lines: readonly string[]): RegExp {
  if (header.includes('\t')) return / *\t */;

  const wide = / {2,}/;
  const count = header.split(wide).length;
  const isWide =
    count > 1 &&
    lines.every((line) => line.split(wide).length === count) &&
    lines.some((line) => line.split(/\s+/).length !== header.split(/\s+/).length);
  return isWide ? wide : /\s+/;
}

/** The last cell takes what is left, as a command with its arguments or `Mounted on` needs. */
function fit(cells: readonly string[], count: number): readonly string[] {
  if (cells.length <= count) return cells;
  return [...cells.slice(0, count - 1), cells.slice(count - 1).join(' ')];
}

/** Plain numbers become numbers, so that they sort and align as such. `007` stays as it is. */
function typed(cell: string): string | number {
  return /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(cell) ? Number(cell) : cell;
}
