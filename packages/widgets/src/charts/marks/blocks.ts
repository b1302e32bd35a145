import type { Color, Display, View } from '@mullion/core';

/** The way that a bar grows. */
export type Heading = 'right' | 'left' | 'up' | 'down';

/** A part of a bar, which starts where the one before it ends. */
export interface Segment {
  /** In cells from the bar's foot. */
  readonly end: number;
  readonly color: Color;
  /** What fills it in place of solid blocks, where colour cannot tell it from the others. */
  readonly texture?: string | undefined;
}

/** For each charset, a cell from empty to full. */
const RAMPS = {
  across: { unicode: ' ▏▎▍▌▋▊▉█', basic: ' ▌█', ascii: ' #' },
  upright: { unicode: ' ▁▂▃▄▅▆▇█', basic: ' ▄█', ascii: ' .#' },
} as const;

/** What tells series apart where there is no colour. */
const TEXTURES = { unicode: '█▒▓░', basic: '█▒▓░', ascii: '#=+:' };

/** That of the series at an index, if it needs one. */
export function textureOf(index: number, count: number, display?: Display): string | undefined {
  if (display?.colors !== 0 || count < 2) return undefined;
  return TEXTURES[display.charset][index % TEXTURES.ascii.length];
}

export function rampFor(heading: Heading, { charset }: Display): string {
  return RAMPS[heading === 'up' || heading === 'down' ? 'upright' : 'across'][charset];
}

/** The shortest bar that can be seen, in cells. */
export function sliver(heading: Heading, display: Display): number {
  return 1 / (rampFor(heading, display).length - 1);
}

/** Draws a bar from one edge of a view, as thick as the view and to the nearest eighth of a cell. */
export function drawBlocks(view: View, heading: Heading, segments: readonly Segment[]): void {
  const { width, height, display } = view;
  const ramp = rampFor(heading, display);
  const parts = ramp.length - 1;
  const backwards = heading === 'left' || heading === 'down';

  const cells = (from: number, count: number) => {
    if (heading === 'right') return view.at(from, 0).size(count, height);
    if (heading === 'left') return view.at(width - from - count, 0).size(count, height);
    return view.at(0, heading === 'down' ? from : height - from - count).size(width, count);
  };

  let next = 0;
  for (const [index, { end, color, texture }] of segments.entries()) {
    const length = texture ? Math.round(end) * parts : Math.round(end * parts);
    const whole = Math.floor(length / parts);
    const part = length % parts;
    if (whole < next) continue;

    cells(next, whole - next)
      .color(color)
      .fill(texture ?? ramp[parts]);
    next = whole;
    if (part === 0) continue;

    const tip = cells(next++, 1);
    const beyond = segments.find((other, n) => n > index && other.end >= whole + 0.75)?.color;

    // There are no eighths that hang from the top or the right, but the others can be inverted.
    if (!backwards || display.charset === 'ascii') tip.color(color, beyond).fill(ramp[part]);
    else if (beyond !== undefined) tip.color(beyond, color).fill(ramp[parts - part]);
    else if (display.charset === 'basic') tip.color(color).fill(heading === 'left' ? '▐' : '▀');
    else
      tip
        .color(color)
        .style({ inverse: true })
        .fill(ramp[parts - part]);
  }
}
