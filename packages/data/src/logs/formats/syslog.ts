// RFC 5424, RFC 3164, and the files of rsyslog, which have no priority and may have an ISO time.
import { levelNamed, levelNumbered } from '../levels.ts';
import { readTimestamp } from '../timestamps.ts';
import { type LogFormat, type Pairs, pairsOf } from './format.ts';

const PRIORITY = /^<(\d{1,3})>(1 )?/;
const OLD_START = /^(?:[A-Z][a-z]{2} |\d{4}-\d\d-\d\dT)/;
const OLD = /^ (?<host>[\w.:-]*\w) (?<program>[^\s:[]+)(?:\[(?<pid>\d+)\])?:(?: |$)(?<message>.*)/s;
const NEW = /^\S+ (?<host>\S+) (?<program>\S+) (?<pid>\S+) (?<msgid>\S+) /;
const ELEMENT = /\[[^\s\]]+((?: [^\s="\]]+="[^"\\]*(?:\\.[^"\\]*)*")*)\]/y;
const PARAMETER = / ([^=]+)="([^"\\]*(?:\\.[^"\\]*)*)"/g;

// biome-ignore format: a table
const FACILITIES = [
  'kern', 'user', 'mail', 'daemon', 'auth', 'syslog', 'lpr', 'news', 'uucp', 'cron', 'authpriv',
  'ftp', 'ntp', 'audit', 'alert', 'clock',
];

export const syslog: LogFormat = {
  name: 'syslog',

  // A line with no priority begins with its time, as a plain one does.
  readTime(line, now) {
    const priority = PRIORITY.exec(line);
    return priority ? readTimestamp(line.slice(priority[0].length), now)?.time : undefined;
  },

  readFields(line, now) {
    const [prefix = '', priority, version] = PRIORITY.exec(line) ?? [];
    const rest = line.slice(prefix.length);
    const pairs = version ? readNew(rest) : readOld(rest, now, priority !== undefined);
    if (!pairs || priority === undefined) return pairs;

    const facility = FACILITIES[+priority >> 3] ?? `local${(+priority >> 3) - FACILITIES.length}`;
    return [['level', levelNumbered(+priority & 7)!], ['facility', facility], ...pairs];
  },
};

function readOld(text: string, now: number, isSure: boolean): Pairs | undefined {
  const stamp = OLD_START.test(text) ? readTimestamp(text, now) : undefined;
  if (!stamp) return undefined;

  const rest = text.slice(stamp.length);
  const groups = OLD.exec(rest)?.groups;
  if (!groups) return isSure ? [['message', rest.trim()]] : undefined;

  // `ERROR db: timeout` and `worker ERROR: timeout` name no host and no program.
  const isPlain = levelNamed(groups.host!) || (!groups.pid && levelNamed(groups.program!));
  return isPlain && !isSure ? undefined : pairsOf(groups);
}

function readNew(text: string): Pairs | undefined {
  const head = NEW.exec(text);
  if (!head) return undefined;

  const pairs = pairsOf(head.groups!).filter(([, value]) => value !== '-');
  let end = head[0].length;

  ELEMENT.lastIndex = end;
  for (let element = ELEMENT.exec(text); element; element = ELEMENT.exec(text)) {
    end = ELEMENT.lastIndex;
    for (const [, name, value] of element[1]!.matchAll(PARAMETER)) {
      pairs.push([name!, value!.replace(/\\(["\\\]])/g, '$1')]);
    }
  }
  return [...pairs, ['message', text.slice(end).replace(/^-?(?: \ufeff?|$)/, '')]];
}
