import { quote } from './quote.ts';

const LONG_INTEGER = /[:[,]\s*-?\d{16,}\s*[,\]}]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/** As `JSON.parse`, but an integer that a number would round, such as a 64-bit id, is given as text. */
export function parseJson(text: string): unknown {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new Error(`${quote(text.trim())} is not valid JSON.`);
  }
  if (!LONG_INTEGER.test(text)) return data;

  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) =>
      /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
    ),
  );
}
