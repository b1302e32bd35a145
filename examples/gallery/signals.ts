// The gallery's data is made up. It depends only on the time, so a frozen clock gives one picture.
import type { App } from 'mullion';
import { TimeSeries } from 'mullion/widgets';

const HISTORY_SECONDS = 300;

/** A number from 0 to 1 that looks random, and is always the same for the same arguments. */
export function noise(seed: number, step: number): number {
  let bits = Math.imul(step ^ Math.imul(seed + 1, 0x9e3779b1), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0xc2b2ae35);
  return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
}

/** Wanders from 0 to 1, with slow swells and a little jitter. */
export function wander(seed: number, second: number): number {
  function swell(period: number): number {
    const step = Math.floor(second / period);
    const eased = (1 - Math.cos(Math.PI * (second / period - step))) / 2;
    return noise(seed + period, step) * (1 - eased) + noise(seed + period, step + 1) * eased;
  }
  return 0.6 * swell(23) + 0.3 * swell(7) + 0.1 * swell(2);
}

/** Calls back with each second of the clock while the app runs, after catching up on `past` ones. */
export function eachSecond(app: App, past: number, callback: (second: number) => void): void {
  const now = (): number => Math.floor(app.clock.now() / 1000);

  app.once('start', () => {
    const start = now();
    for (let second = start - past; second <= start; second++) callback(second);
  });
  app.every(1000, () => callback(now()));
}

/** A live series that wanders between two values. */
export function liveSeries(app: App, seed: number, low: number, high: number): TimeSeries {
  const series = new TimeSeries({ capacity: 2 * HISTORY_SECONDS });
  eachSecond(app, HISTORY_SECONDS, (second) => {
    series.append(second * 1000, low + (high - low) * wander(seed, second));
  });
  return series;
}
