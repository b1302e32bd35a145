import { themes } from '@mullion/core';
import type { ScreenGrid } from '../cell-grid.ts';
import { Inks } from './colors.ts';
import { CELL_HEIGHT, CELL_WIDTH } from './metrics.ts';
import { drawRows, inWindow, rowsWithCursor, type SvgOptions } from './to-svg.ts';

export interface Frame {
  readonly screen: ScreenGrid;
  /** How long it is shown. */
  readonly ms: number;
}

/**
 * The frames lie side by side, and CSS moves them past a window. Each different row is drawn once.
 * Where nothing is animated, or the reader has asked for less motion, the last frame is shown.
 */
export function toAnimatedSvg(frames: Iterable<Frame>, options?: SvgOptions): string {
  const inks = new Inks(options?.theme ?? themes.dark);
  const ids = new Map<string, string>();
  const pictures: { uses: string; start: number }[] = [];
  const size = { width: 0, height: 0 };
  let duration = 0;

  const use = (row: string, y: number): string => {
    if (row === '') return '';
    if (!ids.has(row)) ids.set(row, `r${ids.size.toString(36)}`);
    return `<use href="#${ids.get(row)}" y="${y * CELL_HEIGHT}"/>`;
  };

  let last: { screen: ScreenGrid; uses: string } | undefined;
  for (const { screen, ms } of frames) {
    if (screen !== last?.screen) {
      const rows = rowsWithCursor(screen).map((row) => drawRows([row], inks).join(''));
      last = { screen, uses: rows.map(use).join('') };
    }
    if (last.uses !== pictures.at(-1)?.uses) pictures.push({ uses: last.uses, start: duration });

    duration += ms;
    size.width = Math.max(size.width, screen.width);
    size.height = Math.max(size.height, screen.height);
  }

  const stride = (size.width + 1) * CELL_WIDTH;
  const show = (index: number): string => `transform:translateX(${-index * stride}px)`;
  const keyframes = pictures.map(
    ({ start }, index) => `${Number(((100 * start) / duration).toFixed(3))}%{${show(index)}}`,
  );

  return inWindow(size, inks, options?.label, [
    '<style>',
    `@keyframes play{${keyframes.join('')}}`,
    `.frames{animation:play ${Math.round(duration)}ms step-end infinite}`,
    '@media (prefers-reduced-motion:reduce){.frames{animation:none}}',
    '</style>',
    '<defs>',
    ...[...ids].map(([row, id]) => `<g id="${id}">${row}</g>`),
    `<clipPath id="window"><rect width="${size.width * CELL_WIDTH}" height="${size.height * CELL_HEIGHT}"/></clipPath>`,
    '</defs>',
    '<g clip-path="url(#window)">',
    `<g class="frames" transform="translate(${(1 - pictures.length) * stride})">`,
    ...pictures.map(({ uses }, index) => `<g transform="translate(${index * stride})">${uses}</g>`),
    '</g>',
    '</g>',
  ]);
}
