// What Grafana makes of a panel's answers before its transformations, by the queries' `format`.
import { type Dataset, numbersOf, type Transform } from '@mullion/data/dataset/dataset.ts';
import { buckets } from '@mullion/data/transform/buckets.ts';
import { gather, mapColumns } from '@mullion/data/transform/columns.ts';
import { tabulate } from '@mullion/data/transform/labels.ts';
import { VALUE, writeLabels } from '@mullion/data/transform/names.ts';
import { isOn, type Json, record, text } from './json.ts';

/** Ends the id of the instant half of a query that is asked both ways. */
export const INSTANT = '-Instant';

/**
 * The series of a metric are named by the labels in which they differ. Others that have labels get
 * no title, since their names depend on all the panel's data.
 */
function withAutomaticTitles(series: readonly Dataset[], isInstantHalf: boolean): Dataset[] {
  const [first, ...others] = series.flatMap(numbersOf).map(({ labels }) => labels);
  const shared = Object.keys(first ?? {}).filter(
    (key) => others.length > 0 && others.every((each) => each[key] === first![key]),
  );

  return mapColumns(series, (column) => {
    const pairs = Object.entries(column.labels);
    if (pairs.length === 0) return column;
    if (column.labels.__name__ !== column.name || isInstantHalf)
      return { ...column, title: undefined };

    const own = Object.fromEntries(pairs.filter(([key]) => !shared.includes(key)));
    return { ...column, title: pairs.length === 1 ? column.name : writeLabels(own) };
  });
}

/** A source such as a database answers with a table of its own. */
function isSeries({ columns }: Dataset): boolean {
  return columns.length === 2 && columns[0]!.type === 'time' && columns[1]!.type === 'number';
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

    const given = answers.get(id) ?? [];
    if (format === 'heatmap') histograms.push(...buckets()(given));
    else if (format !== 'table') series.push(...answerTo(id));
    else if (given.length > 0 ? !given.every(isSeries) : !hasTables) tables.push(...answerTo(id));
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
