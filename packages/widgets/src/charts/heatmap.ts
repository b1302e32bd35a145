import {
  type Description,
  is,
  type Properties,
  type Size,
  type Span,
  textWidth,
  truncate,
  type View,
} from '@mullion/core';
import { boundProperties, linearScale, rangeOf } from './axes/scale.ts';
import { endLabels } from './axes/value-axis.ts';
import { CursorChart, type CursorChartProps, type Timeline } from './cursor-chart.ts';
import { type Gradient, gradientRule } from './marks/colors.ts';
import { drawNoData, oneLine, thinOut, widest } from './marks/labels.ts';
import { drawBottomAxis } from './marks/plot-frame.ts';
import { type Shader, shader } from './marks/shades.ts';
import { Slices, toPeaks } from './series/downsample.ts';
import type { Extent } from './series/points.ts';
import { extentIn } from './series/summary.ts';
import { pointsOf, type Series, seriesRule, type Values, valuesRule } from './series/values.ts';

export interface HeatmapProps extends CursorChartProps {
  /**
   * One for each row, from the top: all arrays, or all `TimeSeries`.
   * @defaultValue `[]`
   */
  series: readonly Omit<Series, 'color'>[];
  /**
   * The name of each column, where the values are arrays.
   * @defaultValue `[]`
   */
  labels: readonly string[];
  /** The value that is faintest. Left out, it is the lowest in view. */
  min: number | undefined;
  /** The value that is strongest. Left out, it is the highest in view. */
  max: number | undefined;
  /**
   * A single colour fades into the background.
   * @defaultValue `'accent'`
   */
  color: Gradient;
  /**
   * `'auto'` shows the scale of colours where there is room.
   * @defaultValue `'auto'`
   */
  legend: 'auto' | 'none';
}

const KEY_STEPS = 8;

export interface Heatmap extends HeatmapProps {}

/**
 * A row of shaded cells for each series. Values that must share a cell show as the peak.
 *
 * @example new Heatmap({ series: [{ label: 'Mon', values: [1, 4, 2] }] });
 */
export class Heatmap extends CursorChart<HeatmapProps> {
  static override readonly properties: Properties<HeatmapProps, CursorChartProps> = {
    series: { rule: seriesRule({ values: valuesRule }), default: [], affects: 'layout' },
    labels: { rule: is.array(is.string), default: [] },
    ...boundProperties,
    color: { rule: gradientRule, default: 'accent' },
    legend: { rule: is.oneOf('auto', 'none'), default: 'auto', affects: 'layout' },
  };

  override measure(room: Size): Size {
    const height = Math.max(1, this.series.length) + 1 + (this.legend === 'auto' ? 1 : 0);
    return { width: Math.min(room.width, 60), height: Math.min(room.height, height) };
  }

  override draw(view: View): void {
    const { width, height } = view;
    const period = this.period('slices');
    const cursor = this.cursorIn(period);
    const spare = height - Math.min(this.series.length, 4);
    const axisRows = spare > 0 ? 1 : 0;
    const top = this.legend === 'auto' && spare > 1 ? 1 : 0;
    const bands = this.#bands(height - top - axisRows);

    const labelWidth = Math.min(widest(bands.map(({ label }) => label)), Math.floor(width / 3));
    const x = labelWidth > 0 ? labelWidth + 1 : 0;
    const slices = new Slices(period, this.#plotWidth(width - x, period.end - period.start));
    const rows = bands.map(({ members }) =>
      mergeRows(members.map((each) => toPeaks(pointsOf(each), slices))),
    );
    const data = extentIn(this.sources().map(pointsOf), this.period());

    this.timeline = undefined;
    if (data.low > data.high || slices.count === 0) {
      drawNoData(view);
      return;
    }

    const range = rangeOf(data, this);
    const scale = linearScale(range);
    const shade = shader(this.color, view);
    const thickness = Math.floor((height - top - axisRows) / bands.length);
    const plot = { x, y: top, width: slices.count, height: thickness * bands.length };
    const timeline: Timeline = {
      plot,
      period,
      sliced: true,
      cellOf: (time) => slices.of(time),
      endOf: (cell) => slices.endOf(cell),
    };
    this.timeline = timeline;

    for (const [index, { label }] of bands.entries()) {
      const y = top + index * thickness;
      view
        .at(0, y + ((thickness - 1) >> 1))
        .color('muted')
        .write(truncate(label, labelWidth));

      for (const [column, value] of rows[index]!.entries()) {
        if (Number.isNaN(value)) continue;
        const { text, fg } = shade(scale(value));
        view
          .at(x + column, y)
          .size(1, thickness)
          .color(fg)
          .fill(text);
      }
    }

    if (top > 0) {
      const key = this.#key(range, shade, width);
      view.at(Math.max(0, x + plot.width - textWidth(key)), 0).write(key);
    }
    if (axisRows > 0 && cursor === undefined)
      drawBottomAxis(view, plot, this.#columnLabels(timeline), false);
    if (cursor !== undefined) this.#drawReadout(view, timeline, bands, cursor);
    this.keepSliding();
  }

  override describe(): Description {
    return { ...super.describe(), role: 'chart', value: this.describeSeries(this.series) };
  }

  protected override sources(): Values[] {
    return this.series.map(({ values }) => values);
  }

  /** The series that each row shows: one, or where there are too few rows, several. */
  #bands(rows: number): Band[] {
    const { series } = this;
    const size = Math.ceil(series.length / Math.max(1, rows));

    return Array.from({ length: size && Math.ceil(series.length / size) }, (_, index) => {
      const members = series.slice(index * size, (index + 1) * size);
      const more = members.length > 1 && members[0]!.label ? `+${members.length - 1}` : '';
      return {
        label: oneLine(members[0]!.label) + more,
        members: members.map(({ values }) => values),
      };
    });
  }

  /** The values of an array all get the same number of cells. */
  #plotWidth(room: number, length: number): number {
    return this.timed || length > room || length < 1 ? room : Math.floor(room - (room % length));
  }

