import { isUtf8 } from 'node:buffer';

const NOT_ASCII = /[\x80-\xff]+/g;

type WideEncoding = 'utf-16le' | 'utf-16be';

/** Tells UTF-16 by its byte-order mark, or else by the zero beside a first character in ASCII. */
export function wideEncodingOf([first, second]: Uint8Array): WideEncoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

/** Reads UTF-8, and takes what is not valid as that for Windows-1252. It drops a byte-order mark. */
export function decodeNarrow(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);

  // One stray byte must not spoil text that is mostly UTF-8.
  const text = Buffer.from(bytes).toString('latin1');
  const runs = (text.match(NOT_ASCII) ?? []).map(toBytes);
  if (2 * runs.filter((run) => isUtf8(run)).length <= runs.length) return decodeWestern(bytes);

  return text.replace(NOT_ASCII, (run) => decodeRun(toBytes(run)));
}

function toBytes(latin1: string): Buffer {
  return Buffer.from(latin1, 'latin1');
}

function decodeRun(bytes: Buffer): string {
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : decodeWestern(bytes);
}

function decodeWestern(bytes: Uint8Array): string {
  // Unless it streams, Node takes a short cut through Latin-1, which has no € or curly quotes.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** The first line, counted from 1, whose encoding `decodeText` has to guess. */
export function firstGuessedLine(bytes: Buffer): number | undefined {
  if (wideEncodingOf(bytes) || isUtf8(bytes)) return undefined;

  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  return 1 + lines.findIndex((line) => !isUtf8(toBytes(line)));
}

/** The whole of a file or of a command's output as text, with `\n` for each kind of line end. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes);
  return text.replace(/\r\n?/g, '\n');
}
