import { millisecondsIn } from '../read/duration.ts';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Below each bound, the round interval that is taken. */
// biome-ignore format: a table
const LADDER: readonly (readonly [bound: number, interval: number])[] = [
  [15, 10], [35, 20], [75, 50], [150, 100], [350, 200], [750, 500],
  [1500, SECOND], [3500, 2 * SECOND], [7500, 5 * SECOND], [12_500, 10 * SECOND],
  [17_500, 15 * SECOND], [25 * SECOND, 20 * SECOND], [45 * SECOND, 30 * SECOND],
  [90 * SECOND, MINUTE], [3.5 * MINUTE, 2 * MINUTE], [7.5 * MINUTE, 5 * MINUTE],
  [12.5 * MINUTE, 10 * MINUTE], [17.5 * MINUTE, 15 * MINUTE], [25 * MINUTE, 20 * MINUTE],
  [45 * MINUTE, 30 * MINUTE], [90 * MINUTE, HOUR], [2.5 * HOUR, 2 * HOUR], [4.5 * HOUR, 3 * HOUR],
  [9 * HOUR, 6 * HOUR], [DAY, 12 * HOUR], [7 * DAY, DAY], [21 * DAY, 7 * DAY], [42 * DAY, 30 * DAY],
];

/** The round interval that is near some milliseconds. It may be shorter. */
export function snap(ms: number): number {
  return LADDER.find(([bound]) => ms < bound)?.[1] ?? millisecondsIn('y');
}

/** Exactly, in the largest unit that PromQL has for it: `2m`, `75s`. */
export function formatInterval(length: number): string {
  const ms = Math.round(length);
  const unit =
    (['d', 'h', 'm', 's'] as const).find((name) => ms % millisecondsIn(name) === 0) ?? 'ms';
  return `${ms / millisecondsIn(unit)}${unit}`;
}
