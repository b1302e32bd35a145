/** Each group of characters, and the ASCII that stands in for it. The first match wins. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/[═]/, '='],
  [/[─━┄┅┈┉╌╍╴╶╸╺╼╾–—−]/, '-'],
  [/[│┃┆┇┊┋╎╏║╵╷╹╻╽╿▏▕]/, '|'],
  [/[\u2500-\u257f]/, '+'],
  [/[\u2800]/, ' '],
  [/[▁▂]/, '_'],
  [/[░·…]/, '.'],
  [/[▒]/, ':'],
  [/[\u2580-\u259f■]/, '#'],
  [/[\u2801-\u28ff●•◆★]/, '*'],
  [/[○◯°□]/, 'o'],
  [/[▲▴↑]/, '^'],
  [/[▼▾↓]/, 'v'],
  [/[▶▸►→›»❯]/, '>'],
  [/[◀◂◄←‹«]/, '<'],
  [/[✓✔✗✘×]/, 'x'],
  [/[‘’]/, "'"],
  [/[“”]/, '"'],
  [/[µμ]/, 'u'],
];

/** What a terminal that is not in UTF-8 shows for a cluster: ASCII, in the same number of cells. */
export function toAscii(cluster: string, width: number): string {
  // Decomposing leaves the plain letter of an accented one first.
  const base = cluster.normalize('NFD')[0]!;
  const standIn = STAND_INS.find(([group]) => group.test(base))?.[1];
  return (standIn ?? (base <= '~' ? base : base === '\u00a0' ? ' ' : '?')).padEnd(width, '?');
}
