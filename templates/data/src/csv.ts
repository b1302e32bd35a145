import { isUtf8 } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';

/** A record keeps its fields as they were written, so that saving changes only what was edited. */
export type Row = { id: number; fields: string[]; ending: string };
export type Csv = ReturnType<typeof readCsv>;

export function readCsv(path: string) {
  const bytes = readFileSync(path);
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  const encoding: BufferEncoding = isUtf16 ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1';
  const [, lead, body] = /^(\ufeff?(?:sep=.\r?\n)?)(.*)$/s.exec(bytes.toString(encoding))!;
  if (body!.includes('\0')) throw new Error(`${path} is not text in UTF-8, UTF-16LE or Latin-1.`);

  const unquoted = (lead! + body!.slice(0, 65_536)).replace(/"[^"]*"/g, '');
  const firstLine = unquoted.split(/[\r\n]/).find((line) => /[,;\t|]/.test(line)) ?? '';
  const count = (mark: string) => firstLine.split(mark).length;
  const delimiter = [',', ';', '\t', '|'].sort((a, b) => count(b) - count(a))[0]!;

  const field = `("[^"]*(?:""[^"]*)*"|[^${delimiter}\r\n]*)(?:[${delimiter}]|(\r\n?|\n|$))`;
  const records: Row[] = [];
  let fields: string[] = [];
  let width = 0;
  for (const [, text, ending] of body!.matchAll(new RegExp(field, 'gy'))) {
    width = Math.max(width, fields.push(text!));
    if (ending === undefined) continue;

    records.push({ id: records.length, fields, ending });
    fields = [];
  }
  return { path, bytes, encoding, lead, delimiter, records, width, unsaved: false };
}

export function getCell({ fields }: Row, column: number): string {
  const field = fields[column] ?? '';
  return /^".*"$/s.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field;
}

export function setCell(csv: Csv, { fields }: Row, column: number, value: string): void {
  const quotes = fields[column]?.[0] === '"' || new RegExp(`["\r\n${csv.delimiter}]`).test(value);
  fields[column] = quotes ? `"${value.replaceAll('"', '""')}"` : value;
  csv.unsaved = true;
}

export function saveCsv(csv: Csv): void {
  const lines = csv.records.map(({ fields, ending }) => fields.join(csv.delimiter) + ending);
  const text = csv.lead + lines.join('');
  const bytes = Buffer.from(text, csv.encoding);
  if (bytes.toString(csv.encoding) !== text) throw new Error('An edit does not fit Latin-1.');
  if (!readFileSync(csv.path).equals(csv.bytes)) throw new Error('The file has changed on disk.');

  writeFileSync(csv.path, bytes);
  Object.assign(csv, { bytes, unsaved: false });
}