  #columnLabels(timeline: Timeline): { x: number; label: string }[] {
    const { plot, period, cellOf } = timeline;
    const pitch = plot.width / (period.end - period.start);
    const named = this.labels.map((label, value) => ({ value, label: oneLine(label) }));

    return (this.timed || named.length === 0 ? this.ticks(timeline) : thinOut(named, pitch))
      .filter(({ value }) => value > period.start && value <= period.end)
      .map(({ value, label }) => ({ x: cellOf(this.timed ? value : value - 0.5), label }));
  }

  #key(range: Extent, shade: Shader, width: number): Span[] {
    const [first, last] = endLabels(range, this.unit);
    // Full blocks would run into the row beneath.
    const solid = shade(0).text === '█';
    const key: Span[] = [
      { text: `${first} `, fg: 'muted' },
      ...Array.from({ length: KEY_STEPS }, (_, step) => {
        const { text, fg } = shade(step / (KEY_STEPS - 1));
        return { text: solid ? '■' : text, fg };
      }),
      { text: ` ${last}`, fg: 'muted' },
    ];
    return textWidth(key) <= width ? key : [];
  }

  /** Writes each row's value beside the crosshair, on whichever side has room. */
  #drawReadout(
    view: View,
    { plot, period, cellOf }: Timeline,
    bands: readonly Band[],
    cursor: number,
  ): void {
    const x = plot.x + cellOf(cursor);
    const firstCell = this.timed ? cellOf(cursor) : cellOf(cursor - 0.999);
    const thickness = plot.height / bands.length;
    const figures = bands.map(({ members }) => {
      const [value] = mergeRows(members.map((each) => [pointsOf(each).valueAt(cursor)]));
      return ` ${oneLine(this.readout(value!))} `;
    });
    const width = widest(figures);
    const left = x + 1 + width <= view.width ? x + 1 : Math.max(0, plot.x + firstCell - width);

    view.at(left, plot.y).size(width, plot.height).fill();
    for (const [index, figure] of figures.entries()) {
      const y = plot.y + index * thickness + ((thickness - 1) >> 1);
      view.at(left, y).size(width, 1).style({ bold: true }).write(figure, { textAlign: 'right' });
    }

    const name = this.timed ? undefined : this.labels[cursor];
    const label = name === undefined ? this.cursorLabel(cursor, period) : oneLine(name);
    this.drawCursorLabel(view.scope({ y: plot.y + plot.height }), x, label);
  }
}

interface Band {
  readonly label: string;
  readonly members: readonly Values[];
}

/** The greatest value in each column, or NaN where there is none. */
function mergeRows(rows: readonly number[][]): number[] {
  return rows.reduce((merged, row) =>
    merged.map((value, column) =>
      Number.isNaN(value) || row[column]! > value ? row[column]! : value,
    ),
  );
}
