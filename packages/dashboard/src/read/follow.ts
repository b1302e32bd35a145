import type { Dispose } from '@mullion/core';
import type { Column, Dataset } from '../data/dataset.ts';
import { readFigures } from '../reading/figures.ts';
import { messageOf } from '../reading/quote.ts';
import { asPrinted, readRows } from '../reading/rows.ts';
import { Absent, select, textOf } from '../reading/selection.ts';
import type { Feed, Sample } from '../sources/source.ts';
import type { ArrivalListener, Wish } from './arrival.ts';

/** Reads each sample of a feed as a panel wishes it, until disposed. It does not start the source. */
export function followFeed(feed: Feed, wish: Wish, listener: ArrivalListener): Dispose {
  const { source, selection } = feed;
  const isWhole = source.kind === 'polled';
  const factor = selection.multiply ?? 1;

  function columnsOf(part: unknown): Omit<Dataset, 'query'> {
    if (wish.shape === 'series') {
      const figures = [...readFigures(part, selection.decimal ?? 'auto', wish.unit)];
      return {
        columns: figures.map(([name, value]) => ({
          type: 'number',
          name,
          labels: {},
          values: [value * factor],
        })),
      };
    }
    if (wish.shape !== 'table') {
      return { columns: [{ type: 'text', name: '', labels: {}, values: [textOf(part)] }] };
    }

    const records = readRows(part);
    const columns = [...new Set(records.flatMap(Object.keys))].map((name): Column => {
      const cells = records.map((row) => row[name] ?? null);
      const printed = records.map((row) => (row[name] == null ? undefined : asPrinted(row, name)));
      if (!cells.every((cell) => cell === null || typeof cell === 'number')) {
        return { type: 'text', name, labels: {}, values: printed.map((cell) => cell ?? null) };
      }
      const values = cells.map((cell) => (cell === null ? null : cell * factor));
      return {
        type: 'number',
        name,
        labels: {},
        values,
        printed: factor === 1 ? printed : undefined,
      };
    });
    return { columns, records: factor === 1 ? records : undefined };
  }

  function take({ time, value, past, note }: Sample): void {
    let datasets: Dataset[];
    let part: unknown;
    try {
      part = select(value, selection);
      if (part instanceof Absent) {
        if (isWhole) throw new Error(part.message);
        listener.passOver(part.message);
        return;
      }
      if (!isWhole && wish.shape === 'series' && `${part}`.trim() === '') return;
      datasets = wish.shape === 'value' ? [] : [{ query: '', ...columnsOf(part) }];
    } catch (error) {
      listener.refuse(time, messageOf(error));
      return;
    }
    listener.arrive({ time, datasets, value: part, isWhole, past, note });
  }

  if (source.latest) take({ ...source.latest, past: true });
  return source.on('sample', take);
}
