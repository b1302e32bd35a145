// xterm.js draws lines and blocks itself, but takes braille from a font. Fonts set it for reading,
// with a gap around each character, which breaks up a chart's lines. This one spaces its dots
// evenly over the cell, so that they run on into the next.

/** The cell of the usual monospaced fonts, in thousandths of the font's size. */
const EM = 1000;
const WIDTH = 600;
const ASCENT = 930;
const DESCENT = 240;
const RADIUS = 125;

const FIRST = 0x2800;
const PATTERNS = 256;
/** Glyph 0 stands for a missing character, and is blank. */
const GLYPHS = PATTERNS + 1;

/** The column and row of the dot for each bit of a pattern. */
const DOTS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 0],
  [1, 1],
  [1, 2],
  [0, 3],
  [1, 3],
] as const;

const BOUNDS = [0, -DESCENT, WIDTH, ASCENT];

/** The file is made of 16-bit words throughout. */
type Words = readonly number[];

const long = (value: number): Words => [value >>> 16, value & 0xffff];
const zeros = (count: number): Words => Array(count).fill(0);
const tag = (name: string): Words => long(Buffer.from(name).readUInt32BE());

/** A TrueType font with the 256 braille patterns, and nothing else. */
export function brailleFont(): Buffer {
  const glyphs = [[], ...Array.from({ length: PATTERNS }, (_, pattern) => glyphOf(pattern))];
  const starts = [0];
  for (const glyph of glyphs) starts.push(starts.at(-1)! + glyph.length);

  const name = [...'Braille'].map((letter) => letter.charCodeAt(0));
  const last = FIRST + PATTERNS - 1;

  // In the order of their names. Each line has the fields of its table in the order of OpenType's
  // specification, and what a browser does not use is zero.
  return fileOf({
    'OS/2': [
      1,
      WIDTH,
      400,
      5,
      ...zeros(28),
      FIRST,
      last,
      ASCENT,
      -DESCENT,
      0,
      ASCENT,
      DESCENT,
      ...zeros(4),
    ],
    cmap: [0, 1, 3, 10, ...long(12), 12, 0, ...[28, 0, 1, FIRST, last, 1].flatMap(long)],
    glyf: glyphs.flat(),
    head: [1, 0, 1, 0, 0, 0, ...long(0x5f0f3cf5), 3, EM, ...zeros(8), ...BOUNDS, 0, 8, 2, 0, 0],
    hhea: [1, 0, ASCENT, -DESCENT, 0, WIDTH, 0, 0, WIDTH, 1, ...zeros(7), 1],
    hmtx: [WIDTH, ...zeros(GLYPHS)],
    loca: starts,
    maxp: [1, 0, GLYPHS, 4 * DOTS.length, DOTS.length, 0, 0, 1, ...zeros(8)],
    name: [0, 1, 18, 3, 1, 0x409, 1, 2 * name.length, 0, ...name],
    post: [3, ...zeros(15)],
  });
}

/** Each dot is four points off the curve, at the corners of a square, which makes it round. */
function glyphOf(pattern: number): Words {
  const dots = DOTS.filter((_, bit) => pattern & (1 << bit));
  if (dots.length === 0) return [];

  const xs = dots.flatMap(([column]) => {
    const x = (WIDTH * (column + 0.5)) / 2;
    return [x - RADIUS, x - RADIUS, x + RADIUS, x + RADIUS];
  });
  const ys = dots.flatMap(([, row]) => {
    const y = Math.round(ASCENT - ((ASCENT + DESCENT) * (row + 0.5)) / 4);
    return [y - RADIUS, y + RADIUS, y + RADIUS, y - RADIUS];
  });

  const steps = (values: Words): Words => values.map((value, at) => value - (values[at - 1] ?? 0));
  const ends = dots.map((_, index) => 4 * index + 3);
  // No instructions, and then a byte of flags for each point, all clear.
  return [dots.length, ...BOUNDS, ...ends, 0, ...zeros(xs.length / 2), ...steps(xs), ...steps(ys)];
}

function fileOf(tables: Readonly<Record<string, Words>>): Buffer {
  const entries = Object.entries(tables);
  const power = Math.floor(Math.log2(entries.length));
  const directory = [1, 0, entries.length, 16 << power, power, 16 * entries.length - (16 << power)];
  const start = 12 + 16 * entries.length;
  const contents: number[] = [];

  for (const [name, words] of entries) {
    const sum = words.reduce(
      (total, word, at) => total + ((word & 0xffff) << (at % 2 ? 0 : 16)),
      0,
    );
    const offset = start + 2 * contents.length;
    directory.push(...tag(name), ...[sum, offset, 2 * words.length].flatMap(long));
    contents.push(...words, ...zeros(words.length % 2));
  }
  return Buffer.from([...directory, ...contents].flatMap((word) => [word >> 8, word]));
}
