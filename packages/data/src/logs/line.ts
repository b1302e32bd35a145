// Each line is recognised by itself, so a log may mix formats, and a reader may join it anywhere.
import { withoutEscapes, withPlainSpaces } from '../read/plain-lines.ts';
import { access } from './formats/access.ts';
import type { LogFormat, Pairs } from './formats/format.ts';
import { json } from './formats/json.ts';
import { logfmt, readPairs } from './formats/logfmt.ts';
import { plain } from './formats/plain.ts';
import { syslog } from './formats/syslog.ts';

const FORMATS = [json, logfmt, syslog, plain, access];

/** The fields in which Docker, the journal and syslog pass on a program's own line. */
const MESSAGE_KEYS = ['log', 'MESSAGE', 'message'];

interface ParsedLine {
  readonly format: LogFormat['name'];
  /** Where a name comes twice, the later one counts. */
  readonly pairs: Pairs;
}

/** The time that a line gives for itself, found without parsing the rest of it. */
export function readLineTime(line: string, now: number): number | undefined {
  const text = clean(line);
  for (const format of FORMATS) {
    const time = format.readTime(text, now);
    if (time !== undefined) return time;
  }
  return undefined;
}

/** It is `undefined` for a line that fits no format. */
export function parseLine(line: string, now: number): ParsedLine | undefined {
  const parsed = parseAsAny(clean(line), now);
  if (!parsed || parsed.format === 'access' || parsed.format === 'logfmt') return parsed;

  const { format, pairs } = parsed;
  const [key, message] = pairs.find(([name]) => MESSAGE_KEYS.includes(name)) ?? [];
  if (!message || (format === 'json' && key === 'message')) return parsed;

  return { format, pairs: [...pairs, ...readMessage(clean(message), now)] };
}

function clean(line: string): string {
  const text = withoutEscapes(line).trim();
  return text[0] === '{' ? text : withPlainSpaces(text);
}

function readMessage(message: string, now: number): Pairs {
  const inner = parseAsAny(message, now);
  if (inner) return inner.pairs;

  // As in `request done status=200 ms=12`. A level there is a word of the message.
  const start = message.search(/(?<= )[a-z][\w.]{0,40}=\S/i);
  const { pairs, words } = readPairs(start < 0 ? '' : message.slice(start));
  return words === 0 ? pairs.filter(([name]) => name !== 'level') : [];
}

function parseAsAny(text: string, now: number): ParsedLine | undefined {
  for (const format of FORMATS) {
    const pairs = format.readFields(text, now);
    if (pairs) return { format: format.name, pairs };
  }
  return undefined;
}
