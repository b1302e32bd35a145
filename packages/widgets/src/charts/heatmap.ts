import {
  type Description,
  is,
  type Properties,
  type Rect,
  type Size,
  type Span,
  textWidth,
  type View,
} from '@mullion/core';
import { nameCutter } from '../names.ts';
import { isFigure } from '../quantity.ts';
import { boundProperties, linearScale, rangeOf } from './axes/scale.ts';
import { endLabels } from './axes/value-axis.ts';
import { CursorChart, type CursorChartProps, type Timeline } from './cursor-chart.ts';
import { type Band, bandsOf, mergePeaks } from './heat/bands.ts';
import { drawAnnotationMarks } from './marks/annotations.ts';
import { type Gradient, gradientRule } from './marks/colors.ts';
import { drawNoData, oneLine, thinOut } from './marks/labels.ts';
import { drawBottomAxis } from './marks/plot-frame.ts';
import { drawRowReadout, labelGutter } from './marks/row-frame.ts';
import { type Shader, shader } from './marks/shades.ts';
import { Slices, toPeaks } from './series/downsample.ts';
import type { Extent } from './series/points.ts';
import { extentIn } from './series/summary.ts';
import { type Series, seriesRule, type Values, valuesRule } from './series/values.ts';
import { mappingFor } from './value-format.ts';

export interface HeatmapProps extends CursorChartProps {
  /**
   * One for each row, from the top: all arrays, or all `TimeSeries`.
   * @defaultValue `[]`
   */
  series: readonly Omit<Series, 'color' | 'colorKey'>[];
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
   * How series that must share a row are merged. `'sum'` is for the buckets of a histogram.
   * @defaultValue `'peak'`
   */
  merge: 'peak' | 'sum';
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
    merge: { rule: is.oneOf('peak', 'sum'), default: 'peak' },
    legend: { rule: is.oneOf('auto', 'none'), default: 'auto', affects: 'layout' },
  };

  override measure(room: Size): Size {
    const trimmings = 1 + Number(this.legend === 'auto') + Number(this.annotations.length > 0);
    const height = Math.max(1, this.series.length) + trimmings;
    return { width: Math.min(room.width, 60), height: Math.min(room.height, height) };
  }

  override draw(view: View): void {
    const { width, height } = view;
    const period = this.period('slices');
    const cursor = this.cursorIn(period);
    const spare = height - Math.min(this.series.length, 4);
    const axisRows = spare > 0 ? 1 : 0;
    const top = this.legend === 'auto' && spare > 1 ? 1 : 0;
    const markRows = this.annotations.length > 0 && spare > top + 1 ? 1 : 0;
    const room = height - top - markRows - axisRows;
    const { bands, empty } = bandsOf(this.series, this.merge, this.period(), room, top > 0);

    const x = labelGutter(
      bands.map(({ label }) => label),
      width,
    );
    const slices = new Slices(period, this.#plotWidth(width - x, period.end - period.start));
    const rows = bands.map(({ members }) =>
      mergePeaks(members.map((each) => toPeaks(each, slices))),
    );
    const data = extentIn(
      bands.flatMap(({ members }) => members),
      this.period(),
    );

    this.timeline = undefined;
    if (data.low > data.high || slices.count === 0) {
      drawNoData(view);
      return;
    }

    const range = rangeOf(data, this);
    const scale = linearScale(range);
    const shade = shader(this.color, view);
    const plot = { x, y: top, width: slices.count, height: plotHeight(room, bands.length) };
    const timeline = this.sliced(plot, slices, true);
    const cut = nameCutter(() => bands.map(({ label }) => label));
    const textAlign = bands.every(({ label }) => isFigure(label)) ? 'right' : 'left';

    for (const [index, { label }] of bands.entries()) {
      const { y, thickness } = rowsOfBand(plot, bands.length, index);
      view
        .at(0, y + ((thickness - 1) >> 1))
        .size(Math.max(0, x - 1), 1)
        .color('muted')
        .write(cut(label, x - 1), { textAlign });

      for (const [column, value] of rows[index]!.entries()) {
        if (Number.isNaN(value)) continue;
        const { text, fg } = shade(scale(value));
        view
          .at(x + column, y)
          .size(1, thickness)
          .color(mappingFor(value, this)?.color ?? fg)
          .fill(text);
      }
    }

    if (top > 0) {
      const note = empty > 0 ? emptyNote(empty, width >> 1) : '';
      const key = this.#key(range, shade, width - (note ? note.length + 1 : 0));
      view.at(0, 0).color('muted').write(note);
      view
        .at(Math.max(note.length && note.length + 1, x + plot.width - textWidth(key)), 0)
        .write(key);
    }
    drawAnnotationMarks(view, plot, this.annotationsIn(timeline), markRows > 0);
    if (axisRows > 0 && cursor === undefined)
      drawBottomAxis(view.scope({ y: markRows }), plot, this.#columnLabels(timeline), false);
    if (cursor !== undefined) this.#drawReadout(view, timeline, bands, cursor, markRows);
    this.keepSliding();
  }

  override describe(): Description {
    return this.describeSeries(this.series);
  }

  protected override sources(): Values[] {
    return this.series.map(({ values }) => values);
  }

  /** The values of an array all get the same number of cells. */
  #plotWidth(room: number, length: number): number {
    return this.timed || length > room || length < 1 ? room : Math.floor(room - (room % length));
  }

  #columnLabels(timeline: Timeline): { x: number; label: string }[] {
    const { plot, period } = timeline;
    const pitch = plot.width / (period.end - period.start);
    const named = this.labels.map((label, value) => ({ value, label: oneLine(label) }));
    return this.sliceTicks(
      timeline,
      this.timed || named.length === 0 ? undefined : thinOut(named, pitch),
    );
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
    timeline: Timeline,
    bands: readonly Band[],
    cursor: number,
    markRows: number,
  ): void {
    const { plot, period, cellOf } = timeline;
    const firstCell = this.timed ? cellOf(cursor) : cellOf(cursor - 0.999);
    const rows = bands.map(({ members }, index) => {
      const [value] = mergePeaks(members.map((each) => [each.valueAt(cursor)]));
      const { y, thickness } = rowsOfBand(plot, bands.length, index);
      return { y: y + ((thickness - 1) >> 1), value: this.readout(value!, this) };
    });
    drawRowReadout(view, plot, [firstCell, cellOf(cursor)], rows);

    const name = this.timed ? undefined : this.labels[cursor];
    const label = name === undefined ? this.cursorLabel(cursor, period) : oneLine(name);
    this.drawCursorLabel(view, plot.y + plot.height + markRows, timeline, cursor, label);
  }
}

/** Bands are equally thick, unless they are two rows or more and would leave a quarter of the room. */
function plotHeight(room: number, count: number): number {
  const thickness = Math.max(1, Math.floor(room / count));
  return thickness > 1 && thickness * count < 0.75 * room ? room : thickness * count;
}

function rowsOfBand(plot: Rect, count: number, index: number): { y: number; thickness: number } {
  const edge = (band: number): number => Math.round((band * plot.height) / count);
  return { y: plot.y + edge(index), thickness: edge(index + 1) - edge(index) };
}

function emptyNote(count: number, width: number): string {
  return [`+${count} empty`, `+${count}`].find(({ length }) => length <= width) ?? '…';
}
