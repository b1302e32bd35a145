// Grafana's rules for Loki's queries, where they differ from those for Prometheus's.
import { type Column, type Dataset, lengthOf } from '@mullion/data/dataset/dataset.ts';
import { mapColumns } from '@mullion/data/transform/columns.ts';
import { tabulate } from '@mullion/data/transform/labels.ts';
import { VALUE } from '@mullion/data/transform/names.ts';
import type { DataQuerySpec } from '../spec.ts';
import { entry, isOn, type Json, number, text } from './json.ts';

const LOG_COLUMNS = { time: 'Time', line: 'Line' };

export function isInstant({ queryType, instant }: Json): boolean {
  return text(queryType) ? queryType === 'instant' : isOn(instant);
}

function legendOf({ legendFormat }: Json): string {
  return legendFormat === '__auto' ? '' : text(legendFormat);
}

/** The request's step is the panel's interval, from which the data source works out the target's. */
export function settingsOfLoki(target: Json, panel: Json): Partial<DataQuerySpec> {
  const { maxLines, direction, step, resolution } = target;

  return {
    options: {
      maxLines: number(maxLines),
      direction: text(direction),
      step: text(step),
      resolution: number(resolution),
      verbatim: true,
    },
    instant: isInstant(target),
    legend: legendOf(target),
    minStep: undefined,
    stepFactor: undefined,
    // Logs are not scraped, so no scrape interval sets a floor.
    panelMinStep: text(panel.interval) || '1ms',
  };
}

export function shapeLokiAnswer(
  answer: readonly Dataset[],
  target: Json,
  panel: Json,
): readonly Dataset[] {
  if (answer[0]?.columns.some(({ type }) => type === 'text')) {
    const rename = (column: Column) => ({
      ...column,
      name: entry(LOG_COLUMNS, column.name) ?? column.name,
    });
    return panel.type === 'logs' ? answer : mapColumns(answer, rename);
  }

  if (isInstant(target)) {
    const id = text(target.refId);
    return [tabulate(answer, id, `${VALUE} #${id}`)].filter(lengthOf);
  }

  const isBare = ({ type, labels }: Column): boolean =>
    type === 'number' && Object.keys(labels).length === 0 && !legendOf(target);
  return mapColumns(answer, (column) => (isBare(column) ? { ...column, title: '{}' } : column));
}

/** The text of a variable's query that was saved as an object. */
export function labelQueryOf({ type, label, stream }: Json): string {
  if (number(type) === 0) return 'label_names()';
  if (!text(label)) return '';
  return `label_values(${[stream, label].map(text).filter(Boolean).join(', ')})`;
}
