import { isUtf8 } from 'node:buffer';

export type WideEncoding = 'utf-16le' | 'utf-16be';

/** Tells UTF-16 by its byte-order mark, or else by the zero beside a first character in ASCII. */
export function wideEncodingOf([first, second]: Uint8Array): WideEncoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

/** Reads UTF-8, and takes what is not valid as that for Windows-1252. It drops a byte-order mark. */
export function decodeNarrow(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);

  // Unless it streams, Node takes a short cut through Latin-1, which has no € or curly quotes.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** The whole of a file or of a command's output as text, with `\n` for each kind of line end. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes);
  return text.replace(/\r\n?/g, '\n');
}
