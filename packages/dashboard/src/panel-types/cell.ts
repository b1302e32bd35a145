/** One cell of a table's row, in full. */
export interface Cell {
  readonly key: string;
  readonly title: string;
  /** As the table writes it. */
  readonly text: string;
  /** As its source gave it. */
  readonly raw: string;
  /** Whether the table has a column for it. */
  readonly isShown: boolean;
}
