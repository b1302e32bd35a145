// Widgets that show text, and those that a program fills itself.
import { fromAnsi, Text } from '@mullion/core';
import type { Dataset } from '@mullion/data/dataset/dataset.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import { withoutEscapes } from '@mullion/data/read/plain-lines.ts';
import {
  type LineRecording,
  type SnapshotRecording,
  textIn,
} from '@mullion/sources/store/text-recordings.ts';
import { type BigText, displayValue, type Log } from '@mullion/widgets';
import type { PanelData, Presenter } from './presenter.ts';
import { tracesOf } from './traces.ts';

/** How many lines of a log are in its value. */
const REPORTED_LINES = 100;

export const NOTHING_KEPT = 'Nothing is kept from this time';

export function textPresenter(widget: Text | BigText, unit: Wish['unit']): Presenter {
  /** A query's series are numbers, each on a line after its name. */
  function textOf(data: PanelData): string {
    const isText = ({ columns }: Dataset): boolean => columns[0]?.type === 'text';
    const { traces } = tracesOf({ ...data, queries: [] }, {});

    return [
      ...data.datasets.filter(isText).map((dataset) => textIn([dataset])),
      ...traces.map(({ label, value }) =>
        `${traces.length > 1 ? label : ''} ${displayValue(value, { unit }).text}`.trim(),
      ),
    ].join('\n');
  }

  return {
    wish: { shape: 'text', unit },
    plots: false,
    value: (data) => withoutEscapes(textOf(data)),
    show(data) {
      const text = textOf(data);
      if (widget instanceof Text) widget.content = fromAnsi(text);
      else widget.content = withoutEscapes(text).trim();
      return data.datasets.length > 0 ? {} : { empty: 'No data' };
    },
  };
}

export function updatePresenter(update: (value: unknown) => void): Presenter {
  let shown: readonly unknown[] = [];

  const arrivalsOf = ({ queries, end = Infinity }: PanelData) =>
    queries.flatMap(({ recording }) => (recording as SnapshotRecording).at(end) ?? []);
  const given = (data: PanelData): unknown => {
    const values = arrivalsOf(data).map(({ value }) => value);
    return values.length > 1 ? values : values[0];
  };

  return {
    wish: { shape: 'value' },
    plots: false,
    value: given,
    show(data) {
      const arrivals = arrivalsOf(data);
      if (arrivals.length === 0) return { empty: NOTHING_KEPT };

      const isNew =
        arrivals.length !== shown.length || arrivals.some((each, at) => each !== shown[at]);
      if (isNew) update(given(data));
      shown = arrivals;
      return {};
    },
  };
}

/** In the present it adds the new lines. For any other time it fills the log afresh. */
export function logPresenter(log: Log, unit: Wish['unit']): Presenter {
  let shownTime: number | undefined;
  let counts: number[] = [];
  /** What has been written of a line that had yet to end. */
  let begun = '';

  const recordingsOf = ({ queries }: PanelData) =>
    queries.map((query) => query.recording as LineRecording);

  /** The lines, of which the last is empty unless it has yet to end. */
  function linesOf(data: PanelData, wanted: (index: number) => number): string[] {
    const { queries, end = Infinity } = data;
    const recordings = recordingsOf(data);
    const labelled = (line: string, index: number): string => {
      const { label } = queries[index]!.spec.selection;
      return label ? `${label}: ${line}` : line;
    };

    const whole = recordings
      .flatMap(({ lines }, index) =>
        lines
          .upTo(end, wanted(index))
          .map(({ time, value }) => ({ time, line: labelled(value, index) })),
      )
      .sort((a, b) => a.time - b.time)
      .map(({ line }) => line);
    const open = recordings.flatMap(({ openLine }, index) =>
      openLine && end === Infinity ? labelled(openLine, index) : [],
    );
    return [...whole, open.join('\n')];
  }

  return {
    wish: { shape: 'lines', unit },
    plots: false,
    value: (data) =>
      linesOf(data, () => REPORTED_LINES)
        .filter((line, index, all) => line !== '' || index < all.length - 1)
        .slice(-REPORTED_LINES)
        .map(withoutEscapes),

    show(data) {
      const { end: time = Infinity } = data;
      if (time === shownTime && time !== Infinity) return {};

      const pushed = recordingsOf(data).map(({ lines }) => lines.pushed);
      const unseen = (index: number): number =>
        Math.min(log.maxLines, pushed[index]! - counts[index]!);
      let lines = time === shownTime ? linesOf(data, unseen) : undefined;

      if (!lines?.join('\n').startsWith(begun)) {
        log.clear();
        begun = '';
        lines = linesOf(data, () => log.maxLines);
      }

      const text = lines.join('\n').slice(begun.length);
      if (text !== '') log.write(text);
      [shownTime, counts, begun] = [time, pushed, lines.at(-1)!];
      return {};
    },
  };
}
