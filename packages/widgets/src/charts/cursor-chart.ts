import type {
  Description,
  MouseEvent,
  Options,
  Properties,
  Rect,
  View,
  WidgetEvents,
} from '@mullion/core';
import { indexTicks, timeLabel, timeTicks } from './axes/time-axis.ts';
import { type TimeZone, timeZoneRule } from './axes/time-zone.ts';
import { formatValue, type Unit, unitRule, wholeOf } from './axes/units.ts';
import type { Tick } from './axes/value-axis.ts';
import { LiveChart, type LiveChartProps } from './live-chart.ts';
import {
  type Annotation,
  annotationsRule,
  drawAnnotationText,
  type Marked,
  placeAnnotations,
} from './marks/annotations.ts';
import { drawReadoutLabel } from './marks/plot-frame.ts';
import type { Period, Slices } from './series/downsample.ts';
import { nudge, PairedPoints, type Points, present } from './series/points.ts';
import { neighbour, standout } from './series/seek.ts';
import { sayEach, saySeries, sayValue } from './series/sentence.ts';
import { summarize } from './series/summary.ts';
import { timeRule } from './series/time-series.ts';
import { pointsOf, type Series, type Values } from './series/values.ts';
import {
  type FormatProps,
  formatOf,
  formatProperties,
  type Shown,
  show,
  type ValueFormat,
} from './value-format.ts';

/** What the charts with a time axis and a crosshair have. */
export interface CursorChartProps extends LiveChartProps, FormatProps {
  /** @defaultValue `'number'` */
  unit: Unit;
  /**
   * That of the axis and the crosshair: `'local'`, `'utc'`, or a name such as `'Europe/Oslo'`.
   * @defaultValue `'local'`
   */
  timeZone: TimeZone;
  /**
   * Events and stretches of time to mark. The crosshair shows the text of those that it is on.
   * @defaultValue `[]`
   */
  annotations: readonly Annotation[];
  /** The time, or the index, that the crosshair is at. The mouse and the keys set it. */
  cursor: number | undefined;
}

export interface CursorChartEvents extends WidgetEvents {
  /** The crosshair has moved, come or gone. */
  cursorChange: { readonly cursor: number | undefined };
}

/** Where the last frame put the plot, and which times it gave to which cells. */
export interface Timeline {
  readonly plot: Rect;
  readonly period: Period;
  /** Whether a point also covers the cells since the one before it. */
  readonly sliced?: boolean;
  /** The column of the plot that a time falls in. */
  cellOf(time: number): number;
  /** The latest time that falls in a column. */
  endOf(cell: number): number;
}

/** The significant digits of a value that is read off. */
const READOUT_DIGITS = 7;

// biome-ignore lint/correctness/noUnusedVariables: merging needs the class's type parameters
export interface CursorChart<P> extends CursorChartProps {}

/** A chart over time, with a crosshair that the mouse and the keys move from point to point. */
export abstract class CursorChart<P extends CursorChartProps> extends LiveChart<
  P,
  CursorChartEvents
