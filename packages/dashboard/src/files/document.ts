import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import type { Alias, CST, ParsedNode, YAMLMap, YAMLSeq } from 'yaml';
import { unquotedKeys } from '../schema/plain-scalars.ts';
import { FileError, type Problem } from './file-error.ts';
import { causeOf, hintFor, JSON_COMMENT, NEEDS_QUOTES } from './slips.ts';
import { yaml } from './yaml.ts';

const MAX_NESTING = 64;

/** These two are counted with every alias written out. */
const MAX_VALUES = 10_000;
const MAX_CHARACTERS = 2_000_000;

/** A value takes about eight, with its key, punctuation and spaces. */
const TOKENS_PER_VALUE = 10;

export type Path = readonly (string | number)[];

/** Where an entry is written, as offsets into the text. */
interface Place {
  readonly key: number;
  readonly value: number;
  readonly isAnchored: boolean;
  readonly isUnquoted: boolean;
  /** It is a key with no colon, as the rest of some text with a comma in it is. */
  readonly isRemnant: boolean;
}

/** How much there is of something, with every alias written out. */
interface Bulk {
  values: number;
  characters: number;
  depth: number;
}

interface Expanded extends Readonly<Bulk> {
  readonly data: unknown;
}

/** These say what a value is, and the schema tells that for itself. */
const PLAIN_TAG = /^tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq|merge)$/;

/**
 * YAML or JSON as plain data that knows where each part of it is written. Every scalar but null
 * stays text, so that `1.10` is kept as it is, and `"5"` means what `5` does.
 */
export class Document {
  readonly data: unknown;
  /** Keys that are given twice in one map. The later one holds. */
  readonly repeats: Problem[] = [];
  /** Tags, which have no effect. */
  readonly tags: Problem[] = [];

  readonly #file: string;
  readonly #text: string;
  readonly #lines = new (yaml().LineCounter)();
  readonly #places = new WeakMap<object, Map<string | number, Place>>();
  readonly #anchors = new Map<string, Expanded | undefined>();
  readonly #start: number;

  constructor(file: string, text: string) {
    this.#file = file;
    this.#text = text;

    const options = { schema: 'failsafe', customTags: ['null' as const], uniqueKeys: false };
    const documents = [
      ...new (yaml().Composer)(options).compose(this.#tokens(text), true, text.length),
    ];
    const [error] = documents.flatMap((document) => document.errors);
    if (error) {
      const [offset] = error.pos;
      this.#refuse(offset, causeOf(error, text.slice(0, offset), this.#lineAt(offset)));
    }

    const [root, second] = documents
      .map((document) => document.contents)
      .filter((node) => node && !(yaml().isScalar(node) && node.value === null));
    if (second) this.#refuse(second.range[0], 'A second document begins here. A file holds one.');

    this.#start = root?.range[0] ?? 0;
    this.data = this.#expand(root ?? null).data;
  }

  /** A problem at the key or the value that a path leads to, or as near to it as there is one. */
  problemAt(path: Path, part: 'key' | 'value', message: string): Problem {
    let offset = this.#start;
    let data = this.data;
    let hint = '';

    for (const [index, step] of path.entries()) {
      const place = this.#places.get(data as object)?.get(step);
      if (!place) break;

      offset = index === path.length - 1 ? place[part] : place.key;
      data = (data as Record<string | number, unknown>)[step];
      if (place.isRemnant) hint = ` ${NEEDS_QUOTES}`;
    }
    return this.#problem(offset, message + hint);
  }

  /** Whether a key at the top is there to be referred to: its value has an anchor. */
  isAnchored(key: string): boolean {
    return this.#places.get(this.data as object)?.get(key)?.isAnchored ?? false;
  }

  /** Stops at the first token past a limit, before the composer can recurse into it. */
  *#tokens(text: string): Generator<CST.Token> {
    const parser = new (yaml().Parser)(this.#lines.addNewLine);
    this.#lines.addNewLine(0);
    let count = 0;

    for (const lexeme of new (yaml().Lexer)().lex(text)) {
      yield* parser.next(lexeme);
      // Beside the collections, the stack has the document and the scalar in hand.
      const depth = parser.stack.length - 2;
      const values = ++count / TOKENS_PER_VALUE;
      this.#checkLimits(parser.offset, { values, characters: 0, depth });
    }
    yield* parser.end();
  }

  /** An alias gives the same data as its anchor, so the cost follows the text, not the expansion. */
  #expand(node: ParsedNode | null): Expanded {
    if (node === null) return scalar(null);
    if (yaml().isAlias(node)) return this.#resolve(node);
    if (node.tag && !PLAIN_TAG.test(node.tag)) {
      const tag = quote(node.tag.replace('tag:yaml.org,2002:', '!!'));
      const message = `YAML takes ${tag} for a tag, which is dropped. Text that begins with '!' needs quotes.`;
      this.tags.push(this.#problem(node.range[0], message));
    }

    // Until the anchor's value is complete, an alias to it would be a loop.
    if (node.anchor) this.#anchors.set(node.anchor, undefined);
    const expanded = yaml().isScalar(node) ? scalar(node.value) : this.#expandCollection(node);
    if (node.anchor) this.#anchors.set(node.anchor, expanded);
    return expanded;
  }

  #resolve({ source, range }: Alias.Parsed): Expanded {
    const reason = this.#anchors.has(source)
      ? 'is inside its own anchor'
      : "has no anchor above it. Text that begins with '*' needs quotes";
    return this.#anchors.get(source) ?? this.#refuse(range[0], `The alias *${source} ${reason}.`);
  }

