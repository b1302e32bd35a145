import { type Content, plainText } from '@mullion/core';

const CONTROLS = /\p{Cc}/gu;
/** What a spreadsheet takes for the start of a formula, in either width. */
const FORMULA = /^[\s\p{Cf}]*[-+=@－＋＝＠]/u;
const HARMLESS = /^(?:-|[-+]\d[\d.,]*(?:e[-+]?\d+)?%?)$/i;

/** A cell's text as a field, in which there is no tab or line break. */
export function fieldOf(text: Content): string {
  return plainText(text).replace(CONTROLS, '');
}

/** Lines of fields between tabs, written so that a spreadsheet takes each for a number or text. */
export function forSpreadsheet(lines: string): string {
  return lines.replace(/[^\t\n]+/g, (field) => {
    if (FORMULA.test(field) && !HARMLESS.test(field)) return `'${field}`;
    // A quote would open a field that runs over the next tabs, or hide a formula.
    return /^\s*"/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
  });
}
