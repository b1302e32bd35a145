import type { Color } from '@mullion/core';
import { formatValue } from '../axes/units.ts';
import { reachedBy } from '../marks/colors.ts';
import type { Period } from '../series/downsample.ts';
import type { Points } from '../series/points.ts';
import { mappingFor, show, type ValueFormat } from '../value-format.ts';

/** What values that look alike have in common. */
export interface State {
  readonly name: string;
  /** That of a mapping or a threshold. */
  readonly color: Color | undefined;
  /** One of its values, by which states are put in order. */
  readonly value: number;
}

/** A stretch of time in one state. Where values are missing there is none. */
export interface Run {
  readonly state: State;
  readonly start: number;
  end: number;
  /** Its value, if it has only one. */
  value: number | null | undefined;
}

/** Finds the states of a chart, so that equal ones in different rows are the same object. */
export class States {
  readonly #known = new Map<string, State>();

  /** Those that have been met, in the order of their values. */
  all(): State[] {
    return [...this.#known.values()].sort((a, b) => a.value - b.value);
  }

  /**
   * The runs of a series in a period. A value lasts until the next, or with a `lead` of 1 since the
   * one before, as that of an array does.
   */
  runsOf(points: Points, format: ValueFormat, { start, end }: Period, lead: 0 | 1): Run[] {
    const runs: Run[] = [];
    const stop = points.countUpTo(end);
    const seen = new Map<number, State | undefined>();

    for (let index = Math.max(0, points.countUpTo(start + lead) - 1); index < stop; index++) {
      const time = points.time(index) - lead;
      const next = points.time(index + 1) - lead;
      const until = Math.min(end, time + points.maxGap, Number.isNaN(next) ? Infinity : next);
      const number = points.value(index);
      const value = Number.isNaN(number) ? null : number;
      if (until < start) continue;

      if (!seen.has(number)) seen.set(number, this.#stateOf(value, format));
      const state = seen.get(number);
      const last = runs.at(-1);

      if (last && last.state === state && last.end === time) {
        last.end = until;
        if (last.value !== value) last.value = undefined;
      } else if (state) runs.push({ state, start: Math.max(start, time), end: until, value });
    }
    return runs;
  }

  #stateOf(value: number | null, format: ValueFormat): State | undefined {
    const isMapped = mappingFor(value, format) !== undefined;
    if (value === null && !isMapped) return undefined;

    const band = isMapped ? undefined : bandOf(value!, format);
    const { text: name, color } = band ?? show(value, format);
    const key = `${color} ${name}`;
    if (!this.#known.has(key)) this.#known.set(key, { name, color, value: value ?? Infinity });
    return this.#known.get(key);
  }
}

/** Values between the same two thresholds are one state. */
function bandOf(
  value: number,
  { thresholds, unit, decimals }: ValueFormat,
): { text: string; color: Color | undefined } | undefined {
  const steps = (thresholds ?? []).filter((each) => each.value > -Number.MAX_VALUE);
  if (steps.length === 0) return undefined;

  const reached = reachedBy(thresholds!, value);
  const isStep = reached !== undefined && steps.includes(reached);
  const bound = isStep ? reached.value : Math.min(...steps.map((each) => each.value));
  const figure = formatValue(bound, unit ?? 'number', { decimals });
  return {
    text: reached?.label ?? (isStep ? `${figure}+` : `< ${figure}`),
    color: reached && (reached.color ?? 'danger'),
  };
}

/**
 * The run that each of `count` cells shows. `placeOf` gives a time's place, in cells. A run too
 * short for a cell is given one by a longer neighbour, and where they crowd the rarest state wins.
 */
export function toCells(
  runs: readonly Run[],
  count: number,
  placeOf: (time: number) => number,
): (Run | undefined)[] {
  const cells = new Array<Run | undefined>(count).fill(undefined);
  const widths = new Map<Run | undefined, number>();
  const totals = new Map<State, number>();
  const short: Run[] = [];

  for (const run of runs) {
    const from = Math.max(0, Math.round(placeOf(run.start)));
    const to = Math.min(count, Math.round(placeOf(run.end)));
    totals.set(run.state, (totals.get(run.state) ?? 0) + run.end - run.start);

    if (to <= from) short.push(run);
    else widths.set(run, to - from);
    cells.fill(run, from, to);
  }

  const total = ({ state }: Run): number => totals.get(state)!;
  const hasSpare = (cell: number): boolean => !cells[cell] || widths.get(cells[cell])! > 1;

  for (const run of short.sort((a, b) => total(a) - total(b))) {
    const place = placeOf(run.start / 2 + run.end / 2);
    const own = Math.max(0, Math.min(count - 1, Math.floor(place)));
    const near = [own, own + 1, own - 1].filter((cell) => cell >= 0 && cell < count);
    if (cells[own]?.state === run.state) continue;

    const cell =
      near.find((each) => hasSpare(each) && cells[each]?.state !== run.state) ??
      (near.length > 0 && total(run) < total(cells[own]!) ? own : undefined);
    if (cell === undefined) continue;

    widths.set(cells[cell], (widths.get(cells[cell]) ?? 1) - 1).set(run, 1);
    cells[cell] = run;
  }
  return cells;
}
