import { type Description, is, type Properties, type Size, type View } from '@mullion/core';
import { boundProperties } from './axes/scale.ts';
import { formatValue } from './axes/units.ts';
import { CursorChart, type CursorChartProps } from './cursor-chart.ts';
import { LinePlot } from './line-plot.ts';
import { seriesColor, type Threshold, thresholdsRule } from './marks/colors.ts';
import { MARKERS, type Marker } from './marks/dots.ts';
import { drawNoData, type LegendEntry, layOutLegend, oneLine } from './marks/labels.ts';
import { drawBottomAxis } from './marks/plot-frame.ts';
import { JOINS, type LineKind } from './marks/trace.ts';
import type { Period } from './series/downsample.ts';

import { pointsOf, type Series, seriesRule, type Values, valuesRule } from './series/values.ts';

/** A series of a `LineChart`. */
export interface LineSeries extends Series {
  /** @defaultValue the chart's */
  kind?: LineKind | null | undefined;
}

export interface LineChartProps extends CursorChartProps {
  /**
   * All arrays, or all `TimeSeries`.
   * @defaultValue `[]`
   */
  series: readonly LineSeries[];
  /** @defaultValue `'line'` */
  kind: LineKind;
  /** The foot of the axis. Left out, it follows the values in view. */
  min: number | undefined;
  /** The top of the axis. Left out, it follows the values in view. */
  max: number | undefined;
  /**
   * On a log scale, values of 0 and less are gaps.
   * @defaultValue `'linear'`
   */
  scale: 'linear' | 'log';
  /**
   * Each is a line across the plot.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
  /**
   * `'auto'` shows one where there is room and a series has a label.
   * @defaultValue `'auto'`
   */
  legend: 'auto' | 'none';
  /**
   * `'x'` is the time axis and `'y'` the values'. Each is left out where there is no room for it.
   * @defaultValue `'both'`
   */
  axes: 'both' | 'x' | 'y' | 'none';
  /**
   * A terminal that lacks it gets the next best.
   * @defaultValue `'braille'`
   */
  marker: Marker;
}

const kindRule = is.oneOf(...Object.keys(JOINS));

export interface LineChart extends LineChartProps {}

/**
 * Plots series against time, or against their indices. However many points share a column, the
 * highest and the lowest are drawn.
 *
 * @example new LineChart({ series: [{ label: 'load', values: [1, 4, 2] }] });
 */
export class LineChart extends CursorChart<LineChartProps> {
  static override readonly properties: Properties<LineChartProps, CursorChartProps> = {
    series: {
      rule: seriesRule({ values: valuesRule, color: is.color, kind: kindRule }),
      default: [],
    },
    kind: { rule: kindRule, default: 'line' },
    ...boundProperties,
    scale: { rule: is.oneOf('linear', 'log'), default: 'linear' },
    thresholds: { rule: thresholdsRule, default: [] },
    legend: { rule: is.oneOf('auto', 'none'), default: 'auto' },
    axes: { rule: is.oneOf('both', 'x', 'y', 'none'), default: 'both' },
    marker: { rule: is.oneOf(...MARKERS), default: 'braille' },
  };

  override measure(room: Size): Size {
    return { width: Math.min(room.width, 60), height: Math.min(room.height, 12) };
  }

  override draw(view: View): void {
    const { width, height } = view;
    const period = this.period();
    const cursor = this.cursorIn(period);
    // Without colour, a number at the end of each line says which it is.
    const numbered = view.display.colors === 0 && this.series.length > 1;

    const wantsLegend = this.legend === 'auto' && this.series.some(({ label }) => label);
    const legendRoom = wantsLegend ? Math.floor(height / 4) : 0;
    const legend = layOutLegend(this.#entries(period, undefined, numbered), width, legendRoom);
    const room = height - legend.length;
    const axisRows =
      this.axes === 'both' || this.axes === 'x' ? Number(room >= 4) + Number(room >= 8) : 0;

    const body = view.scope({ y: legend.length });
    const plot = LinePlot.of(this, period, body.scope({ height: room - axisRows }));
    this.timeline = plot;
    if (!plot) {
      drawNoData(view);
      return;
    }

    plot.draw(cursor, numbered);
    if (axisRows > 0) {
      const ticks = this.ticks(plot).map(({ value, label }) => ({ x: plot.cellOf(value), label }));
      drawBottomAxis(body, plot.plot, cursor === undefined ? ticks : [], axisRows === 2);
    }

    // A readout may need more lines than the legend has. It covers the plot, which stays in place.
    const lines =
      cursor === undefined
        ? legend
        : layOutLegend(this.#entries(period, cursor, numbered), width, Math.ceil(height / 3));
    for (const [y, line] of lines.entries()) view.at(0, y).write(line);

    if (cursor !== undefined && height > 1) {
      const x = plot.plot.x + plot.cellOf(cursor);
      this.drawCursorLabel(view.scope({ y: height - 1 }), x, this.cursorLabel(cursor, period));
    }
    this.keepSliding();
  }

  override describe(): Description {
    return { ...super.describe(), role: 'chart', value: this.describeSeries(this.series) };
  }

  protected override sources(): Values[] {
    return this.series.map(({ values }) => values);
  }

  #entries(period: Period, cursor: number | undefined, numbered: boolean): LegendEntry[] {
    return this.series.map((series, index) => {
      const points = pointsOf(series.values);
      return {
        swatch: numbered ? `${index + 1}:` : '■',
        color: seriesColor(series, index),
        label: oneLine(series.label),
        value: oneLine(
          cursor === undefined
            ? formatValue(this.current(points, period), this.unit)
            : this.readout(points.valueAt(cursor)),
        ),
      };
    });
  }
}
