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
import type { Material, Presenter } from './presenter.ts';
import { tracesOf } from './traces.ts';

/** How many lines of a log are in its value. */
const REPORTED_LINES = 100;

export const NOTHING_KEPT = 'Nothing is kept from this time';

export function textPresenter(widget: Text | BigText, unit: Wish['unit']): Presenter {
  /** A query's series are numbers, each on a line after its name. */
  function textOf(material: Material): string {
    const isText = ({ columns }: Dataset): boolean => columns[0]?.type === 'text';
    const { traces } = tracesOf({ ...material, taps: [] }, {});

    return [
      ...material.datasets.filter(isText).map((dataset) => textIn([dataset])),
      ...traces.map(({ label, value }) =>
        `${traces.length > 1 ? label : ''} ${displayValue(value, { unit }).text}`.trim(),
      ),
    ].join('\n');
  }

  return {
    wish: { shape: 'text', unit },
    plots: false,
    value: (material) => withoutEscapes(textOf(material)),
    show(material) {
      const text = textOf(material);
      if (widget instanceof Text) widget.content = fromAnsi(text);
      else widget.content = withoutEscapes(text).trim();
      return material.datasets.length > 0 ? {} : { empty: 'No data' };
    },
  };
}

export function updatePresenter(update: (value: unknown) => void): Presenter {
  let shown: readonly unknown[] = [];

  const arrivalsOf = ({ taps, end = Infinity }: Material) =>
    taps.flatMap(({ recording }) => (recording as SnapshotRecording).at(end) ?? []);
  const given = (material: Material): unknown => {
    const values = arrivalsOf(material).map(({ value }) => value);
    return values.length > 1 ? values : values[0];
  };

  return {
    wish: { shape: 'value' },
    plots: false,
    value: given,
    show(material) {
      const arrivals = arrivalsOf(material);
      if (arrivals.length === 0) return { empty: NOTHING_KEPT };

      const isNew =
        arrivals.length !== shown.length || arrivals.some((each, at) => each !== shown[at]);
      if (isNew) update(given(material));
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

  const recordingsOf = ({ taps }: Material) => taps.map((tap) => tap.recording as LineRecording);

  /** The lines, of which the last is empty unless it has yet to end. */
  function linesOf(material: Material, wanted: (index: number) => number): string[] {
    const { taps, end = Infinity } = material;
    const recordings = recordingsOf(material);
    const labelled = (line: string, index: number): string => {
      const { label } = taps[index]!.input.selection;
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
    value: (material) =>
      linesOf(material, () => REPORTED_LINES)
        .filter((line, index, all) => line !== '' || index < all.length - 1)
        .slice(-REPORTED_LINES)
        .map(withoutEscapes),

    show(material) {
      const { end: time = Infinity } = material;
      if (time === shownTime && time !== Infinity) return {};

      const pushed = recordingsOf(material).map(({ lines }) => lines.pushed);
      const unseen = (index: number): number =>
        Math.min(log.maxLines, pushed[index]! - counts[index]!);
      let lines = time === shownTime ? linesOf(material, unseen) : undefined;

      if (!lines?.join('\n').startsWith(begun)) {
        log.clear();
        begun = '';
        lines = linesOf(material, () => log.maxLines);
      }

      const text = lines.join('\n').slice(begun.length);
      if (text !== '') log.write(text);
      [shownTime, counts, begun] = [time, pushed, lines.at(-1)!];
      return {};
    },
  };
}
