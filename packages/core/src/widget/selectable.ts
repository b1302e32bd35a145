/** A piece of a line of text, where it is drawn. */
export interface TextRun {
  /** The column that it starts in. Tab stops count from here. */
  readonly x: number;
  /** The number of its line. */
  readonly line: number;
  /** Offsets into the line's text. */
  readonly start: number;
  readonly end: number;
  /** The cells that it is cut to, if it is wider. The last of them then stands for the rest. */
  readonly width?: number | undefined;
}

/**
 * A widget's text, for the mouse to select from: numbered lines, and where they are drawn. The
 * numbers rise down the screen. A selection stays on its text for as long as they do.
 */
export interface SelectableText {
  /** A whole line as plain text, before any wrapping, or `undefined` where there is none. */
  line(number: number): string | undefined;
  /** What is drawn on a row that is in sight, from left to right, in the coordinates of `draw`. */
  row(y: number): readonly TextRun[];
  /** Makes what was selected fit for the clipboard. */
  prepare?(text: string): string;
}
