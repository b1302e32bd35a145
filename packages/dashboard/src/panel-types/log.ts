import { withoutEscapes } from '@mullion/data/read/plain-lines.ts';
import type { LineRecording } from '@mullion/sources/store/text-recordings.ts';
import { Log } from '@mullion/widgets';
import { flag, integer, optional, text } from '../schema/values.ts';
import { type BuiltInType, wrap } from './fields.ts';
import type { PanelData } from './panel-type.ts';
import { linesOfRows } from './text.ts';

/** How many lines of a log are in its value. */
const REPORTED_LINES = 100;

/** What has been written to a log. */
interface Written {
  readonly time: number;
  /** How many lines each recording had had by then. */
  readonly counts: readonly number[];
  /** What has been written of a line that had yet to end. */
  readonly begun: string;
}

const written = new WeakMap<Log, Written>();

/** In the present it adds the new lines. For any other time it fills the log afresh. */
export const log: BuiltInType<Log> = {
  widget: Log,
  create: (options) => new Log(options),
  fields: {
    maxLines: optional(integer({ min: 1, max: 1_000_000 })),
    ansi: optional(flag, 'Shows the colours in the lines.'),
    search: optional(text, 'Text to mark.'),
    wrap,
  },
  release: (widget) => written.delete(widget),

  needs(_widget, _presentation, hasTransforms) {
    if (hasTransforms) throw new Error('A log has no columns, so it cannot apply transforms.');
    return { shape: 'lines', history: 'none' };
  },

  report: (_widget, data) =>
    linesOf(data, () => REPORTED_LINES)
      .filter((line, index, all) => line !== '' || index < all.length - 1)
      .slice(-REPORTED_LINES)
      .map(withoutEscapes),

  show(widget, data) {
    const { end: time = Infinity, queries } = data;
    const before = queries.every(({ recording }) => recording) ? written.get(widget) : undefined;
    if (time === before?.time && time !== Infinity) return;

    const counts = queries.map(({ recording }) => (recording as LineRecording)?.lines.pushed ?? 0);
    const unseen = (index: number): number =>
      Math.min(widget.maxLines, counts[index]! - before!.counts[index]!);
    let begun = before?.begun ?? '';
    let lines = time === before?.time ? linesOf(data, unseen) : undefined;

    if (!lines?.join('\n').startsWith(begun)) {
      widget.clear();
      begun = '';
      lines = linesOf(data, () => widget.maxLines);
    }

    const added = lines.join('\n').slice(begun.length);
    if (added !== '') widget.write(added);
    written.set(widget, { time, counts, begun: lines.at(-1)! });
  },
};

/** The lines, of which the last is empty unless it has yet to end. */
function linesOf(
  { queries, datasets, end = Infinity }: PanelData,
  wanted: (index: number) => number,
): string[] {
  const recordings = queries.map(({ recording }) => recording as LineRecording | undefined);
  const labelled = (line: string, index: number): string => {
    const { label } = queries[index]!.spec.selection;
    return label ? `${label}: ${line}` : line;
  };

  const whole = recordings
    .flatMap((recording, index) =>
      (recording?.lines.upTo(end, wanted(index)) ?? []).map(({ time, value }) => ({
        time,
        line: labelled(value, index),
      })),
    )
    .sort((a, b) => a.time - b.time)
    .map(({ line }) => line);
  const open = recordings.flatMap((recording, index) =>
    recording?.openLine && end === Infinity ? labelled(recording.openLine, index) : [],
  );
  return [...datasets.flatMap(linesOfRows), ...whole, open.join('\n')];
}
