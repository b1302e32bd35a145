// `key=value` and `key="some words"`, with spaces between.
import { parseTimestamp } from '../timestamps.ts';
import { type LogFormat, type Pairs, TIME_KEYS } from './format.ts';

const START = /^[\w@][\w.@/-]*=/;
const PAIR = /\s*([^\s="]+)(?:=(?:"([^"\\]*(?:\\.[^"\\]*)*)"|(\S*)))?/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|(["\\nrt]))/g;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

export const logfmt: LogFormat = {
  name: 'logfmt',

  readTime(line, now) {
    if (!START.test(line)) return undefined;

    PAIR.lastIndex = 0;
    for (let pair = PAIR.exec(line); pair; pair = PAIR.exec(line)) {
      const value = TIME_KEYS.has(pair[1]!) ? (pair[2] ?? pair[3]) : undefined;
      const time = value && parseTimestamp(value, now);
      if (typeof time === 'number') return time;
    }
    return undefined;
  },

  readFields(line) {
    if (!START.test(line)) return undefined;

    // A sentence may begin with a pair too.
    const { pairs, words } = readPairs(line);
    return pairs.length > words ? pairs : undefined;
  },
};

/** The pairs in a text, and the count of other words among them. */
export function readPairs(text: string): { pairs: Pairs; words: number } {
  const pairs: Pairs = [];
  let words = 0;

  PAIR.lastIndex = 0;
  for (let pair = PAIR.exec(text); pair; pair = PAIR.exec(text)) {
    const [, name, quoted, bare] = pair;
    const value = quoted === undefined ? bare : unescaped(quoted);
    if (value === undefined) words++;
    else pairs.push([name!, value]);
  }
  return { pairs, words };
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, code, letter) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPED[letter] ?? letter),
  );
}
