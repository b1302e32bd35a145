// Lengths of time, as Grafana writes them.
import { figure, type Write } from './figures.ts';

const DAY = 86_400;

/** It is used from `from` up, in the unit that the value comes in, and is that long unless it has a `size`. */
type Rung = readonly [name: string, from: number, size?: number];

function ladder(...rungs: Rung[]): Write {
  return (value, precision) => {
    const rung = rungs.findLast(([, from]) => Math.abs(value) >= from)!;
    const [name, from, size = from || 1] = rung;
    const count = size < 1 ? value * Math.round(1 / size) : value / size;

    // Grafana leaves minutes and hours in the singular where it has not converted them.
    const isWord = name === 'day' || (name.length > 2 && size > 1);
    return `${figure(count, precision)} ${name}${isWord && Math.abs(count) > 1 ? 's' : ''}`;
  };
}

// biome-ignore format: a table
const someSeconds = ladder(
  ['ns', 0, 1e-9], ['µs', 1e-6], ['ms', 1e-3], ['s', 1], ['min', 60], ['hour', 3600],
  ['day', 86_400], ['week', 604_800], ['year', 31_536_000, 31_556_900],
);

const seconds: Write = (value, precision) => (value === 0 ? '0 s' : someSeconds(value, precision));

const WORDS = Object.entries({
  year: 365 * DAY * 1000,
  month: 30 * DAY * 1000,
  week: 7 * DAY * 1000,
  day: DAY * 1000,
  hour: 3_600_000,
  minute: 60_000,
  second: 1000,
  millisecond: 1,
});

function signed(write: Write): Write {
  return (value, precision) => write(Math.abs(value), precision) + (value < 0 ? ' ago' : '');
}

/** As `2 days, 3 hours`, with one more part for each decimal. */
function inWords(unit: string, size: number): Write {
  return signed((value, { decimals = 0 }) => {
    const ms = value * size;
    const first = WORDS.findIndex(([, length]) => ms >= length);
    if (first < 0) return `0 ${unit}s`;

    let rest = ms;
    const parts = WORDS.slice(first, first + decimals + 1).map(([name, length]) => {
      const count = Math.floor(rest / length);
      rest %= length;
      return `${count} ${name}${count === 1 ? '' : 's'}`;
    });
    return parts.join(', ');
  });
}

function padded(value: number, width = 2): string {
  return String(Math.floor(value)).padStart(width, '0');
}

function onClock(value: number): string {
  return `${padded(value / 3600)}:${padded((value % 3600) / 60)}:${padded(value % 60)}`;
}

/** As `1h:05m:30s:000ms`, with one more part for each decimal. */
function stopwatch(size: number): Write {
  return signed((value, { decimals = 3 }) => {
    const ms = value * size;
    const parts = [
      `${Math.floor(ms / 3_600_000)}h`,
      `${padded((ms / 60_000) % 60)}m`,
      `${padded((ms / 1000) % 60)}s`,
      `${padded(ms % 1000, 3)}ms`,
    ];
    const first = [3_600_000, 60_000, 1000, 0].findIndex((length) => ms >= length);
    return parts.slice(first, first + decimals + 1).join(':');
  });
}

// biome-ignore format: a table
export const DURATIONS: Readonly<Record<string, Write>> = {
  ns: ladder(['ns', 0], ['µs', 1e3], ['ms', 1e6], ['s', 1e9], ['min', 6e10], ['hour', 36e11], ['day', 864e11]),
  µs: ladder(['µs', 0], ['ms', 1e3], ['s', 1e6]),
  ms: ladder(['ms', 0], ['s', 1e3], ['min', 6e4], ['hour', 36e5], ['day', 864e5], ['year', 31_536e6]),
  s: seconds,
  m: ladder(['min', 0], ['hour', 60], ['day', 1440], ['week', 10_080], ['year', 604_800, 525_948]),
  h: ladder(['hour', 0], ['day', 24], ['week', 168], ['year', 8760]),
  d: ladder(['day', 0], ['week', 7], ['year', 365]),
  timeticks: (value, precision) => seconds(value / 100, precision),
  dtdurationms: inWords('millisecond', 1),
  dtdurations: inWords('second', 1000),
  dthms: signed(onClock),
  dtdhms: signed((value) => {
    const days = Math.floor(value / DAY);
    return (days > 0 ? `${days} d ` : '') + onClock(value % DAY);
  }),
  clockms: stopwatch(1),
  clocks: stopwatch(1000),
};
