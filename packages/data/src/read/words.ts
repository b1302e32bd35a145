// Reads status words, such as a health check's `ok`, as series. Each word has a code, so that it is
// recorded and rewound as a number is.
import type { Column, Dataset } from '../dataset/dataset.ts';
import type { Reading } from './arrival.ts';
import { parseNumber } from './number.ts';
import { plainLines } from './plain-lines.ts';
import { type Asked, readSample } from './sample.ts';
import { Absent, isRecord, select, structured } from './selection.ts';

/** The codes are whole numbers that no source would give, and that a sum or a factor does not keep. */
const FIRST_CODE = -(2 ** 53) + 2 ** 20;
const MAX_WORDS = 10_000;
const MAX_LENGTH = 64;

const words: string[] = [];
const codes = new Map<string, number>();

/** It is NaN once there are too many words. */
export function codeOfWord(word: string): number {
  if (!codes.has(word) && words.length < MAX_WORDS)
    codes.set(word, FIRST_CODE + words.push(word) - 1);
  return codes.get(word) ?? Number.NaN;
}

/** The word that a value is the code of, if any. */
export function wordOfCode(value: unknown): string | undefined {
  return typeof value === 'number' && value < FIRST_CODE + MAX_WORDS
    ? words[value - FIRST_CODE]
    : undefined;
}

export function isWord(value: unknown): value is string {
  return typeof value === 'string' && typeof parseNumber(value, 'either') !== 'number';
}

/** A dataset with its codes as words again. */
export function withWords(dataset: Dataset): Dataset {
  const decode = (column: Column): Column => {
    if (!Array.prototype.some.call(column.values, (value) => wordOfCode(value) !== undefined))
      return column;

    const textOf = (value: unknown) =>
      wordOfCode(value) ?? (Number.isFinite(value) ? `${value}` : null);
    return {
      ...column,
      type: 'text',
      values: Array.from<unknown, string | null>(column.values, textOf),
    };
  };
  return { ...dataset, columns: dataset.columns.map(decode) };
}

/** The states in a sample: itself, an object's members, or a table's column. It is nothing unless one of them is known. */
export function readWords(
  sample: unknown,
  asked: Asked,
  known: readonly string[],
): Reading | undefined {
  const isKnown = (value: unknown): boolean =>
    typeof value !== 'object' && known.includes(`${value}`.trim());
  const states = statesIn(sample, asked, isKnown) ?? statesInTable(sample, asked, isKnown);
  if (!states) return undefined;

  const figureOf = (value: unknown): number => {
    const text = `${value ?? ''}`.trim();
    const number = parseNumber(text, asked.decimal ?? 'auto');
    if (typeof number === 'number') return number * (asked.multiply ?? 1);
    if (typeof value === 'boolean' && !isKnown(value)) return Number(value);
    return text === ''
      ? Number.NaN
      : codeOfWord(text.slice(0, isKnown(text) ? undefined : MAX_LENGTH));
  };
  const columns = states.map(
    ([name, value]): Column => ({ type: 'number', name, labels: {}, values: [figureOf(value)] }),
  );
  return { datasets: [{ query: '', columns }] };
}

type States = (readonly [name: string, value: unknown])[];

function statesIn(
  sample: unknown,
  asked: Asked,
  isKnown: (value: unknown) => boolean,
): States | undefined {
  const part = structured(select(sample, asked));
  if (part instanceof Absent) return undefined;

  if (isRecord(part)) {
    const members = Object.entries(part).filter(([, value]) => typeof value !== 'object');
    return members.some(([, value]) => isKnown(value)) ? members : undefined;
  }
  const last =
    typeof part === 'string'
      ? plainLines(part)
          .at(-1)
          ?.replace(/^"(.*)"$/, '$1')
      : part;
  return isKnown(last) ? [['', last]] : undefined;
}

/** Each row is named by its first other column. */
function statesInTable(
  sample: unknown,
  asked: Asked,
  isKnown: (value: unknown) => boolean,
): States | undefined {
  const columns = asked.pattern == null ? columnsIn(sample, asked) : [];
  const candidates = columns.filter(({ name }) => asked.field == null || name === asked.field);
  const states = candidates.findLast(({ values }) => Array.prototype.some.call(values, isKnown));
  const names = columns.find((column) => column !== states);
  if (!states || !names) return undefined;

  return Array.from<unknown, States[number]>(states.values, (value, row) => [
    `${names.printed?.[row] ?? names.values[row] ?? ''}`,
    value,
  ]);
}

function columnsIn(sample: unknown, asked: Asked): readonly Column[] {
  try {
    const reading = readSample(
      sample,
      { ...asked, field: null, multiply: null },
      { shape: 'table' },
    );
    return reading instanceof Absent ? [] : (reading.datasets[0]?.columns ?? []);
  } catch {
    return [];
  }
}
