import type { Host } from '@mullion/core';
import { messageOf } from '@mullion/data/read/quote.ts';
import { resolveTimeRange, type TimeRange } from '@mullion/data/time/range.ts';
import { describeRange, NAMED_RANGES, parseTimeRange } from '@mullion/data/time/range-text.ts';
import { showPicker, toast } from '@mullion/widgets';

const LENGTHS = ['5m', '15m', '30m', '1h', '3h', '6h', '12h', '24h', '2d', '7d', '30d', '90d'];
const CHOICES = [
  ...LENGTHS.map((length) => ({ value: `now-${length} to now`, label: `last ${length}` })),
  ...Object.entries(NAMED_RANGES).map(([label, value]) => ({ value, label })),
];
const NONE = { value: 'none', label: "each chart's own" };

/**
 * Asks for a time range, from a list or as it is typed: `45m`, or `2026-03-01 to 2026-03-02`. It
 * resolves with `null` for no range, which only `isOptional` offers.
 */
export async function pickRange(
  app: Host,
  current: TimeRange | undefined,
  zone: string,
  isOptional: boolean,
): Promise<TimeRange | null | undefined> {
  const selected = current ? `${current.from} to ${current.to}` : NONE.value;
  const choices = [...(isOptional ? [NONE] : []), ...CHOICES];
  if (current && !choices.some(({ value }) => value === selected))
    choices.unshift({ value: selected, label: describeRange(current, zone) });

  const findProblem = (typed: string): string | undefined => {
    try {
      resolveTimeRange(parseTimeRange(typed), app.clock.now(), { timeZone: zone });
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  };

  const [text] =
    (await showPicker(app, {
      title: 'Time range',
      choices,
      selected: [selected],
      allowsOther: true,
      prefersTyped: (typed) => findProblem(typed) === undefined,
    })) ?? [];
  if (text === undefined) return undefined;
  if (text === NONE.value && isOptional) return null;

  const problem = findProblem(text);
  if (problem === undefined) return parseTimeRange(text);

  toast(app, problem, { status: 'danger' });
  return undefined;
}
