// What Grafana makes of a panel's answers before its transformations, by the queries' `format`.
import {
  type Column,
  type Dataset,
  type Labels,
  numbersOf,
  type Transform,
} from '@mullion/data/dataset/dataset.ts';
import { buckets } from '@mullion/data/transform/buckets.ts';
import { gather, mapColumns } from '@mullion/data/transform/columns.ts';
import { tabulate } from '@mullion/data/transform/labels.ts';
import { VALUE, writeLabels } from '@mullion/data/transform/names.ts';
import { isOn, type Json, record, text } from './json.ts';

/** Ends the id of the instant half of a query that is asked both ways. */
export const INSTANT = '-Instant';

/** The series of a metric are named by the labels in which they differ. */
function titleAmong({ labels }: Column, all: readonly Labels[]): string {
  const differs = ([key, value]: [string, string]) =>
    all.length === 1 || all.some((other) => other[key] !== value);
  const isAlone = all.every((each) => Object.keys(each).length === 1);
  return isAlone
    ? labels.__name__!
    : writeLabels(Object.fromEntries(Object.entries(labels).filter(differs)));
}

/** Other series with labels get no title, since their names depend on all the panel's data. */
function withAutomaticTitles(series: readonly Dataset[], isInstantHalf: boolean): Dataset[] {
  const all = series.flatMap(numbersOf).map(({ labels }) => labels);
  return mapColumns(series, (column) => {
    if (Object.keys(column.labels).length === 0) return column;
    const isMetric = column.labels.__name__ === column.name && !isInstantHalf;
    return { ...column, title: isMetric ? titleAmong(column, all) : undefined };
  });
}

/** Series come first, then tables, then histograms. An empty answer is a dataset with no columns. */
function shape(targets: readonly Json[], answers: ReadonlyMap<string, Dataset[]>): Dataset[] {
  const hasTables = targets.filter(({ format }) => format === 'table').length > 1;
  const [series, tables, histograms]: [Dataset[], Dataset[], Dataset[]] = [[], [], []];

  for (const { refId, format, legendFormat, instant, range } of targets) {
    const id = text(refId);
    const answerTo = (query: string): readonly Dataset[] => {
      const answer = answers.get(query) ?? [{ query, columns: [] }];
      return legendFormat === '__auto' ? withAutomaticTitles(answer, query !== id) : answer;
    };

    if (format === 'heatmap') histograms.push(...buckets()(answers.get(id) ?? []));
    else if (format !== 'table') series.push(...answerTo(id));
    else if (!hasTables && !answers.has(id)) tables.push(...answerTo(id));
    else tables.push(tabulate(answerTo(id), id, hasTables ? `${VALUE} #${id}` : VALUE));

    if (isOn(instant) && isOn(range)) series.push(...answerTo(id + INSTANT));
  }
  return [...series, ...tables, ...histograms];
}

/** Each data source of a mixed panel answers by itself. */
export function shapeAnswers(targets: readonly Json[], datasource: unknown): Transform {
  const uidOf = (given: unknown): string => text(record(given).uid ?? given);
  const isMixed = uidOf(datasource) === '-- Mixed --';
  const distinct = [...gather(targets, ({ refId }) => refId).values()].map(([first]) => first!);
  const groups = gather(distinct, (target) => (isMixed ? uidOf(target.datasource) : ''));

  return (datasets) => {
    const answers = gather(datasets, ({ query }) => query);
    return [...groups.values()].flatMap((group) => shape(group, answers));
  };
}
