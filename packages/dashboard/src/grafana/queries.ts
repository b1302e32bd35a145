import type { Transform } from '@mullion/data/dataset/dataset.ts';
import type { SourceModel } from '../model.ts';
import { INSTANT, shapeAnswers } from './answers.ts';
import { checkTarget, type SourceTypes, typeOf } from './data-sources.ts';
import { isOn, type Json, number, record, records, text } from './json.ts';

/** Steps follow from a panel's width in a browser that is 1,920 pixels wide, whatever the terminal's is. */
const PIXELS_PER_COLUMN = 80;

export interface Queries {
  readonly source: SourceModel[];
  /** What the queries' `format` asks for, before any transformation. */
  readonly shaping: Transform;
  readonly hasRange: boolean;
  readonly formats: ReadonlySet<string>;
}

function asksOf({ instant, range }: Json): ('range' | 'instant')[] {
  if (!isOn(instant)) return ['range'];
  return isOn(range) ? ['range', 'instant'] : ['instant'];
}

function positive(given: unknown): number | undefined {
  const value = number(given);
  return value !== undefined && value >= 1 ? Math.round(value) : undefined;
}

/** Only a query's text and its steps come from the file: no server, no header and no command. */
export function queriesOf(panel: Json, types: SourceTypes): Queries {
  const shared = typeOf(panel.datasource, types);
  const shown = records(panel.targets)
    .map((target, index): Json => ({ ...target, refId: text(target.refId) || letterOf(index) }))
    .filter(({ hide }) => !isOn(hide));
  for (const target of shown) checkTarget(target, typeOf(target.datasource, types) ?? shared);

  const targets = shown.filter(({ expr }) => text(expr).trim() !== '');
  const columns = positive(record(panel.gridPos).w) ?? 12;

  const source = targets.flatMap((target) =>
    asksOf(target).map((ask, at) => ({
      prometheus: text(target.expr),
      id: text(target.refId) + (at > 0 ? INSTANT : ''),
      ask,
      legend: text(target.legendFormat),
      step: text(target.interval) || undefined,
      panelStep: text(panel.interval) || undefined,
      stepFactor: positive(target.intervalFactor),
      points: positive(panel.maxDataPoints) ?? Math.min(columns, 24) * PIXELS_PER_COLUMN,
    })),
  );

  const formats = new Set(targets.map(({ format }) => text(format)));
  const hasRange = source.some(({ ask }) => ask === 'range');
  return { source, shaping: shapeAnswers(targets, panel.datasource), hasRange, formats };
}

function letterOf(index: number): string {
  return String.fromCharCode(65 + (index % 26)).repeat(1 + Math.floor(index / 26));
}
