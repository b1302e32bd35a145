import { openEnd, type Piece, splitLong } from './cuts.ts';
import { mayBecomeFrontMatter } from './front-matter.ts';
import { type Links, type Parsed, parse, type Token } from './parse.ts';

/** Whole blocks that no later text can change, unless it defines a link that they use. */
export interface Part {
  readonly source: string;
  readonly tokens: readonly Token[];
  /** What is in square brackets in it, and what each led to when it was parsed. */
  readonly targets: ReadonlyMap<string, string | undefined>;
}

/**
 * A parsed document that can grow at its end, for the cost of parsing that end. It is `parts`, then
 * the `pieces` of a long block if one is still coming, and then the `open` blocks.
 */
export class Document {
  /** It is added to. A part that has to be parsed again gives it a new array. */
  parts: Part[] = [];
  /** These are a stand-in: when the block has ended, it is parsed whole and becomes a part. */
  pieces: Piece[] = [];
  open: readonly Token[] = [];

  /** The source after the parts, and the source of the open blocks. They differ if there are pieces. */
  #unsettled = '';
  #tail = '';
  /** Those that the parts define. */
  #links: Links = {};
  #defining = false;
  #endsInReturn = false;
  #isStarted = false;
  readonly #isStreamed: boolean;

  /** Most documents are given once, so the first text is not cut unless more is sure to come. */
  constructor({ streamed = false }: { streamed?: boolean } = {}) {
    this.#isStreamed = streamed;
  }

  /** How many characters the next `append` will parse again. */
  get openLength(): number {
    return this.#tail.length;
  }

  append(given: string): void {
    if (given === '') return;

    const skipsFirst = this.#isStarted
      ? this.#endsInReturn && given[0] === '\n'
      : given[0] === '\ufeff';
    const text = given.slice(Number(skipsFirst)).replace(/\r\n?/g, '\n');
    this.#endsInReturn = given.endsWith('\r');

    this.#unsettled += text;
    this.#tail += text;
    const defining = this.#tail.includes(']:');
    const whole = parse(this.#tail, this.#links, this.#isUncut());
    const isUndecided = this.#isUncut() && mayBecomeFrontMatter(this.#tail);
    const cuts = (this.#isStarted || this.#isStreamed) && !isUndecided;
    const { tokens, links } = cuts ? this.#shorten(whole) : whole;

    if (defining || this.#defining) this.#relink(links);
    this.open = tokens;
    this.#defining = defining;
    this.#isStarted = true;
  }

  /** No more will come, so all that is left becomes a part. */
  end(): void {
    if (this.#unsettled !== '') this.#settle('');
    this.open = [];
  }

  #isUncut(): boolean {
    return this.parts.length === 0 && this.pieces.length === 0;
  }

  #shorten(whole: Parsed): Parsed {
    let parsed = whole;
    const rest = openEnd(this.#tail, parsed.tokens);

    if (rest !== undefined) {
      this.#settle(rest);
      parsed = parse(rest, this.#links, false);
    }

    const split = splitLong(this.#tail, parsed.tokens, this.pieces.length > 0);
    if (!split) return parsed;

    this.pieces.push(split.piece);
    this.#tail = split.rest;
    return parse(split.rest, this.#links, false);
  }

  /** Makes a part of all that comes before `rest`. */
  #settle(rest: string): void {
    const source = this.#unsettled.slice(0, this.#unsettled.length - rest.length);
    const { tokens, links } = parse(source, this.#links, this.parts.length === 0);
    this.parts.push({ source, tokens, targets: targetsIn(source, byLabel(links)) });
    this.#links = links;
    this.pieces = [];
    this.#unsettled = rest;
    this.#tail = rest;
  }

  #relink(links: Links): void {
    const now = byLabel(links);
    const isStale = ({ targets }: Part): boolean =>
      targets.size > 0 && [...targets].some(([label, target]) => now.get(label) !== target);
    if (!this.parts.some(isStale)) return;

    this.parts = this.parts.map((part, index) => {
      const { source } = part;
      if (!isStale(part)) return part;

      const { tokens } = parse(source, links, index === 0);
      return { source, tokens, targets: targetsIn(source, now) };
    });
  }
}

/** Labels that match are the same after this. So are a few that do not, which costs only time. */
function fold(label: string): string {
  return label
    .replace(/[\s>]+/g, '')
    .toLowerCase()
    .toUpperCase();
}

function byLabel(links: Links): Map<string, string> {
  const targets = new Map<string, string>();
  for (const [label, { href }] of Object.entries(links))
    targets.set(fold(label), `${targets.get(fold(label)) ?? ''} ${href}`);
  return targets;
}

function targetsIn(source: string, targets: Map<string, string>): Part['targets'] {
  const labels = Array.from(source.matchAll(/\[((?:[^[\]\\]|\\.){1,999})\]/gs), ([, label]) =>
    fold(label!),
  );
  return new Map(labels.map((label) => [label, targets.get(label)]));
}
