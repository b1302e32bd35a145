import { withoutEscapes } from '../reading/plain-lines.ts';
import { textOf } from '../reading/selection.ts';
import { History } from './history.ts';
import { type Recorded, Track } from './track.ts';

/** The characters that one track keeps. */
const MAX_TEXT = 8 * 2 ** 20;

/** What an entry costs beside its text, so that a flood of empty lines is bounded too. */
const OVERHEAD = 100;

function recorded(text: string): Recorded {
  return { readings: [{ name: '', value: withoutEscapes(text) }] };
}

/** Keeps each sample whole, for as long as it differs from the one before. */
export class SnapshotTrack extends Track {
  readonly snapshots: History<unknown> = new History(MAX_TEXT, this.retention);
  #lastText: string | undefined;

  protected override record(time: number, value: unknown): Recorded {
    const text = textOf(value);
    if (text !== this.#lastText) this.snapshots.push(time, value, text.length + OVERHEAD);

    this.#lastText = text;
    return recorded(text);
  }
}

/** Keeps every line, however old, while there is room. */
export class LineTrack extends Track {
  readonly lines: History<string> = new History(MAX_TEXT, Infinity);

  protected override record(time: number, value: unknown): Recorded {
    const text = textOf(value);
    const isBlankPoll = text === '' && this.feed.source.kind === 'polled';
    if (!isBlankPoll) this.lines.push(time, text, text.length + OVERHEAD);
    return recorded(text);
  }
}
