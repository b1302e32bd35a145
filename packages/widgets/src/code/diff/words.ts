import { createRequire } from 'node:module';
import type { Span, Style } from '@mullion/core';
import type * as Library from 'diff/lib/diff/array.js';

/** The offsets at which changed text starts and ends, in turn. */
export type Edges = readonly number[];

const TOKEN = /[\p{L}\p{M}\p{N}_]+|\s+|./gsu;
const MAX_LENGTH = 1000;
/** The cost of comparing two lines grows with the square of this. */
const MAX_EDITS = 60;
/** Lines that share less than this are not versions of each other, and marks would be noise. */
const MIN_LIKENESS = 0.5;

let library: typeof Library | undefined;

/** Loaded as marked is, and for the same reasons: see `data/markdown/parse.ts`. */
function loadLibrary(): typeof Library {
  try {
    return require('diff/lib/diff/array.js');
  } catch {
    return createRequire(import.meta.url)('diff/lib/diff/array.js');
  }
}

/**
 * Finds the added line that each removed one became, keeping their order, and the words that differ.
 * It gives the edges of each removed line, and then those of each added one.
 */
export function changedWords(removed: readonly string[], added: readonly string[]): Edges[] {
  const [before, after] = [removed.map(tokensOf), added.map(tokensOf)];
  const edges: Edges[] = [...removed, ...added].map(() => []);

  // Of the first i removed and j added lines, the best pairs that can be made.
  interface Pairing {
    readonly score: number;
    readonly pairs: readonly (readonly [number, number])[];
  }
  let above: Pairing[] = [...after, []].map(() => ({ score: 0, pairs: [] }));

  for (const [i, old] of before.entries()) {
    const row = [above[0]!];
    for (const [j, now] of after.entries()) {
      const best = row[j]!.score >= above[j + 1]!.score ? row[j]! : above[j + 1]!;
      const like = likeness(old, now);
      const score = above[j]!.score + like;
      const isBetter = like >= MIN_LIKENESS && score > best.score;
      row.push(isBetter ? { score, pairs: [...above[j]!.pairs, [i, j]] } : best);
    }
    above = row;
  }

  for (const [i, j] of above.at(-1)!.pairs) {
    [edges[i], edges[removed.length + j]] = compare(before[i]!, after[j]!);
  }
  return edges;
}

/** Gives a style to the text between each pair of edges. */
export function markBetween(spans: readonly Span[], edges: Edges, style: Style): readonly Span[] {
  if (edges.length === 0) return spans;

  let end = 0;
  return spans.flatMap((span) => {
    const start = end;
    end += span.text.length;

    const cuts = [start, ...edges.filter((edge) => edge > start && edge < end)];
    return cuts.map((from, index) => {
      const text = span.text.slice(from - start, (cuts[index + 1] ?? end) - start);
      const isMarked = edges.findLastIndex((edge) => edge <= from) % 2 === 0;
      return { ...span, ...(isMarked && style), text };
    });
  });
}

function tokensOf(line: string): string[] {
  return line.length > MAX_LENGTH ? [] : (line.match(TOKEN) ?? []);
}

/** The share of two lines' characters that are in words that both have. Blanks do not count. */
function likeness(before: readonly string[], after: readonly string[]): number {
  const unmatched = new Map<string, number>();
  let [shared, total] = [0, 0];

  for (const token of before) unmatched.set(token, (unmatched.get(token) ?? 0) + 1);
  for (const token of after) {
    const count = unmatched.get(token);
    if (count) unmatched.set(token, count - 1);
    if (count) shared += 2 * token.trim().length;
  }
  for (const token of [...before, ...after]) total += token.trim().length;
  return total && shared / total;
}

function compare(before: string[], after: string[]): [Edges, Edges] {
  library ??= loadLibrary();
  const changes = library.diffArrays(before, after, { maxEditLength: MAX_EDITS }) ?? [];

  function edgesOf(own: 'removed' | 'added', other: 'removed' | 'added'): Edges {
    const edges: number[] = [];
    let offset = 0;
    let gap = '';

    for (const change of changes.filter((each) => !each[other])) {
      const text = change.value.join('');
      if (change[own]) {
        // Changed words with only a blank between them make one mark.
        if (edges.length > 0 && gap.trim() === '') edges.pop();
        else edges.push(offset);
        edges.push(offset + text.length);
      }
      gap = change[own] ? '' : gap + text;
      offset += text.length;
    }
    return edges;
  }
  return [edgesOf('removed', 'added'), edgesOf('added', 'removed')];
}
