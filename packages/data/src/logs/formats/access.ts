// The common and combined formats of web servers, also with a virtual host before them.
import { readTimestamp } from '../timestamps.ts';
import { type LogFormat, pairsOf } from './format.ts';
import { readPairs } from './logfmt.ts';

const quoted = (name: string): string => String.raw`"(?<${name}>[^"\\]*(?:\\.[^"\\]*)*)"`;

/** A client chooses its user name, which may have spaces. */
const HEAD =
  /^(?:(?<host>\S+) (?=[\da-f.:]+ - ))?(?<client>\S+) \S+ (?<user>[^"]{1,256}?) \[(?<time>\d\d\/\w{3}\/\d{4}:[^\]]{8,24})\] (?=")/;
const TAIL = new RegExp(
  String.raw`^${quoted('request')} (?<status>\d{3}) (?<bytes>\d+|-)(?: ${quoted('referrer')} ${quoted('agent')})?(?<extra> .*)?$`,
  's',
);
const REQUEST = /^(?<method>[A-Z]+) (?<path>\S+)(?: (?<protocol>\S+))?$/;

export const access: LogFormat = {
  name: 'access',

  readTime(line, now) {
    const time = HEAD.exec(line)?.groups?.time;
    return time === undefined ? undefined : readTimestamp(time, now)?.time;
  },

  readFields(line) {
    const head = HEAD.exec(line);
    const tail = head && TAIL.exec(line.slice(head[0].length));
    if (!tail) return undefined;

    const { request, extra = '', ...rest } = tail.groups!;
    const parts = REQUEST.exec(request!)?.groups ?? { request };
    const pairs = pairsOf({ ...head.groups, ...parts, ...rest });

    // What a server is set to write after these has names only if it is in pairs.
    const added = readPairs(extra).pairs;
    if (added.length === 0 && extra.trim() !== '') added.push(['extra', extra.trim()]);
    return [...pairs, ...added].filter(([, value]) => value !== '-');
  },
};
