import type { Track } from '../history/track.ts';

/** Puts what some tracks hold into one kind of widget. */
export interface Presenter {
  readonly tracks: readonly Track[];
  /** Whether going without samples makes it stale, which is not so of a log. */
  readonly expectsSamples: boolean;

  /** Shows how things stood at a time, which is `Infinity` for the present. */
  show(time: number): Shown;
  /** What is shown, as data that JSON can hold. */
  value(time: number): unknown;
  /** Whether a series is only there to set the widget's range. */
  isBound?(label: string): boolean;
}

export interface Shown {
  /** Said in the widget's place, where there is data but nothing in it. */
  readonly empty?: string | undefined;
  readonly note?: string | undefined;
  /** The number, in a widget that shows only one. */
  readonly figure?: number | undefined;
}

/** What a panel calls one series of a track. */
export function labelOf({ feed: { selection } }: Track, name: string): string {
  return [selection.label, name].filter(Boolean).join(' ') || (selection.field ?? '');
}
