/** Where some typed text is in a label, and how well it fits. */
export interface Match {
  /** The lower, the better. */
  readonly cost: number;
  /** The offsets of the characters that were matched. */
  readonly offsets: readonly number[];
}

/** No more of a label is searched than this, so one huge label cannot slow the typing. */
const MAX_LENGTH = 512;

// What each way to find a word costs, from the best to the worst.
const AT_START = 0;
const AT_WORD = 1;
const IN_WORD = 3;
const BY_INITIALS = 4;
const IN_DETAIL = 5;
const SCATTERED = 8;

/** A label with its detail, made ready to be searched many times. */
export class Searchable {
  readonly #label: string;
  readonly #folded: string;
  readonly #detail: string;

  constructor(label: string, detail: string) {
    this.#label = label;
    this.#folded = fold(label);
    this.#detail = fold(detail);
  }

  /** Every word must be in the label, with gaps or without, or whole in the detail. */
  match(words: readonly string[]): Match | undefined {
    const offsets: number[] = [];
    // Of two that match alike, the shorter is nearer to what was typed.
    let cost = this.#folded.length / (MAX_LENGTH + 1);

    for (const word of words) {
      const found = this.#whole(word) ?? this.#inPieces(word);
      if (!found) return undefined;

      cost += found.cost;
      offsets.push(...found.offsets);
    }
    return { cost, offsets };
  }

  /** A label that is all that was typed costs less than any match, and least if its case is the same. */
  exactCost(query: string, folded: string): number | undefined {
    if (this.#folded !== folded) return undefined;
    return this.#label === query ? -2 : -1;
  }

  #whole(word: string): Match | undefined {
    const first = this.#folded.indexOf(word);
    if (first < 0) return undefined;

    const atWord = this.#atWord(word, first);
    const start = atWord < 0 ? first : atWord;
    const cost = atWord < 0 ? IN_WORD : atWord === 0 ? AT_START : AT_WORD;
    return { cost, offsets: word.split('').map((_, index) => start + index) };
  }

  #inPieces(word: string): Match | undefined {
    const initials = this.#follow(word, (char, from) => this.#atWord(char, from));
    if (initials) return { cost: BY_INITIALS, offsets: initials };
    if (this.#detail.includes(word)) return { cost: IN_DETAIL, offsets: [] };

    const offsets = this.#follow(word, (char, from) => this.#folded.indexOf(char, from));
    return offsets && { cost: SCATTERED + offsets.at(-1)! - offsets[0]! - word.length, offsets };
  }

  /** Finds each character right after the one before it, or else where `jump` says. */
  #follow(word: string, jump: (char: string, from: number) => number): number[] | undefined {
    const offsets: number[] = [];
    let next = 0;

    for (const char of word) {
      const offset = this.#folded.startsWith(char, next) ? next : jump(char, next);
      if (offset < 0) return undefined;

      offsets.push(offset);
      next = offset + char.length;
    }
    return offsets;
  }

  /** The next place where a word of the label starts with some text, or -1. */
  #atWord(text: string, from: number): number {
    let offset = this.#folded.indexOf(text, from);
    while (offset > 0 && !startsWord(this.#label[offset - 1]!, this.#label[offset]!)) {
      offset = this.#folded.indexOf(text, offset + 1);
    }
    return offset;
  }
}

/** What `match` takes: the words of what was typed. */
export function wordsOf(query: string): string[] {
  return fold(query).match(/\S+/g) ?? [];
}

function startsWord(before: string, char: string): boolean {
  if (before >= 'a' && before <= 'z') return char < 'a';
  if (before >= '0' && before <= '9') return char < '0' || char > '9';
  return before <= '~' && (before < 'A' || before > 'Z');
}

/** Lower case with no accents, and with every character at the offset that it had. */
function fold(text: string): string {
  return text.slice(0, MAX_LENGTH).replace(/[A-Z]+|[^\0-\x7f]/gu, (chars) => {
    const plain = chars.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
    return (plain.length === chars.length ? plain : chars).toLowerCase();
  });
}
