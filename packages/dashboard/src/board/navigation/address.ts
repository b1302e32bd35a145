// A place in a dashboard as the parameters of an address, which are Grafana's: `from`, `to`, `var-NAME`, `viewPanel`.
import { messageOf } from '@mullion/data/read/quote.ts';
import { resolveTimeRange } from '@mullion/data/time/range.ts';
import type { DashboardView, LoadedDashboard } from '../dashboard-view.ts';
import type { Place } from './place.ts';

export type Parameter = [name: string, value: string];

/** What is missing, or what the user could not have picked, stays as the file has it. */
export function readAddress(
  query: URLSearchParams,
  loaded: LoadedDashboard,
  now: number,
): { place: Place; problem?: string } {
  const { model, calendar } = loaded;
  const picks = (model.pickers ?? [])
    .filter(({ name, hidden }) => !hidden && query.has(`var-${name}`))
    .map(({ name }) => [name, { values: query.getAll(`var-${name}`), isForeign: true }] as const);
  const place = {
    from: model.from ?? undefined,
    to: model.to ?? undefined,
    picks: new Map(picks),
    zoomed: query.get('viewPanel')?.replace(/^panel-/, '') || undefined,
  };

  // Only a file of our own can be shown without a range.
  const [from, to] = [query.get('from'), query.get('to')];
  if (from === '' && model.refresh == null)
    return { place: { ...place, from: undefined, to: undefined } };
  if (!from && !to) return { place };

  try {
    const range = { from: from || (place.from ?? 'now-1h'), to: to || 'now' };
    resolveTimeRange(range, now, { ...calendar, nowDelay: 0 });
    return { place: { ...place, ...range } };
  } catch (error) {
    return { place, problem: messageOf(error) };
  }
}

/** A range that has been paused or moved is written in milliseconds, so that it means the same tomorrow. */
export function timeParameters({ dashboard, loaded }: DashboardView): Parameter[] {
  const { from, to, time } = dashboard;
  if (from === undefined) return [];

  try {
    const span =
      time === undefined ? { from, to } : resolveTimeRange({ from, to }, time, loaded.calendar);
    const write = (end: string | number): string =>
      `${typeof end === 'number' ? Math.round(end) : end}`;
    return [
      ['from', write(span.from)],
      ['to', write(span.to)],
    ];
  } catch {
    return [];
  }
}

export function variableParameters({ variables, values }: DashboardView): Parameter[] {
  return variables.flatMap((variable) =>
    values.wantedOf(variable).map((value): Parameter => [`var-${variable.name}`, value]),
  );
}