> {
  static override readonly properties: object = {
    unit: { rule: unitRule, default: 'number' },
    ...formatProperties,
    timeZone: { rule: timeZoneRule, default: 'local' },
    annotations: { rule: annotationsRule, default: [], affects: 'layout' },
    cursor: { rule: timeRule },
  } satisfies Properties<CursorChartProps, LiveChartProps>;
  static override readonly eventTypes: readonly string[] = ['cursorChange'];

  /** `draw` sets it, and leaves it undefined when there is no plot. */
  protected timeline: Timeline | undefined;

  constructor(options?: Options<P>) {
    super(options);

    this.bind(['left', 'right'], ({ key }) => this.#move(key === 'left' ? -1 : 1, 'cell'), {
      description: 'inspect',
      priority: -1,
    });
    this.bind('shift+left', () => this.#move(-1, 'point'));
    this.bind('shift+right', () => this.#move(1, 'point'));
    this.bind('home', () => this.#jump(1));
    this.bind('end', () => this.#jump(-1));
    this.bind('escape', () => this.#hide());

    this.on('mouse', (event) => this.#point(event));
    this.on('mouseLeave', () => this.#hide());
    this.on('blur', () => this.#hide());
  }

  override takesFocus(): boolean {
    return true;
  }

  protected override changed(name: string): void {
    super.changed(name);
    if (name === 'cursor') this.emit('cursorChange', { cursor: this.cursor });
  }

  /** The cursor, unless it is out of view. */
  protected cursorIn({ start, end }: Period): number | undefined {
    const { cursor } = this;
    return cursor !== undefined && cursor >= start && cursor <= end ? cursor : undefined;
  }

  /** A value under the crosshair, which is written more exactly than others are. */
  protected readout(value: number, format: ValueFormat): Shown {
    if (Number.isNaN(value)) return show(null, format);

    const shown = show(value, format, READOUT_DIGITS);
    const short = Number(value.toPrecision(READOUT_DIGITS));
    const keepsAll = Number.isInteger(value) || short === wholeOf(format.unit);
    // Rounded first, a figure drops the zeros at its end. It must still match what the value does.
    const isPlain = shown.text === show(value, { ...format, mappings: [] }, READOUT_DIGITS).text;
    if (keepsAll || !isPlain || format.decimals != null) return shown;

    return { ...shown, text: show(short, { ...format, mappings: [] }, READOUT_DIGITS).text };
  }

  /** The series that the crosshair stops at. */
  protected inspected(): readonly Values[] {
    return this.sources();
  }

  /** Sets the timeline of a plot whose cells are slices of time. */
  protected sliced(plot: Rect, slices: Slices, sliced: boolean): Timeline {
    this.timeline = {
      plot,
      period: slices.period,
      sliced,
      cellOf: (time) => slices.of(time),
      endOf: (cell) => slices.endOf(cell),
    };
    return this.timeline;
  }

  /** The cells of some ticks in such a plot. That of an index is the middle of its slice. */
  protected sliceTicks(
    timeline: Timeline,
    ticks: readonly Tick[] = this.ticks(timeline),
  ): { x: number; label: string }[] {
    const { period, cellOf } = timeline;
    return ticks
      .filter(({ value }) => value > period.start && value <= period.end)
      .map(({ value, label }) => ({ x: cellOf(this.timed ? value : value - 0.5), label }));
  }

  /** The chart, with what is in view of each series and what is under the crosshair. */
  protected describeSeries(series: readonly (Series & ValueFormat)[]): Description {
    const period = this.period();
    const cursor = this.cursorIn(period);

    const value = series.map(({ label, values }) => {
      const points = pointsOf(values);
      return {
        label: label ?? null,
        ...summarize(points, period, this.current(points, period)),
        ...(cursor !== undefined && { atCursor: present(points.valueAt(cursor)) ?? null }),
      };
    });

    const said = sayEach(series, (each) => {
      const points = pointsOf(each.values);
      const format = formatOf(each, this);
      if (cursor === undefined) return this.say(points, period, format);
      return sayValue(present(points.valueAt(cursor)), format);
    });
    const at = cursor === undefined ? '' : `at ${this.cursorLabel(cursor, period)}, `;
    return {
      ...super.describe(),
      role: 'chart',
      value,
      valueText: at + said + this.#sayAnnotations(period, cursor),
    };
  }

  /** One series in words. */
  protected say(points: Points, period: Period, format: ValueFormat): string {
    return saySeries(points, period, this.current(points, period), format);
  }

  protected ticks({ period, plot }: Timeline): Tick[] {
    return this.timed
      ? timeTicks(period, plot.width, this.timeZone)
      : indexTicks(period, plot.width);
  }

  protected cursorLabel(cursor: number, period: Period): string {
    return this.timed ? timeLabel(cursor, period, this.timeZone) : formatValue(cursor, 'number');
  }

  protected annotationsIn(timeline: Timeline): Marked[] {
    return placeAnnotations(this.annotations, timeline.period, (time) => timeline.cellOf(time));
  }

  /** Writes where the crosshair is on a row of a view, and the text of the annotations there. */
  protected drawCursorLabel(
    view: View,
    y: number,
    timeline: Timeline,
    cursor: number,
    label: string,
  ): void {
    const cell = timeline.cellOf(cursor);
    const taken = drawReadoutLabel(view.scope({ y }), timeline.plot.x + cell, label);
    const marks = this.annotationsIn(timeline).filter(
      ({ first, last }) => first <= cell && cell <= last,
    );
    drawAnnotationText(view, Math.min(y, view.height - 1), taken, marks);
  }

  /** Those under the crosshair, or else all that are in view. */
  #sayAnnotations(period: Period, cursor: number | undefined): string {
    const within = cursor === undefined ? period : { ...period, start: cursor, end: cursor };
    const marks = placeAnnotations(this.annotations, within, () => 0);
    return marks.length > 0 ? `; marked: ${sayEach(marks, ({ text }) => text || 'event')}` : '';
  }

  /** The times of the annotations, at which the crosshair stops though no series has a point there. */
  #annotated(): Points {
    const times = Float64Array.from(this.annotations, ({ time }) => time).sort();
    return new PairedPoints(times, times, 0);
  }

  #hide(): boolean {
    if (this.cursor === undefined) return false;

    this.cursor = undefined;
    return true;
  }

  #next(time: number, direction: 1 | -1): number | undefined {
    return neighbour(
      [...this.inspected().map(pointsOf), this.#annotated()],
      this.period(),
      time,
      direction,
    );
  }

  /** Goes to the first point that is met from one edge. */
  #jump(direction: 1 | -1): boolean {
    if (!this.timeline) return false;

    const { start, end } = this.period();
    this.cursor = this.#next(direction > 0 ? nudge(start, -1) : nudge(end, 1), direction);
    return true;
  }

  #move(direction: 1 | -1, by: 'cell' | 'point'): boolean {
    const { timeline } = this;
    const cursor = timeline && this.cursorIn(timeline.period);
    if (!timeline || cursor === undefined) return this.#jump(-1);

    if (by === 'point') {
      this.cursor = this.#next(cursor, direction) ?? cursor;
      return true;
    }

    let found: number | undefined;
    const inPlot = (cell: number): boolean => cell >= 0 && cell < timeline.plot.width;
    for (let cell = timeline.cellOf(cursor) + direction; inPlot(cell); cell += direction) {
      found = this.#standoutIn(timeline, cell);
      if (found !== undefined && found !== cursor) break;
    }
    this.cursor = found ?? cursor;
    return true;
  }

  #point({ action, localX }: MouseEvent): void {
    const { timeline } = this;
    if (!timeline || action === 'wheel') return;

    const { x, width } = timeline.plot;
    const cell = localX - x;
    let found: number | undefined;

    for (let distance = 0; found === undefined && cell >= 0 && distance < width; distance++) {
      found = this.#standoutIn(timeline, cell + distance);
      if (!timeline.sliced) found ??= this.#standoutIn(timeline, cell - distance);
    }
    this.cursor = found;
  }

  #standoutIn(timeline: Timeline, cell: number): number | undefined {
    if (cell < 0 || cell >= timeline.plot.width) return undefined;

    const [from, to] = [timeline.endOf(cell - 1), timeline.endOf(cell)];
    const time =
      standout(this.inspected().map(pointsOf), from, to) ??
      this.annotations.find(({ time }) => time > from && time <= to)?.time;
    return time !== undefined && time >= timeline.period.start ? time : undefined;
  }
}
