// Times as logs write them. One without an offset is local.

const DAY = 86_400_000;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

const MONTH = `(${MONTHS.join('|')})`;
const WEEKDAY = '(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? )?';
const CLOCK = String.raw`(\d\d):(\d\d):(\d\d)(?:[.,](\d{1,9}))?`;
const ZONE = String.raw`(?:(Z| ?UTC| ?GMT)(?![a-zA-Z]))?(?:(?: (?=[-+]\d\d:?\d\d))?([-+])(\d\d):?(\d\d)?(?: [A-Z]{3,4}(?= m=|$))?)?`;

const ISO = new RegExp(String.raw`^(\d{4})[-/](\d\d)[-/](\d\d)[T _]${CLOCK}${ZONE}`);
const DAY_FIRST = new RegExp(
  String.raw`^${WEEKDAY}(\d\d?)[-/ ]${MONTH}[-/ ](\d{4})[: ]${CLOCK}${ZONE}`,
);
const MONTH_FIRST = new RegExp(
  String.raw`^(${WEEKDAY})${MONTH} {1,2}(\d\d?),? (?:(\d{4}) )?${CLOCK}${ZONE}(?: (\d{4})\b)?`,
);
const CLOCK_ONLY = new RegExp(`^${CLOCK}`);
const EPOCH = /^([1-3]\d{9})(?:\.(\d+)|(\d{3}|\d{6}|\d{9}))?(?![\w.])/;

export interface Timestamp {
  /** Milliseconds since 1970. */
  readonly time: number;
  /** How many characters it takes. */
  readonly length: number;
}

type Clock = readonly (string | undefined)[];

/** The time that a text begins with. One that lacks its year or its day is the latest before `now`. */
export function readTimestamp(text: string, now: number): Timestamp | undefined {
  let match = ISO.exec(text);
  if (match) return found(match, timeAt(+match[1]!, +match[2]!, +match[3]!, match.slice(4)));

  match = DAY_FIRST.exec(text);
  if (match) return found(match, timeAt(+match[3]!, monthOf(match), +match[1]!, match.slice(4)));

  match = MONTH_FIRST.exec(text);
  if (match) {
    const [month, day, clock] = [monthOf(match), +match[3]!, match.slice(5)];
    const year = match[4] ?? (match[1] && match[13]);
    if (year) return found(match, timeAt(+year, month, day, clock));

    // Without a weekday, a number after the clock is the start of the message.
    const time = timeInLatestYear(month, day, clock, now);
    return time === undefined ? time : { time, length: match[0].length - (match[13] ? 5 : 0) };
  }

  match = CLOCK_ONLY.exec(text);
  if (match) return found(match, timeOnLatestDay(match.slice(1), now));

  match = EPOCH.exec(text);
  return match ? found(match, 1000 * +match[1]! + millisecondsOf(match[2] ?? match[3])) : undefined;
}

/** The time in a field. zap's `ts` may be written as `1.7e+09`. */
export function parseTimestamp(value: string | number, now: number): number | undefined {
  const isScientific = typeof value === 'string' && /^\d\.\d+e\+?\d+$/i.test(value);
  return readTimestamp(String(isScientific ? Number(value) : value), now)?.time;
}

/** The writer's clock may be ahead of ours, by as much as a time zone. */
export function timeInLatestYear(
  month: number,
  day: number,
  clock: Clock,
  now: number,
): number | undefined {
  const latest = new Date(now + DAY).getFullYear();

  // 29 February may be eight years back.
  for (let year = latest; year >= latest - 8; year--) {
    const time = timeAt(year, month, day, clock);
    if (time !== undefined && time <= now + DAY) return time;
  }
  return undefined;
}

function timeOnLatestDay(clock: Clock, now: number): number | undefined {
  const limit = now + 300_000;
  const onDayOf = (date: Date): number | undefined =>
    timeAt(date.getFullYear(), date.getMonth() + 1, date.getDate(), clock);

  const today = onDayOf(new Date(limit));
  return today !== undefined && today > limit ? onDayOf(new Date(limit - DAY)) : today;
}

function found(match: RegExpExecArray, time: number | undefined): Timestamp | undefined {
  return time === undefined ? undefined : { time, length: match[0].length };
}

function monthOf(match: RegExpExecArray): number {
  return MONTHS.indexOf(match[2]!) + 1;
}

/** Rounding would move the last moment of a minute into the next. */
function millisecondsOf(fraction: string | undefined): number {
  return fraction ? +fraction.slice(0, 3).padEnd(3, '0') : 0;
}

function timeAt(year: number, month: number, day: number, clock: Clock): number | undefined {
  const [hours, minutes, seconds, fraction, utc, sign, zoneHours, zoneMinutes = 0] = clock;
  const isDay = day >= 1 && (day <= 28 || Date.UTC(year, month - 1, day) < Date.UTC(year, month));
  const isClock = +hours! < 24 && +minutes! < 60 && +seconds! <= 60;
  if (year < 1970 || month < 1 || month > 12 || !isDay || !isClock) return undefined;

  const sinceHour = 60_000 * +minutes! + 1000 * +seconds! + millisecondsOf(fraction);
  if (!utc && !sign) return new Date(year, month - 1, day, +hours!, 0, 0, sinceHour).getTime();

  const offset = sign ? 60_000 * (60 * +zoneHours! + +zoneMinutes) : 0;
  return Date.UTC(year, month - 1, day, +hours!) + sinceHour - (sign === '-' ? -offset : offset);
}
