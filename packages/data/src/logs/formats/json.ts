// An object on each line: pino, bunyan, winston, zap, logrus, slog, ECS, Docker and `journalctl -o json`.
import { isRecord, structured, textOf } from '../../read/selection.ts';
import { parseTimestamp } from '../timestamps.ts';
import { type LogFormat, type Pairs, TIME_KEYS } from './format.ts';

/** Objects that are nested deeper stay JSON. */
const MAX_DEPTH = 4;

/** A string may lack its end, so that no search starts again within it. */
const TOKEN = /"([^"\\]*(?:\\.[^"\\]*)*)"?|[{}]/g;
const NOT_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g;
const VALUE = /\s*:\s*"?([^"}]{1,64})/y;

export const json: LogFormat = {
  name: 'json',

  readTime(line, now) {
    if (line[0] !== '{') return undefined;

    let depth = 0;
    TOKEN.lastIndex = 0;
    for (let token = TOKEN.exec(line); token; token = TOKEN.exec(line)) {
      const [text, key] = token;
      if (key === undefined) depth += text === '{' ? 1 : -1;
      if (key === undefined || depth !== 1 || !TIME_KEYS.has(key)) continue;

      VALUE.lastIndex = TOKEN.lastIndex;
      const value = VALUE.exec(line)?.[1]?.replaceAll('\\/', '/');
      const time = value && parseTimestamp(value.replace(/^([\d.e+]+),.*/i, '$1'), now);
      if (typeof time === 'number') return time;
    }
    return undefined;
  },

  readFields(line) {
    const record = line[0] === '{' ? parseRecord(line) : undefined;
    if (!isRecord(record)) return undefined;

    // The journal writes a message that has control characters as its bytes.
    if (record.__CURSOR && Array.isArray(record.MESSAGE)) {
      record.MESSAGE = Buffer.from(record.MESSAGE).toString();
    }
    return flatten(record, '', 1, []);
  },
};

/** Python writes `NaN` and `Infinity`, which JSON does not have. */
function parseRecord(line: string): unknown {
  const record = structured(line);
  if (record !== line) return record;
  return structured(line.replace(NOT_FINITE, (token) => (token[0] === '"' ? token : 'null')));
}

function flatten(record: object, prefix: string, depth: number, pairs: Pairs): Pairs {
  for (const [key, value] of Object.entries(record)) {
    if (isRecord(value) && depth < MAX_DEPTH) flatten(value, `${prefix}${key}.`, depth + 1, pairs);
    else if (value !== null) pairs.push([prefix + key, textOrMark(value)]);
  }
  return pairs;
}

function textOrMark(value: unknown): string {
  try {
    return textOf(value);
  } catch {
    return '(nested too deeply)';
  }
}
