import {
  type Dispose,
  is,
  type Options,
  type Properties,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import type { Period } from './series/downsample.ts';
import type { Points } from './series/points.ts';
import { MAX_TIME, TimeSeries, timeRule } from './series/time-series.ts';
import { pointsOf, type Values } from './series/values.ts';

/** What the charts that can show a `TimeSeries` have. */
export interface LiveChartProps extends WidgetProps {
  /** How much is in view, up to `end`: milliseconds of a `TimeSeries`, or values of an array. */
  window: number | undefined;
  /**
   * Pins the chart to a time, or to an index of an array: nothing later is shown. Without it, a
   * `window` ends at the present on the app's clock.
   */
  end: number | undefined;
}

/** Longer than most sources take between points, so that only a silent one costs extra frames. */
const IDLE_REPAINT = 2500;

/** The properties that charts are given their data in. */
const SOURCES = ['series', 'values', 'items'];

// biome-ignore lint/correctness/noUnusedVariables: merging needs the class's type parameters
export interface LiveChart<P, Events> extends LiveChartProps {}

/** A chart that follows its series while it is mounted, and knows which part of them is in view. */
export abstract class LiveChart<
  P extends LiveChartProps,
  Events extends WidgetEvents = WidgetEvents,
> extends Widget<P, Events> {
  static override readonly properties: object = {
    window: { rule: is.number({ min: 1, max: MAX_TIME }) },
    end: { rule: timeRule },
  } satisfies Properties<LiveChartProps>;

  #subscriptions: Dispose[] = [];
  #stopWaiting: Dispose | undefined;

  constructor(options?: Options<P>) {
    super(options);
    this.on('mount', () => this.#follow(this.sources()));
    this.on('unmount', () => this.#follow([]));
  }

  /** All that the chart plots. */
  protected abstract sources(): readonly Values[];

  protected override changed(name: string): void {
    if (this.app && SOURCES.includes(name)) this.#follow(this.sources());
  }

  /** Whether the values have times. Otherwise they have indices. */
  protected get timed(): boolean {
    return this.sources()[0] instanceof TimeSeries;
  }

  /** What is in view. With `'slices'`, each value of an array has a width, and is not a point. */
  protected period(as: 'points' | 'slices' = 'points'): Period {
    const { window, timed } = this;
    let oldest = Infinity;
    let newest = -Infinity;

    for (const points of this.sources().map(pointsOf)) {
      if (points.length === 0) continue;
      oldest = Math.min(oldest, points.time(0));
      newest = Math.max(newest, points.time(points.length - 1));
    }

    // A source whose clock is ahead of ours must still have its latest points shown.
    if (timed && window !== undefined) newest = Math.max(newest, this.app?.clock.now() ?? newest);

    const end = this.end ?? (Number.isFinite(newest) ? newest : 0);
    const lead = !timed && as === 'slices' ? 1 : 0;
    if (window === undefined) return { start: Math.min(oldest, end) - lead, end, sliding: false };
    return { start: end - (timed ? window : window - 1) - lead, end, sliding: true };
  }

  /** The value of a series at the chart's end, or NaN. */
  protected current(points: Points, { start, end }: Period = this.period()): number {
    const time = points.time(points.countUpTo(end) - 1);
    return time >= start ? points.valueAt(end) : Number.NaN;
  }

  /** Called by a `draw` that had something to show, so that a window moves on if its source stops. */
  protected keepSliding(): void {
    this.#stopWaiting?.();
    if (!this.timed || this.window === undefined || this.end !== undefined) return;

    const delay = Math.max(IDLE_REPAINT, this.window / 1000);
    this.#stopWaiting = this.app?.after(delay, () => this.invalidate());
  }

  #follow(sources: readonly Values[]): void {
    this.#stopWaiting?.();
    for (const dispose of this.#subscriptions) dispose();

    this.#subscriptions = sources
      .filter((values) => values instanceof TimeSeries)
      .map((series) => series.on('change', () => this.invalidate()));
  }
}
