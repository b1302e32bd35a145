import { escapeRegExp } from '@mullion/testing/tools';

const NUMBER = String.raw`\d[\d.,:]*`;
const GLYPHS = '[⠀-⣿▁-█]+';
const FIGURE = new RegExp(`(${NUMBER}|${GLYPHS})`);
const NUMBERS_WITH_UNITS = /\d[\w.,:%]*(?: \d[\w.,:%]*)*/;
const TIME_OF_DAY = /\d\d?:\d\d:\d\d/;

/** One change may be a result that came late. A figure that changes again is running. */
const CHANGES = 2;

/** Finds the figures that change by themselves, such as clocks and spinners, which a test must mask. */
export class MovingFigures {
  readonly #found = new Set<string>();
  readonly #changes = new Map<string, number>();

  get patterns(): RegExp[] {
    return [...this.#found].map((source) => new RegExp(source));
  }

  /** The user has done something, which explains the next change. */
  reset(): void {
    this.#changes.clear();
  }

  /** Takes two screens with nothing done between them. */
  compare(before: readonly string[], after: readonly string[]): void {
    for (const [y, line] of after.entries()) {
      for (const source of changedFigures(before[y] ?? '', line)) {
        const count = (this.#changes.get(`${y} ${source}`) ?? 0) + 1;
        this.#changes.set(`${y} ${source}`, count);
        if (count >= CHANGES) this.#found.add(source);
      }
    }
  }

  /** On a dashboard, any figure may be live. */
  addEveryNumber(): void {
    this.#found.add(NUMBERS_WITH_UNITS.source);
  }

  /** A clock need not be seen to tick. */
  findClocks(lines: readonly string[]): void {
    if (lines.some((line) => TIME_OF_DAY.test(line))) this.#found.add(TIME_OF_DAY.source);
  }
}

/** A pattern for each figure that differs, with a word beside it, if nothing else in the row does. */
function changedFigures(before: string, after: string): Set<string> {
  const [old, parts] = [before.split(FIGURE), after.split(FIGURE)];
  const wordsOf = (all: string[]): string =>
    all.map((part, index) => (index % 2 === 0 ? part.replace(/[ ─-▟]/g, '') : '#')).join('');
  if (before === after || wordsOf(old) !== wordsOf(parts)) return new Set();

  const sources = parts.flatMap((part, index) => {
    if (index % 2 === 0 || part === old[index]) return [];
    if (!/^\d/.test(part)) return GLYPHS;

    const label = /(\p{L}+\p{P}?) *$/u.exec(parts[index - 1]!)?.[1];
    const unit = /^ ?(?:\p{L}+|%)/u.exec(parts[index + 1]!)?.[0] ?? '';
    return label ? `${escapeRegExp(label)} *${NUMBER}` : NUMBER + unit;
  });
  return new Set(sources);
}