  #expandCollection(node: YAMLMap.Parsed | YAMLSeq.Parsed): Expanded {
    const entries = new Map<string | number, unknown>();
    const places = new Map<string | number, Place>();
    const merged: Record<string, unknown>[] = [];
    const bulk: Bulk = { values: 1, characters: 0, depth: 1 };

    const items = yaml().isMap(node)
      ? node.items
      : node.items.map((value) => ({ key: undefined, value }));
    for (const [index, { key, value }] of items.entries()) {
      const offset = (key ?? value)?.range[0] ?? node.range[0];
      const name = key === undefined ? index : this.#nameOf(key, offset);
      const child = this.#expand(value);
      const isBare = node.flow && yaml().isScalar(key) && key.type === 'PLAIN';
      if (isBare && /^\/[/*]/.test(`${name}`)) this.#refuse(offset, JSON_COMMENT);

      bulk.values += child.values;
      bulk.characters += child.characters + (key ? `${name}`.length : 0);
      bulk.depth = Math.max(bulk.depth, child.depth + 1);
      this.#checkLimits(offset, bulk);

      if (name === '<<') {
        const maps = [child.data].flat();
        if (!maps.every(isRecord)) this.#refuse(offset, "'<<' must be a map, or a list of maps.");
        merged.push(...maps);
        continue;
      }

      if (entries.has(name)) {
        this.repeats.push(this.#problem(offset, `${quote(`${name}`)} is given twice.`));
      }
      entries.set(name, child.data);
      places.set(name, {
        key: offset,
        value: value?.range[0] ?? offset,
        isAnchored: hasAnchor(value),
        isUnquoted: yaml().isScalar(value) && value.type === 'PLAIN',
        isRemnant: !!isBare && value === null && index > 0,
      });
    }

    for (const map of merged) {
      for (const [name, place] of this.#places.get(map)!) {
        if (entries.has(name)) continue;
        entries.set(name, map[name]);
        places.set(name, place);
      }
    }

    const data = yaml().isMap(node) ? Object.fromEntries(entries) : [...entries.values()];
    const unquoted = [...places].flatMap(([name, { isUnquoted }]) => (isUnquoted ? name : []));
    unquotedKeys.set(data, new Set(unquoted));
    this.#places.set(data, places);
    return { data, ...bulk };
  }

  #nameOf(key: ParsedNode | null, offset: number): string {
    const { data, depth } = this.#expand(key);
    if (depth > 0)
      this.#refuse(offset, "A key must be text. Text that begins with '{' needs quotes.");
    return String(data);
  }

  #checkLimits(offset: number, { values, characters, depth }: Bulk): void {
    if (depth > MAX_NESTING) this.#refuse(offset, `This is nested over ${MAX_NESTING} deep.`);

    const refuse = (limit: string): never =>
      this.#refuse(offset, `There are over ${limit}, with each alias written out.`);
    if (values > MAX_VALUES) refuse(`${MAX_VALUES} values`);
    if (characters > MAX_CHARACTERS) refuse(`${MAX_CHARACTERS} characters`);
  }

  #problem(offset: number, message: string): Problem {
    const { line, col } = this.#lines.linePos(offset);
    const hint = message === JSON_COMMENT ? '' : hintFor(this.#lineAt(offset));
    return { line, column: col, message: message + hint };
  }

  #lineAt(offset: number): string {
    const { line, col } = this.#lines.linePos(offset);
    return this.#text.slice(offset - col + 1, this.#lines.lineStarts[line]).slice(0, 200);
  }

  #refuse(offset: number, message: string): never {
    throw new FileError(this.#file, [this.#problem(offset, message)]);
  }
}

function scalar(data: unknown): Expanded {
  return { data, values: 1, characters: String(data ?? '').length, depth: 0 };
}

function hasAnchor(node: ParsedNode | null): boolean {
  return node !== null && !yaml().isAlias(node) && node.anchor !== undefined;
}
