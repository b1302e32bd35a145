import type { Column, Settings } from '@mullion/data/dataset/dataset.ts';
import { reduce } from '@mullion/data/transform/reducers.ts';
import type { Threshold } from '@mullion/widgets';

/** The ends of a gauge or a bar, for a column with these settings. */
export type Range = (settings: Settings) => { readonly min: number; readonly max: number };

const WHOLES: Readonly<Record<string, number>> = { percent: 100, ratio: 1 };

/** An end that is not given follows from the unit, or else from all the values of these columns. */
export function rangeOf(all: readonly { readonly column: Column }[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const column of new Set(all.map((each) => each.column))) {
    if (column.type !== 'number') continue;
    low = Math.min(low, reduce(column.values, 'min') ?? low);
    high = Math.max(high, reduce(column.values, 'max') ?? high);
  }
  const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

  return ({ unit, min, max }) => {
    const name = typeof unit === 'object' && unit && 'like' in unit ? unit.like : unit;
    const whole = typeof name === 'string' ? WHOLES[name] : undefined;
    return { min: min ?? (whole ? 0 : finite(low)), max: max ?? whole ?? finite(high) };
  };
}

/** As values, where they were given as percentages of the range. */
export function thresholdsOf(settings: Settings, range: Range): readonly Threshold[] | undefined {
  const { thresholds, relativeThresholds } = settings;
  if (!relativeThresholds) return thresholds ?? undefined;

  const { min, max } = range(settings);
  return thresholds?.map((each) =>
    Math.abs(each.value) > 1e9 ? each : { ...each, value: min + ((max - min) * each.value) / 100 },
  );
}
