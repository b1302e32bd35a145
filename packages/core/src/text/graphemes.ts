import { eastAsianWidth } from 'get-east-asian-width';
import { countGraphemes, splitGraphemes } from 'unicode-segmenter/grapheme';

// What is known of a code point, worked out when it is first seen:
//
//   bit  4      3          2        1 0
//        KNOWN  PICTOGRAM  JOINING  width
const WIDTH = 0b11;
const JOINING = 1 << 2;
const PICTOGRAM = 1 << 3;
const KNOWN = 1 << 4;

const traitCache = new Uint8Array(0x110000);

/** Unicode properties take milliseconds to look up, which text that is all ASCII need never pay. */
function lazyPattern(source: string): (text: string) => boolean {
  let pattern: RegExp | undefined;
  return (text) => {
    pattern ??= new RegExp(source, 'u');
    return pattern.test(text);
  };
}

const isInvisible = lazyPattern(
  String.raw`[\p{Cc}\p{Cf}\p{Mn}\p{Me}\p{Zl}\p{Zp}\p{DI}\u1160-\u11ff\ud7b0-\ud7ff]`,
);
const looksLikeEmoji = lazyPattern(String.raw`\p{Emoji_Presentation}`);
const isEmojiSequence = lazyPattern(
  String.raw`^(?:\p{Emoji}\ufe0f|\p{Emoji_Modifier_Base}\p{Emoji_Modifier}|\p{Regional_Indicator}{2})`,
);

function traits(codePoint: number): number {
  if (codePoint >= 0x20 && codePoint < 0x7f) return KNOWN | 1;
  return traitCache[codePoint] || learn(codePoint);
}

function learn(codePoint: number): number {
  const char = String.fromCodePoint(codePoint);
  const width = isInvisible(char) ? 0 : eastAsianWidth(codePoint);
  // A Hangul syllable joins with all that joins anything, but for flags and CRLF.
  const joining = char === '\r' || countGraphemes(`가${char}${char}가`) < 4;

  traitCache[codePoint] =
    KNOWN | width | (joining ? JOINING : 0) | (looksLikeEmoji(char) ? PICTOGRAM : 0);
  return traitCache[codePoint]!;
}

/** The index just past the grapheme cluster that starts at `start`. */
export function clusterEnd(text: string, start: number): number {
  const first = text.codePointAt(start)!;
  const end = start + (first > 0xffff ? 2 : 1);
  if (end >= text.length) return end;

  const mayJoin = (traits(first) | traits(text.codePointAt(end)!)) & JOINING;
  return mayJoin ? start + splitGraphemes(text.slice(start)).next().value.length : end;
}

/** The cells that the cluster from `start` to `end` takes: 0 for controls and stray marks, 1 or 2. */
export function clusterWidth(text: string, start: number, end: number): number {
  const first = text.codePointAt(start)!;
  if (end - start === (first > 0xffff ? 2 : 1)) return traits(first) & WIDTH;

  const cluster = text.slice(start, end);
  return isEmojiSequence(cluster) ? 2 : Math.min(2, summedWidth(cluster));
}

/** The cells that a terminal with no notion of clusters gives to `text`. */
export function summedWidth(text: string): number {
  let width = 0;
  for (const char of text) width += traits(char.codePointAt(0)!) & WIDTH;
  return width;
}

/** Whether a code point is an emoji by itself. Terminals with old tables take many for narrow. */
export function isPictogram(codePoint: number): boolean {
  return (traits(codePoint) & PICTOGRAM) !== 0;
}

/**
 * Splits text into what a reader takes for characters.
 *
 * @example graphemes('e\u0301🇳🇴'); // ['é', '🇳🇴']
 */
export function graphemes(text: string): string[] {
  const clusters: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = clusterEnd(text, start);
    clusters.push(text.slice(start, end));
  }
  return clusters;
}
