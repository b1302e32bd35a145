import type { Column, Dataset } from '@mullion/data/dataset/dataset.ts';
import type { Override } from '@mullion/data/display/settle.ts';
import { mapColumns } from '@mullion/data/transform/columns.ts';
import { isOn, record, texts } from '../json.ts';
import type { Viewer } from './view.ts';

const DEDUP_STRATEGIES = ['exact', 'numbers', 'signature'] as const;
/** A log's own columns, which are no labels. */
const OWN_COLUMNS = ['time', 'line', 'level'];
/** Grafana's name for the line itself, among the fields that are displayed. */
const LINE_FIELD = '___LOG_LINE_BODY___';
/** Room for a thousand entries that are indented over many lines each. */
const MAX_LINES = 200_000;
const MAX_DEPTH = 20;
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|\s+|[{}[\],:]/g;

export const logs: Viewer = (panel) => {
  const options = record(panel.options);
  const fields = texts(options.displayedFields).filter((name) => name !== LINE_FIELD);
  const presentation = {
    newestFirst: options.sortOrder !== 'Ascending',
    showTime: isOn(options.showTime),
    showLabels: isOn(options.showLabels),
    dedup: DEDUP_STRATEGIES.find((each) => each === options.dedupStrategy),
    columns: fields.length > 0 ? fields.map((key) => ({ key })) : undefined,
  };

  return {
    type: 'log',
    options: { wrap: isOn(options.wrapLogMessage) ? 'word' : 'none', maxLines: MAX_LINES },
    presentation,
    overrides: () => [
      ...(presentation.showLabels && !isOn(options.showCommonLabels)
        ? [withoutShared(fields)]
        : []),
      ...(isOn(options.prettifyLogMessage) ? [prettify] : []),
    ],
  };
};

/** Leaves out the labels that all lines share, unless they are `wanted`. */
function withoutShared(wanted: readonly string[]): Override {
  return (datasets) => {
    const filled = datasets.filter(({ columns }) => columns[0]?.values.length);
    const cellsOf = ({ columns }: Dataset, name: string): unknown[] =>
      Array.from<unknown>(columns.find((column) => column.name === name)?.values ?? [null]);
    const isKept = ({ name }: Column): boolean =>
      [...OWN_COLUMNS, ...wanted].includes(name) ||
      new Set(filled.flatMap((dataset) => cellsOf(dataset, name))).size > 1;

    return datasets.map((dataset) => ({ ...dataset, columns: dataset.columns.filter(isKept) }));
  };
}

const prettify: Override = (datasets) =>
  mapColumns(datasets, (column) =>
    column.name === 'line' && column.type === 'text'
      ? { ...column, values: column.values.map((line) => line && indentJson(line)) }
      : column,
  );

/** It changes only the spaces, so that long ids keep their digits. Any other line stays as it is. */
function indentJson(line: string): string {
  if (!isJsonObject(line)) return line;

  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, MAX_DEPTH))}`;
  return line.replace(JSON_TOKEN, (token) => {
    if (token === ':') return ': ';
    if (token === ',') return token + newLine();
    if (token.length > 1 || token.trim() === '') return token.trim();

    const opens = token === '{' || token === '[';
    depth += opens ? 1 : -1;
    return opens ? token + newLine() : newLine() + token;
  });
}

function isJsonObject(line: string): boolean {
  try {
    return /^\s*[{[]/.test(line) && !!JSON.parse(line);
  } catch {
    return false;
  }
}
