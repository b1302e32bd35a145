import type { Transform } from '@mullion/data/dataset/dataset.ts';
import { splitSeries } from '@mullion/data/transform/split-series.ts';
import type { SourceSpec } from '../spec.ts';
import { INSTANT, shapeAnswers } from './answers.ts';
import {
  guessType,
  referenceOf,
  type SourceTypes,
  speaksLogql,
  speaksPromql,
  typeOf,
} from './data-sources.ts';
import { isOn, type Json, number, record, records, text } from './json.ts';
import { isInstant, settingsOfLoki, shapeLokiAnswer } from './loki.ts';

/** Steps follow from a panel's width in a browser that is 1,920 pixels wide, whatever the terminal's is. */
const PIXELS_PER_COLUMN = 80;

/** What a data source is told of a target. Any other key might be taken for a server or a path. */
const OPTIONS = ['format', 'queryType', 'maxLines', 'direction', 'step', 'resolution'];

export interface Queries {
  readonly source: SourceSpec[];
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

function optionsOf(target: Json): Json {
  return Object.fromEntries(Object.entries(target).filter(([key]) => OPTIONS.includes(key)));
}

/** Only a query's text and its steps come from the file: no server, no header and no command. */
export function queriesOf(panel: Json, types: SourceTypes): Queries {
  const shown = records(panel.targets)
    .map((target, index): Json => ({ ...target, refId: text(target.refId) || letterOf(index) }))
    .filter(({ hide }) => !isOn(hide));
  const queries = shown
    .map((target) => {
      const isNamed = typeOf(target.datasource, types) || typeOf(panel.datasource, types);
      const dataSource = isNamed
        ? referenceOf(target.datasource, panel.datasource, types)
        : {
            ...referenceOf(target.datasource, panel.datasource, types),
            type: guessType(target, panel, types),
          };
      const isPromql = speaksPromql(dataSource.type!);
      const fields = isPromql ? [target.expr] : [target.expr, target.rawSql, target.query];
      return {
        target,
        dataSource,
        isPromql,
        isLogql: speaksLogql(dataSource.type!),
        query: fields.map(text).find((each) => each.trim()) ?? '',
      };
    })
    .filter(({ query }) => query !== '');

  const columns = positive(record(panel.gridPos).w) ?? 12;

  const source = queries.flatMap(({ target, dataSource, query, isPromql, isLogql }) =>
    (isPromql ? asksOf(target) : asksOf(target).slice(0, 1)).map((ask, at) => ({
      dataSource,
      query,
      options: isPromql ? undefined : optionsOf(target),
      id: text(target.refId) + (at > 0 ? INSTANT : ''),
      instant: ask === 'instant',
      legend: text(target.legendFormat),
      minStep: text(target.interval) || undefined,
      panelMinStep: text(panel.interval) || undefined,
      stepFactor: positive(target.intervalFactor),
      points: positive(panel.maxDataPoints) ?? Math.min(columns, 24) * PIXELS_PER_COLUMN,
      followsRefresh: true,
      lazy: true,
      verbatim: true,
      ...(isLogql && settingsOfLoki(target, panel)),
    })),
  );

  const formats = new Set(
    queries.map(({ target, isLogql }) =>
      isLogql && isInstant(target) ? 'table' : text(target.format),
    ),
  );
  const hasRange = source.some(({ instant }) => !instant);

  const promql = queries.filter(({ isPromql }) => isPromql).map(({ target }) => target);
  const shapePromql = shapeAnswers(promql, panel.datasource);
  const others = queries.filter(({ isPromql }) => !isPromql);
  const shaping: Transform = (datasets) => [
    ...shapePromql(datasets),
    ...others.flatMap(({ target, isLogql }) => {
      const answer = datasets.filter(({ query }) => query === target.refId);
      if (isLogql) return shapeLokiAnswer(answer, target, panel);
      return target.format === 'time_series' ? splitSeries(answer) : answer;
    }),
  ];
  return { source, shaping, hasRange, formats };
}

function letterOf(index: number): string {
  return String.fromCharCode(65 + (index % 26)).repeat(1 + Math.floor(index / 26));
}
