import type { Color, Display } from '@mullion/core';
import { type Bounds, finite, rangeOf, withZero } from '../axes/scale.ts';
import type { Unit } from '../axes/units.ts';
import { type Heading, type Segment, sliver } from '../marks/blocks.ts';
import { type Extent, emptyExtent, widen } from '../series/points.ts';
import { type FormatProps, show } from '../value-format.ts';

/** One series' share of a bar. Its value is NaN where it is missing. */
export interface Part {
  readonly value: number;
  readonly color: Color;
  readonly texture: string | undefined;
}

/** A bar has one part, or several if it is stacked. */
export type Bar = readonly Part[];

/** The bars of one category. */
export interface Group {
  readonly label: string;
  readonly bars: readonly Bar[];
}

export interface BarSettings extends Bounds, FormatProps {
  readonly unit: Unit;
}

function sum(parts: readonly Part[]): number {
  return parts.reduce((total, { value }) => finite(total + value), 0);
}

/** What is written beside a bar: its total, or a dash if all of it is missing. */
export function figureOf(bar: Bar, settings: BarSettings): string {
  const known = bar.filter(({ value }) => !Number.isNaN(value));
  return show(known.length > 0 ? sum(known) : null, settings).text;
}

export function rangeOfBars(groups: readonly Group[], bounds: Bounds): Extent {
  const data = emptyExtent();
  for (const bar of groups.flatMap(({ bars }) => bars)) {
    widen(data, sum(bar.filter(({ value }) => value > 0)));
    widen(data, sum(bar.filter(({ value }) => value < 0)));
  }
  return rangeOf(withZero(data), bounds);
}

/** Shares out the length that bars have, so that zero falls between two cells. */
export class Ruler {
  /** The cells on the negative side of zero, and on the positive. */
  readonly behind: number;
  readonly ahead: number;
  readonly #range: Extent;
  /** Where bars stand: zero, or the end of a range that leaves zero out. */
  readonly #foot: number;
  /** Half of what a cell is worth. Halves keep the widest ranges finite. */
  readonly #perCell: number;

  constructor(range: Extent, length: number) {
    this.#range = range;
    this.#foot = Math.max(range.low, Math.min(range.high, 0));

    const below = this.#foot / 2 - range.low / 2;
    const above = range.high / 2 - this.#foot / 2;
    const share = Math.round((below / (below + above) || 0) * length);
    const bothSides = below > 0 && above > 0 && length > 1;

    this.behind = bothSides ? Math.max(1, Math.min(length - 1, share)) : share;
    this.ahead = length - this.behind;
    this.#perCell = Math.max(this.behind && below / this.behind, this.ahead && above / this.ahead);
  }

  /** The parts of a bar that go one way from zero, end to end. The least of them still shows. */
  segments(bar: Bar, heading: Heading, display: Display): Segment[] {
    const sign = heading === 'right' || heading === 'up' ? 1 : -1;
    const { low, high } = this.#range;
    let total = 0;

    return bar
      .filter(({ value }) => Math.sign(value) === sign)
      .map(({ value, color, texture }) => {
        total += value;
        const reach = Math.max(low, Math.min(high, total)) / 2 - this.#foot / 2;
        const length = this.#perCell > 0 ? (sign * reach) / this.#perCell : 0;
        const least = texture ? 1 : sliver(heading, display);
        return { end: length > 0 ? Math.max(least, length) : 0, color, texture };
      });
  }
}

/** The whole cells that some segments touch. */
export function reachOf(segments: readonly Segment[]): number {
  return Math.ceil((segments.at(-1)?.end ?? 0) - 1 / 16);
}
