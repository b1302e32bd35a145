// Reducers for whole columns, which may be text.
import type { Datum } from '@mullion/widgets';
import type { Column } from '../dataset/dataset.ts';
import { cellsOf, numberIn } from './columns.ts';
import { type Reducer, reduce } from './reducers.ts';

/** `'list'` and `'set'` give text: all the cells, and the different ones. */
export type Summary = Reducer | 'list' | 'set';

const CHOOSING: readonly Summary[] = ['first', 'firstKnown', 'last', 'lastKnown'];
const COUNTING: readonly Summary[] = ['count', 'countAll', 'distinct', 'changes', 'allMissing'];
const AMONG_TIMES: readonly Summary[] = ['min', 'max', 'mean', 'median'];

export function summaryOf(column: Column, summary: Summary): Datum {
  if (summary === 'list' || summary === 'set') {
    const cells = cellsOf(column).filter((cell) => cell !== null);
    return [...(summary === 'set' ? new Set(cells) : cells)].join(', ');
  }
  if (column.type !== 'text') return reduce(column.values, summary);

  const isChosen = CHOOSING.includes(summary);
  if (!isChosen && !COUNTING.includes(summary)) return reduce(column.values.map(numberIn), summary);

  // Each different text stands as a number.
  const texts = [...new Set(column.values)];
  const codes = new Map(texts.map((text, code) => [text, text === null ? null : code]));
  const result = reduce(
    column.values.map((text) => codes.get(text) ?? null),
    summary,
  );
  return isChosen && result !== null ? texts[result]! : result;
}

export function typeOf({ type }: Column, summary: Summary): Column['type'] {
  if (summary === 'list' || summary === 'set') return 'text';
  if (CHOOSING.includes(summary)) return type;
  return type === 'time' && AMONG_TIMES.includes(summary) ? 'time' : 'number';
}
