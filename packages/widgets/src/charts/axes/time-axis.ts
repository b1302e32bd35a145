import type { Period } from '../series/downsample.ts';
import { CLOCK_STEPS, decimalSteps, multiples } from './steps.ts';
import { offsetAt, type TimeZone } from './time-zone.ts';
import { formatValue } from './units.ts';
import type { Tick } from './value-axis.ts';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const DAY = 24 * 60 * MINUTE;
const MONTH = 30.44 * DAY;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...CLOCK_STEPS.map((seconds) => seconds * SECOND),
  ...[2, 7, 14].map((days) => days * DAY),
  ...[1, 2, 3, 6].map((months) => months * MONTH),
  ...[1, 2, 5, 10, 20, 50, 100, 1000, 10_000].map((years) => years * 12 * MONTH),
];

/** The least number of blank cells between two labels. */
const LABEL_GAP = 5;

function dateOf(wall: Date): string {
  return `${MONTHS[wall.getUTCMonth()]} ${wall.getUTCDate()}`;
}

/** The time of day, as finely as a step needs. */
function clockOf(wall: Date, step: number): string {
  return wall.toISOString().slice(-13, step < SECOND ? -1 : step < MINUTE ? -5 : -8);
}

function tickLabel(wall: Date, step: number): string {
  if (step >= MONTH) {
    return wall.getUTCMonth() === 0 ? String(wall.getUTCFullYear()) : MONTHS[wall.getUTCMonth()]!;
  }
  return step >= MINUTE && wall.getTime() % DAY === 0 ? dateOf(wall) : clockOf(wall, step);
}

/** Round times on the wall clock, from a little before a period to a little after. */
function wallTimes(start: number, end: number, step: number): number[] {
  if (step < MONTH) {
    const first = Math.floor(start / step);
    return Array.from({ length: Math.ceil(end / step) - first + 1 }, (_, n) => (first + n) * step);
  }

  const months = multiples(Math.round(step / MONTH), start / MONTH - 24, end / MONTH + 24);
  return months.map((month) => Date.UTC(1970, month));
}

/** The times at which a clock reads `wall`. A day starts even if its midnight is skipped. */
function timesAt(wall: number, offsets: readonly number[], zone: TimeZone): number[] {
  const guesses = [...new Set(offsets.map((offset) => wall - offsetAt(wall - offset, zone)))];
  const times = guesses.filter((time) => time + offsetAt(time, zone) === wall);
  if (times.length === 0 && wall % DAY === 0) return [Math.max(...guesses)];

  return times.sort((a, b) => a - b);
}

/** Ticks at round times, as many as there is room to label in `width` cells. */
export function timeTicks({ start, end }: Period, width: number, zone: TimeZone): Tick[] {
  const labelWidth = (step: number): number => (step < SECOND ? 12 : step < MINUTE ? 8 : 6);
  const step = STEPS.find((each) => (each / (end - start)) * width >= labelWidth(each) + LABEL_GAP);
  if (step === undefined) return [];
  if (start === end) return [{ value: end, label: timeLabel(end, { start, end }, zone) }];

  // Where the clocks change, an hour on the wall comes twice or never. Each offset is tried apart.
  const ticks: Tick[] = [];
  const samples = Array.from({ length: 13 }, (_, n) => start + ((end - start) * n) / 12);
  const offsets = new Set(samples.map((time) => offsetAt(time, zone)));
  const earliest = start + Math.min(...offsets);

  for (const wall of wallTimes(earliest, end + Math.max(...offsets), step)) {
    const date = new Date(wall);
    for (const [again, value] of timesAt(wall, [...offsets], zone).entries()) {
      if (value < start || value > end || (again && step >= DAY)) continue;
      ticks.push({ value, label: again ? clockOf(date, step) : tickLabel(date, step) });
    }
  }
  return ticks.sort((a, b) => a.value - b.value);
}

/** One moment in full: with its date in a long period, and its milliseconds in a short one. */
export function timeLabel(
  time: number,
  { start, end }: Pick<Period, 'start' | 'end'>,
  zone: TimeZone,
): string {
  const wall = new Date(time + offsetAt(time, zone));
  const clock = clockOf(wall, time % SECOND !== 0 && end - start <= MINUTE ? 1 : SECOND);
  return end - start >= DAY ? `${dateOf(wall)} ${clock}` : clock;
}

/** Ticks at round indices, for values that have no times. */
export function indexTicks({ start, end }: Period, width: number): Tick[] {
  const room = formatValue(end, 'number').length + LABEL_GAP;
  const least = Math.max(1, ((end - start) * room) / width);
  const step = decimalSteps(least).find((each) => each >= least && Number.isInteger(each))!;

  return multiples(step, Math.max(0, start), end).map((value) => ({
    value,
    label: formatValue(value, 'number'),
  }));
}
