import type { Picture } from '../screen/picture.ts';
import type { Display } from '../screen/surface.ts';
import { graphemes } from '../text/graphemes.ts';
import { textWidth } from '../text/measure.ts';
import { toAscii } from './fallback.ts';

/** A screen as text for a pipe or a dumb terminal: no escapes, and no blank rows at the end. */
export function plainFrame(picture: Picture, { charset }: Display): string {
  const lines = picture.lines();
  while (lines.at(-1) === '') lines.pop();

  const ascii = (line: string): string =>
    graphemes(line)
      .map((cluster) => toAscii(cluster, textWidth(cluster)))
      .join('');
  return lines.map((line) => `${charset === 'ascii' ? ascii(line) : line}\n`).join('');
}
