type Key = readonly (number | string)[];

const WORD_BREAK = /[\s,="{}]+/;
const PARTS = /\d+|\D+/g;
/** A whole word that is a number, perhaps with a unit: `0.25`, `1e-05`, `+Inf`, `50ms`. */
const NUMBER = /^([-+]?(?:\d+(?:\.\d+)?(?:e[-+]?\d+)?|inf))([a-zµ%]{0,3})$/;

/** The number that a label is, as Prometheus spells them, or NaN. */
export function numberIn(label: string): number {
  const [, figure, unit] = NUMBER.exec(label.toLowerCase()) ?? [];
  return figure === undefined || unit ? Number.NaN : Number(figure.replace('inf', 'Infinity'));
}

/** A sorted copy, in which `0.5` comes before `2.5` and `+Inf`, and `web-9` before `web-10`. */
export function inNaturalOrder<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
): Item[] {
  const all = items.map((item) => keyOf(textOf(item)));
  return [...items.keys()].sort((a, b) => compare(all[a]!, all[b]!)).map((index) => items[index]!);
}

/** The same names are put in order at every sample. */
const keys = new Map<string, Key>();
const MOST_KEYS = 50_000;

function keyOf(text: string): Key {
  if (keys.size > MOST_KEYS) keys.clear();

  let key = keys.get(text);
  if (!key) {
    key = wordsOf(text);
    keys.set(text, key);
  }
  return key;
}

function wordsOf(text: string): Key {
  const key: (number | string)[] = [];

  for (const word of text.toLowerCase().split(WORD_BREAK)) {
    const match = NUMBER.exec(word);
    if (match && !(match[1] === 'inf' && match[2])) key.push(numberIn(match[1]!), match[2]!);
    else for (const part of word.match(PARTS) ?? []) key.push(isDigit(part) ? Number(part) : part);
  }
  return key;
}

function isDigit(part: string): boolean {
  return part >= '0' && part < ':';
}

/** Numbers go before text. */
function compare(a: Key, b: Key): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const [left, right] = [a[index]!, b[index]!];
    if (left === right) continue;
    if (typeof left !== typeof right) return typeof left === 'number' ? -1 : 1;
    return left < right ? -1 : 1;
  }
  return a.length - b.length;
}
