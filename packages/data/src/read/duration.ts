// The one reader of lengths of time: `1h30m`, `1.5h`, `5 min`, `>10s` and `PT5M`.

export type DurationUnit = 'y' | 'Q' | 'M' | 'w' | 'd' | 'h' | 'm' | 's' | 'ms' | 'us' | 'ns';
type DurationPart = readonly [count: number, unit: DurationUnit];

const DAY = 86_400_000;

/** Each unit's milliseconds, and its other spellings. Months and years have their usual length. */
const UNITS: Readonly<Record<DurationUnit, readonly [number, string]>> = {
  y: [365 * DAY, 'yrs?|years?'],
  Q: [90 * DAY, 'quarters?'],
  M: [30 * DAY, 'mos?|months?'],
  w: [7 * DAY, 'wks?|weeks?'],
  d: [DAY, 'days?'],
  h: [3_600_000, 'hrs?|hours?'],
  m: [60_000, 'mins?|minutes?'],
  s: [1000, 'secs?|seconds?'],
  ms: [1, 'msecs?|milliseconds?'],
  us: [1e-3, '[µμ]s|usecs?|microseconds?'],
  ns: [1e-6, 'nsecs?|nanoseconds?'],
};

const MAX_LENGTH = 100;
const NAMES = Object.keys(UNITS) as DurationUnit[];
const SPELLINGS = NAMES.map((unit) => `${unit}|${UNITS[unit][1]}`);
const UNIT = new RegExp(`^(?:(${SPELLINGS.join(')|(')}))$`);

const NUMBER = String.raw`(?:\d+(?:\.\d+)?|\.\d+)`;
const IN_WORDS = String.raw`(?:${NUMBER}\s*(?:${SPELLINGS.join('|')})(?:,?\s*))+`;
const ISO_8601 = String.raw`P(?=[\dT])(?:${NUMBER}[YMWD])*(?:T(?:${NUMBER}[HMS])+)?\s*`;

/** All that `parseDuration` reads, for a JSON Schema. Grafana once wrote a least interval as `>10s`. */
export const DURATION: RegExp = new RegExp(
  String.raw`^\s*(?:[<>]\s*)?(?:${NUMBER}\s*|${IN_WORDS}|${ISO_8601})$`,
);

/** The unit that a word such as `h`, `hrs` or `hour` names. */
export function findDurationUnit(word: string): DurationUnit | undefined {
  return NAMES[UNIT.exec(word)?.slice(1).findIndex(Boolean) ?? -1];
}

export function millisecondsIn(unit: DurationUnit): number {
  return UNITS[unit][0];
}

/** `1h30m` as one hour and thirty minutes. A bare number has no parts. */
export function splitDuration(text: string): DurationPart[] | undefined {
  if (text.length > MAX_LENGTH || !DURATION.test(text)) return undefined;

  // In ISO 8601, an M is months before the T, and minutes after it.
  const spelt = text.replace(
    /P([^T]*)T?(.*)/,
    (_, date: string, time: string) =>
      date.replace(/[YWD]/g, (letter) => letter.toLowerCase()) + time.toLowerCase(),
  );
  return [...spelt.matchAll(/([\d.]+)\s*([a-zµμ]+)/gi)].map(([, count, word]) => [
    Number(count),
    findDurationUnit(word!)!,
  ]);
}

/**
 * The milliseconds in a duration. Formats differ on what a bare number counts, so one is refused
 * unless `bareUnit` says.
 */
export function parseDuration(text: string, bareUnit?: DurationUnit): number | undefined {
  const parts = splitDuration(text);
  if (parts?.length === 0 && bareUnit) parts.push([Number(text.replace(/[<>]/, '')), bareUnit]);
  if (!parts?.length) return undefined;

  const total = parts.reduce((sum, [count, unit]) => sum + count * millisecondsIn(unit), 0);
  // Fifteen digits hide the noise of the arithmetic, as in 1.1 * 3,600,000.
  return Number(total.toPrecision(15));
}
