// The one rule by which names that are shown together are cut.
import { type Content, graphemes, plainText, type Span, textWidth, toSpans } from '@mullion/core';
import { isFigure, shorten } from './quantity.ts';
import { recall } from './recall.ts';

/** Fits one of some names into a number of cells. */
export interface NameCutter {
  (name: string, width: number): string;
  (name: Content, width: number): Content;
}

/** Offsets into a name: the first of a part, and the one after its last. */
type Range = readonly [number, number];

/** Parts of a name that are kept, or `undefined` where it is enough to cut off its end. */
type Cut = { readonly kept: readonly Range[] | undefined };

const WORD = /(?:\d[.,](?=\d+(?![.\d]))|[\p{L}\p{N}\p{M}])+/gu;
const NUMBER = /(?<![\d.])\d+[.,]\d+(?![.\d])|\d+/g;

/** Each frame asks for the same cuts of the same names. */
const cutsByNames = new Map<string, Map<string, Cut>>();
const MAX_LISTS = 128;
const MAX_CUTS = 1024;
/** Text that is longer than this is no name, and loses its end. */
const MAX_LENGTH = 1024;

/**
 * Cuts names so that they can still be told apart. A name loses its end if that is enough, and
 * otherwise the parts that it shares with the others. An ellipsis stands for each part that is gone.
 * `all` is called only if a name does not fit.
 *
 * @example nameCutter(() => ['storage-east', 'storage-west'])('storage-east', 9); // 'stor…east'
 */
export function nameCutter(all: () => readonly Content[]): NameCutter {
  let names: string[] | undefined;
  let cuts: Map<string, Cut> | undefined;

  function cut(name: Content, width: number): Content {
    if (textWidth(name) <= width) return name;

    const text = plainText(name);
    names ??= all().map(plainText);
    cuts ??= recall(cutsByNames, MAX_LISTS, names.join('\n'), () => new Map());
    const { kept } = recall(cuts, MAX_CUTS, `${width} ${text}`, () => ({
      kept: partsToKeep(text, names!, width),
    }));
    if (!kept) return shorten(name, width);

    const spans = joinParts(name, kept);
    return typeof name === 'string' ? plainText(spans) : spans;
  }
  return cut as NameCutter;
}

function partsToKeep(name: string, names: readonly string[], width: number): Range[] | undefined {
  if (width < 2 || name.length > MAX_LENGTH || isFigure(name.trim())) return undefined;

  const differences = differencesOf(name, names);
  if (differences.length === 0) return undefined;

  const words = rangesOf(name, WORD);
  const numbers = rangesOf(name, NUMBER);
  const edges = [0];
  for (const cluster of graphemes(name)) edges.push(edges.at(-1)! + cluster.length);

  // What is kept of a number must reach its end, or it would read as a smaller one.
  const ends = edges.filter((edge) => !numbers.some(([from, to]) => from < edge && edge < to));
  const starts = differences.map((at) => edges.findLast((edge) => edge <= at)!);
  const least = starts.map((at): Range => [at, ends.find((end) => end > at)!]);
  const whole = (parts: readonly Range[]): Range[] =>
    least.map(([from, to]) => {
      const part = parts.find(([, end]) => end > from);
      return part ? [Math.min(from, part[0]), Math.max(to, part[1])] : [from, to];
    });

  const [wordStart, wordEnd] = whole(words)[0]!;
  const isLong = wordStart === 0 || textWidth(name.slice(wordStart, wordEnd)) > width - 1;
  const keptByEndCut = shorten(name, width).length - 1;
  if (keptByEndCut >= (isLong ? least[0]![1] : wordEnd)) return undefined;

  const parts = new Parts(name, width);
  const isOwn = (word: Range): boolean => names.some((each) => !each.includes(name.slice(...word)));
  const wholeNumbers = least.map(([at, to]): Range => [ends.findLast((end) => end <= at)!, to]);
  for (const range of [...least, ...wholeNumbers, ...whole(words)]) parts.keep(range);
  if (parts.ranges.length === 0) return undefined;

  // Then comes as much as fits of a word that is too long, of its other own words, and of its start.
  const last = least[0]![0];
  for (const end of ends) if (end > last && end <= wordEnd) parts.keep([last, end]);
  for (const word of words.filter(isOwn)) parts.keep(word);
  if (name.length - wordEnd <= width >> 2) parts.keep([wordEnd, name.length]);
  for (const end of ends) if (end > 2) parts.keep([0, end]);
  for (const start of ends.toReversed()) if (start < last) parts.keep([start, last]);
  for (const end of ends) if (end > last) parts.keep([last, end]);
  return parts.ranges;
}

/** The offsets at which a name first differs from each of the others, from the last to the first. */
function differencesOf(name: string, names: readonly string[]): number[] {
  const offsets = new Set<number>();

  for (const other of names) {
    if (other === name) continue;

    let at = 0;
    while (at < name.length - 1 && name.charCodeAt(at) === other.charCodeAt(at)) at++;
    offsets.add(at);
  }
  return [...offsets].sort((a, b) => b - a);
}

function rangesOf(name: string, pattern: RegExp): Range[] {
  return [...name.matchAll(pattern)].map(({ index, 0: text }) => [index, index + text.length]);
}

/** The parts of a name that are kept so far, in order. With the ellipses, they always fit. */
class Parts {
  ranges: Range[] = [];
  readonly #name: string;
  readonly #width: number;

  constructor(name: string, width: number) {
    this.#name = name;
    this.#width = width;
  }

  /** Adds a part if there is room for it. A gap that is no wider than an ellipsis is closed. */
  keep(range: Range): void {
    const name = this.#name;
    if (range[0] >= range[1]) return;

    const all: Range[] = [...this.ranges, range, [name.length, name.length]];
    const merged: Range[] = [[0, 0]];
    for (const [from, to] of all.sort((a, b) => a[0] - b[0])) {
      const [start, end] = merged.at(-1)!;
      if (from > end && textWidth(name.slice(end, from)) > 1) merged.push([from, to]);
      else merged[merged.length - 1] = [start, Math.max(end, to)];
    }

    const width = merged.reduce((sum, each) => sum + textWidth(name.slice(...each)) + 1, -1);
    if (width <= this.#width) this.ranges = merged;
  }
}

/** The parts in their own styles, with an ellipsis between each two. */
function joinParts(name: Content, parts: readonly Range[]): Span[] {
  const joined: Span[] = [];
  let offset = 0;

  for (const span of toSpans(name)) {
    const end = offset + span.text.length;
    let text = '';
    for (const [from, to] of parts) {
      text += span.text.slice(Math.max(0, from - offset), Math.max(0, to - offset));
      if (to >= offset && to < end) text += '…';
    }
    if (text) joined.push({ ...span, text });
    offset = end;
  }
  return joined;
}
