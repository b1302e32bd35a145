import { fromAnsi, plainText } from '@mullion/core';

const CONTROL = /[^\P{Cc}\n\t]/u;

/** A program's output without its colour codes and other escapes. */
export function withoutEscapes(text: string): string {
  return CONTROL.test(text) ? plainText(fromAnsi(text)) : text;
}

/** The lines of a program's output that say something, trimmed and without escapes. */
export function plainLines(text: string): string[] {
  return text
    .split(/[\r\n]/)
    .map((line) => withoutEscapes(line).trim())
    .filter((line) => line !== '');
}
