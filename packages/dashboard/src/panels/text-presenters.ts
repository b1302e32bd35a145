import { fromAnsi, Text, type Widget } from '@mullion/core';
import { BigText, type Log, Table } from '@mullion/widgets';
import type { Entry } from '../history/history.ts';
import type { LineTrack, SnapshotTrack } from '../history/text-tracks.ts';
import { withoutEscapes } from '../reading/plain-lines.ts';
import { asPrinted, type Row, readRows } from '../reading/rows.ts';
import { textOf } from '../reading/selection.ts';
import type { Presenter } from './presenter.ts';

/** How many lines of a log are in its value. */
const REPORTED_LINES = 100;

/** Makes the presenter for a widget that shows one sample at a time, if it is one. */
export function snapshotPresenter(
  widget: Widget,
  update: ((value: unknown) => void) | undefined,
): ((tracks: SnapshotTrack[]) => Presenter) | undefined {
  if (update) return showing((values) => (values.length > 1 ? values : values[0]), update);

  if (widget instanceof Table) {
    const hasColumns = widget.columns.length > 0;
    return showing(
      (values) => values.flatMap(readRows),
      (rows) => {
        if (!hasColumns) inferColumns(widget, rows);
        widget.rows = rows;
      },
    );
  }

  if (widget instanceof Text || widget instanceof BigText) {
    const joined = (values: unknown[]): string => values.map(textOf).join('\n');
    const show = (text: string): void => {
      if (widget instanceof Text) widget.content = fromAnsi(text);
      else widget.content = withoutEscapes(text).trim();
    };
    return showing(joined, show, withoutEscapes);
  }
  return undefined;
}

function showing<Data>(
  read: (values: unknown[]) => Data,
  show: (data: Data) => void,
  report: (data: Data) => unknown = (data) => data,
): (tracks: SnapshotTrack[]) => Presenter {
  return (tracks) => {
    const entriesAt = (time: number): Entry<unknown>[] =>
      tracks.flatMap(({ snapshots }) => snapshots.upTo(time, 1));
    const dataOf = (entries: Entry<unknown>[]): Data => read(entries.map(({ value }) => value));
    let shown: Entry<unknown>[] = [];

    return {
      tracks,
      expectsSamples: true,
      value: (time) => report(dataOf(entriesAt(time))),
      show(time) {
        const entries = entriesAt(time);
        if (entries.length === 0) return { empty: 'Nothing is kept from this time' };

        const isNew = entries.some((entry, index) => entry !== shown[index]);
        if (isNew || entries.length !== shown.length) show(dataOf(entries));
        shown = entries;
        return {};
      },
    };
  };
}

function inferColumns(table: Table, rows: readonly Row[]): void {
  const keys = [...new Set(rows.slice(0, 100).flatMap(Object.keys))].slice(0, 100);
  const isSame = keys.join() === table.columns.map(({ key }) => key).join();
  if (keys.length === 0 || isSame) return;

  table.columns = keys.map((key) => ({ key, format: (_, row) => asPrinted(row, key) }));
}

/** In the present it adds the new lines. For any other time it fills the log afresh. */
export function logPresenter(log: Log, tracks: LineTrack[]): Presenter {
  let shownTime: number | undefined;
  let counts = tracks.map(() => 0);

  function linesUpTo(time: number, wanted: (index: number) => number): string[] {
    return tracks
      .flatMap(({ lines, feed: { selection } }, index) =>
        lines.upTo(time, wanted(index)).map(({ time, value }) => ({
          time,
          line: selection.label ? `${selection.label}: ${value}` : value,
        })),
      )
      .sort((a, b) => a.time - b.time)
      .map(({ line }) => line);
  }

  return {
    tracks,
    expectsSamples: false,
    value: (time) =>
      linesUpTo(time, () => REPORTED_LINES)
        .slice(-REPORTED_LINES)
        .map(withoutEscapes),
    show(time) {
      const continues = time === shownTime;
      if (continues && time !== Infinity) return {};
      if (!continues) log.clear();

      const unseen = (index: number): number => tracks[index]!.lines.pushed - counts[index]!;
      const wanted = (index: number): number =>
        Math.min(log.maxLines, continues ? unseen(index) : Infinity);
      const lines = linesUpTo(time, wanted);
      if (lines.length > 0) log.append(lines.join('\n'));

      shownTime = time;
      counts = tracks.map(({ lines }) => lines.pushed);
      return {};
    },
  };
}
