import { plainLines } from './plain-lines.ts';
import { isRecord, structured } from './selection.ts';

export type Row = Record<string, unknown>;

/** A sample as a table: an array of objects, an object's members, or columns of text under a header. */
export function readRows(sample: unknown): Row[] {
  const data = structured(sample);

  if (Array.isArray(data)) return data.map((item) => (isRecord(item) ? item : { value: item }));
  if (!isRecord(data)) return readColumns(String(data));

  return Object.entries(data).map(([name, value]) =>
    isRecord(value) ? { name, ...value } : { name, value },
  );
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

  return rows.map((cells) =>
    Object.fromEntries(fit(cells, names.length).map((cell, index) => [names[index], typed(cell)])),
  );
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
