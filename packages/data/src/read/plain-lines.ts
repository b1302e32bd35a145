import { fromAnsi, plainText } from '@mullion/core';

const CONTROL = /[^\P{Cc}\n\t]/u;

/** A program's output without its colour codes and other escapes. */
export function withoutEscapes(text: string): string {
  return CONTROL.test(text) ? plainText(fromAnsi(text)) : text;
}

/** Text that is copied from a web page may have a no-break space for each of its spaces. */
export function withPlainSpaces(text: string): string {
  return text.includes('\u00a0') && !text.includes(' ') ? text.replaceAll('\u00a0', ' ') : text;
}

/** The lines of a program's output that say something, trimmed and without escapes. */
export function plainLines(text: string): string[] {
  return text
    .split(/[\r\n]/)
    .map((line) => withoutEscapes(line).trim())
    .filter((line) => line !== '');
}

/** A row of a terminal, after a carriage return and more text. */
export function overwritten(row: string, text: string): string {
  if (row === '' || text === '') return row + text;

  // The colour that the row ended in goes on.
  const code = row.slice(Math.max(0, row.lastIndexOf('\x1b[')));
  const color = /^\p{Cc}\[[\d;:]*m/u.exec(code)?.[0] ?? '';
  const isErased = /\p{Cc}\[[02]?K/u.test(text);
  const rest = isErased
    ? ''
    : [...withoutEscapes(row)].slice([...withoutEscapes(text)].length).join('');
  return color + text + rest;
}
