import { type Content, plainText, textWidth, truncate } from '@mullion/core';

/** Longer text is no figure, and is not worth a look. */
const MAX_LENGTH = 48;

const FIGURE =
  /^([-+]?)[$€£]?((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-+]?\d+)?|\d+,\d+|\.\d+) ?(.*)$/;
const GROUPED = /^\d{1,3}(?:,\d{3})+(?!\d)/;
const SIZE = /^([kKMGTPE]?)(i?)(B|b|bit|bps|bytes?)?(?:\/s)?$/;
const CLOCK = /^(?:(?:(\d+)-)?(\d+):)?(\d+):(\d\d(?:\.\d+)?)$/;
const DURATION_PART = /(\d+(?:\.\d+)?) ?([a-zµμ]+) ?/gy;

const DAY = 86_400;
const SECONDS = new Map(
  Object.entries({
    ns: 1e-9,
    'us µs μs': 1e-6,
    ms: 1e-3,
    's sec secs second seconds': 1,
    'm min mins minute minutes': 60,
    'h hr hrs hour hours': 3600,
    'd day days': DAY,
    'w week weeks': 7 * DAY,
    'month months': 30 * DAY,
    'y year years': 365 * DAY,
  }).flatMap(([names, seconds]) => names.split(' ').map((name) => [name, seconds] as const)),
);

/**
 * The number that text stands for, if it is a number, a percentage, a size in bytes or a duration
 * in seconds.
 *
 * @example quantityOf('1.5K'); // 1536
 */
export function quantityOf(given: string): number | undefined {
  if (given.length > MAX_LENGTH) return undefined;

  const text = given.trim();
  const figure = FIGURE.exec(text);
  if (!figure) return /^[-+]?Inf$/.test(text) ? Number(`${text}inity`) : undefined;

  const [, sign, digits = '', unit = ''] = figure;
  const number = Number(digits.replaceAll(',', GROUPED.test(digits) ? '' : '.'));
  const factor = factorOf(unit);
  const size = factor === undefined ? secondsOf(text.slice(sign!.length)) : number * factor;
  return size !== undefined && sign === '-' ? -size : size;
}

/** `df` and `ls` write powers of 1,024 as a bare capital. */
function factorOf(unit: string): number | undefined {
  if (unit === '' || unit === '%') return 1;

  const [whole, prefix = '', binary, name] = SIZE.exec(unit) ?? [];
  if (whole === undefined) return undefined;

  const base = binary || (!name && prefix !== 'k') ? 1024 : 1000;
  return prefix ? base ** ('KMGTPE'.indexOf(prefix.toUpperCase()) + 1) : 1;
}

/** Of `1h30m`, `12 ms`, `3 days ago` or `1-02:30:00`. */
function secondsOf(text: string): number | undefined {
  const clock = CLOCK.exec(text);
  if (clock)
    return [DAY, 3600, 60, 1].reduce((sum, size, n) => sum + size * +(clock[n + 1] ?? 0), 0);

  const duration = text.replace(/ ago$/, '');
  let seconds = 0;
  let read = 0;
  for (const [part, count, name] of duration.matchAll(DURATION_PART)) {
    seconds += Number(count) * (SECONDS.get(name!) ?? Number.NaN);
    read += part.length;
  }
  return read === duration.length && !Number.isNaN(seconds) ? seconds : undefined;
}

/** Whether text is a number with nothing but a unit after it, in any notation. */
export function isFigure(text: string): boolean {
  return (
    /^[-+<>≤≥~]? ?[$€£]?\.?\d[\d.,]* ?[^\d\s]{0,8}$/.test(text) || quantityOf(text) !== undefined
  );
}

/**
 * Cuts a line as `truncate` does, but never inside a number, since what was left would be another.
 * A figure goes whole, because its unit is a part of it.
 *
 * @example shorten('port 8080', 8); // 'port …'
 */
export function shorten(line: string, width: number): string;
export function shorten(line: Content, width: number): Content;
export function shorten(line: Content, width: number): Content {
  const cut = truncate(line, width);
  if (cut === line || width < 1) return cut;

  const text = plainText(line);
  if (isFigure(text.trim())) return truncate(line, 1);

  const kept = plainText(cut).slice(0, -1);
  const splitsNumber = /^[.,]?\d/.test(text.slice(kept.length));
  const start = kept.replace(/(?<![\d.,])\d[\d,]*(?:\.\d*)?$|(?<=\.)\d+$/, '');
  return splitsNumber ? truncate(line, textWidth(start) + 1) : cut;
}
