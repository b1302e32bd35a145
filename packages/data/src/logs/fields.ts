import { type Pairs, TIME_KEYS } from './formats/format.ts';
import { normalizeLevel } from './levels.ts';
import { parseTimestamp } from './timestamps.ts';

/** For one entry, and for the columns of a log. */
export const MAX_FIELDS = 200;

/** A value is a number only if it is written just as that number is. */
export type Fields = ReadonlyMap<string, string | number>;

/** The first of these that an entry has gives its level. */
// biome-ignore format: a table
const LEVEL_KEYS = [
  'level_name', 'level', 'log.level', 'severity', 'levelname', 'lvl', 'loglevel', 'log_level',
  'Level', 'LogLevel', 'severity_text', 'SeverityText', '@level', '@l', 'L', 'PRIORITY',
];

/** A log's own columns have these names. */
const RESERVED = ['time', 'line'];

/**
 * An entry's fields, less its time, and with its `level` in our spelling. It keeps one more than
 * `MAX_FIELDS`, so that a reader can tell that there were too many.
 */
export function collectFields(pairs: Pairs, now: number): Fields {
  const fields = new Map<string, string | number>();
  let level: string | undefined;
  let levelRank = LEVEL_KEYS.length;
  let hasTime = false;

  for (const [name, value] of pairs) {
    const mayBeTime = name === 'time' || (!hasTime && TIME_KEYS.has(name));
    if (mayBeTime && parseTimestamp(value, now) !== undefined) {
      hasTime = true;
      continue;
    }

    const rank = LEVEL_KEYS.indexOf(name);
    if (rank >= 0 && rank <= levelRank && value !== '') [level, levelRank] = [value, rank];

    const key = RESERVED.includes(name) ? `fields.${name}` : name;
    if (fields.size <= MAX_FIELDS || fields.has(key)) fields.set(key, typed(value));
  }

  if (level !== undefined) fields.set('level', normalizeLevel(level));
  return fields;
}

function typed(value: string): string | number {
  const number = value.length <= 24 ? Number(value) : Number.NaN;
  const isExact = Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === value;
  return isExact ? number : value;
}
