import {
  type Content,
  plainText,
  type SelectableText,
  type Span,
  type TextRun,
  textWidth,
  toSpans,
  type View,
  wrapText,
} from '@mullion/core';

/** One row of a typeset document. */
export interface Row {
  /** What is drawn at its left, and is no part of its text. */
  readonly margin: readonly Span[];
  readonly spans: readonly Span[];
  /** Where wrapping has parted it from the row above: the spaces that were dropped there. */
  readonly glue?: string | undefined;
}

export const BLANK: Row = { margin: [], spans: [] };

export function wrap(content: Content, width: number, by: 'word' | 'character' = 'word'): Row[] {
  const text = plainText(content);
  const gap = by === 'word' ? /[ \t]*\n|[ \t]*/y : /\n?/y;
  let glue: string | undefined;

  return wrapText(content, Math.max(1, width), { wrap: by }).map((line) => {
    const row = { margin: [], spans: toSpans(line), glue };
    gap.lastIndex += plainText(line).length;
    const dropped = gap.exec(text)?.[0] ?? '';
    glue = dropped.endsWith('\n') ? undefined : dropped;
    return row;
  });
}

export function indent(rows: readonly Row[], prefix: Span): Row[] {
  return rows.map((row) => ({ ...row, margin: [prefix, ...row.margin] }));
}

/** Rows under a marker, such as a bullet. It is copied with them, as is the depth that it gives. */
export function hang(marker: Span, rows: readonly Row[]): Row[] {
  const space = { text: ' '.repeat(textWidth(marker)) };

  return (rows.length > 0 ? rows : [BLANK]).map((row, index) => {
    const prefix = index === 0 ? marker : space;
    if (row.glue !== undefined || row.margin.length > 0) return indent([row], prefix)[0]!;
    return index > 0 && row.spans.length === 0 ? row : { ...row, spans: [prefix, ...row.spans] };
  });
}

export function rule(width: number): Row {
  return { margin: [], spans: [{ text: '─'.repeat(Math.max(0, width)), fg: 'border' }] };
}

export function contentOf({ margin, spans }: Row): readonly Span[] {
  return margin.length === 0 ? spans : [...margin, ...spans];
}

/** Draws those of the rows that are in sight. */
export function drawRows(view: View, rows: readonly Row[]): void {
  const { y: top, height } = view.clip;
  for (const [index, row] of rows.slice(top, top + height).entries()) {
    view.at(0, top + index).write(contentOf(row));
  }
}

export function textOf(rows: readonly Row[]): string {
  return rows.map((row) => plainText(contentOf(row)).trimEnd()).join('\n');
}

/** The lines that some rows were before they were wrapped, and where each row is in them. */
export function unwrap(rows: readonly Row[]): SelectableText & { lines: readonly string[] } {
  const lines: string[] = [];
  const runs = rows.map(({ margin, spans, glue }): TextRun => {
    const before = glue === undefined ? '' : lines.pop() + glue;
    const text = before + plainText(spans);
    lines.push(text);
    return { x: textWidth(margin), line: lines.length - 1, start: before.length, end: text.length };
  });
  return { lines, line: (number) => lines[number], row: (y) => runs.slice(y, y + 1) };
}
