import {
  type Color,
  type Description,
  is,
  type Properties,
  type Size,
  textWidth,
  type View,
} from '@mullion/core';
import { nameCutter } from '../names.ts';
import { CursorChart, type CursorChartProps, type Timeline } from './cursor-chart.ts';
import { drawAnnotationMarks } from './marks/annotations.ts';
import { type Threshold, thresholdsRule } from './marks/colors.ts';
import { drawNoData, more, oneLine } from './marks/labels.ts';
import { entriesOf, layOutLegend } from './marks/legend.ts';
import { colorsOf } from './marks/palette.ts';
import { drawBottomAxis } from './marks/plot-frame.ts';
import { drawRowReadout, labelGutter } from './marks/row-frame.ts';
import { type Period, Slices } from './series/downsample.ts';
import type { Points } from './series/points.ts';
import { pointsOf, seriesRule, type Values, valuesRule } from './series/values.ts';
import { type Run, type State, States, toCells } from './states/runs.ts';
import { formatFields, formatOf, show, type ValueFormat } from './value-format.ts';

export interface StateTimelineProps extends CursorChartProps {
  /**
   * One for each row, from the top: all arrays, or all `TimeSeries`. What a row's format leaves out
   * is the widget's.
   * @defaultValue `[]`
   */
  series: readonly ({ label: string; values: Values } & ValueFormat)[];
  /**
   * `'bands'` are unbroken and have their state written on them. `'cells'` are a row of marks.
   * @defaultValue `'bands'`
   */
  look: 'bands' | 'cells';
  /**
   * Values between the same two are one state.
   * @defaultValue `[]`
   */
  thresholds: readonly Threshold[];
}

/** What tells states apart where there is no colour. Letters follow. */
const TEXTURES = { unicode: '█░▒▓', basic: '█░▒▓', ascii: '#.=+' };
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const THICKEST = 3;

/** How a state is drawn. */
interface Paint {
  readonly color: Color;
  readonly texture: string | undefined;
}

export interface StateTimeline extends StateTimelineProps {}

/**
 * A row for each series, which shows the states that it has been in. A state that was too short for
 * a cell still gets one.
 *
 * @example
 * new StateTimeline({
 *   series: [{ label: 'api', values: [1, 1, 0, 1] }],
 *   mappings: [{ value: 0, text: 'down', color: 'danger' }, { value: 1, text: 'up' }],
 * });
 */
export class StateTimeline extends CursorChart<StateTimelineProps> {
  static override readonly properties: Properties<StateTimelineProps, CursorChartProps> = {
    series: {
      rule: seriesRule({ values: valuesRule, ...formatFields }),
      default: [],
      affects: 'layout',
    },
    look: { rule: is.oneOf('bands', 'cells'), default: 'bands' },
    thresholds: { rule: thresholdsRule, default: [] },
  };

  override measure(room: Size): Size {
    const height = Math.max(1, this.series.length) + 2 + Number(this.annotations.length > 0);
    return { width: Math.min(room.width, 60), height: Math.min(room.height, height) };
  }

  override draw(view: View): void {
    const { width, height } = view;
    const period = this.period('slices');
    const cursor = this.cursorIn(period);
    const count = this.series.length;

    // The top row has the key, and the count of the series that are left out.
    const top = height > 1 && height !== count ? 1 : 0;
    const axisRows = height - top > Math.min(count, 4) ? 1 : 0;
    const markRows = this.annotations.length > 0 && height - top - axisRows > count ? 1 : 0;
    const room = height - top - markRows - axisRows;
    const series = this.series.slice(0, room);
    const omitted = count > series.length ? more(count - series.length, width >> 1) : '';

    const states = new States();
    const runs = series.map((each) =>
      states.runsOf(pointsOf(each.values), formatOf(each, this), period, this.timed ? 0 : 1),
    );
    const labels = series.map(({ label }) => oneLine(label));
    const cut = nameCutter(() => this.series.map(({ label }) => oneLine(label)));
    const x = labelGutter(labels, width);
    const plotWidth = width - x - (top === 0 && omitted ? omitted.length + 1 : 0);

    this.timeline = undefined;
    if (plotWidth < 1 || (!omitted && runs.every(({ length }) => length === 0))) {
      drawNoData(view);
      return;
    }

    const pitch = Math.min(THICKEST + 1, Math.floor((room + 1) / series.length));
    const thickness = Math.max(1, pitch - 1);
    const plot = { x, y: top, width: plotWidth, height: pitch * (series.length - 1) + thickness };
    const slices = new Slices(period, plot.width);
    const timeline = this.sliced(plot, slices, !this.timed);
    const paints = paintsOf(states.all(), view);
    const middleOf = (row: number): number => top + row * pitch + ((thickness - 1) >> 1);

    for (const [row, each] of series.entries()) {
      const strip = view.scope({ ...plot, y: top + row * pitch, height: thickness });
      const cells = toCells(runs[row]!, plot.width, (time) => slices.placeOf(time));
      view
        .at(0, middleOf(row))
        .color('muted')
        .write(cut(labels[row]!, x - 1));
      this.#drawStrip(strip, cells, paints, formatOf(each, this), pitch === 1 && count > 1);
    }

    if (top > 0) drawKey(view.scope({ width: width - (omitted ? omitted.length + 2 : 0) }), paints);
    view.at(0, 0).color('muted').write(omitted, { textAlign: 'right' });

    drawAnnotationMarks(view, plot, this.annotationsIn(timeline), markRows > 0);
    if (cursor !== undefined) {
      const y = plot.y + plot.height + markRows;
      this.#drawReadout(view, timeline, cursor, series.length, middleOf);
      this.drawCursorLabel(view, y, timeline, cursor, this.cursorLabel(cursor, period));
    } else if (axisRows > 0)
      drawBottomAxis(view.scope({ y: markRows }), plot, this.sliceTicks(timeline), false);
    this.keepSliding();
  }

  override describe(): Description {
    return this.describeSeries(this.series);
  }

  protected override sources(): Values[] {
    return this.series.map(({ values }) => values);
  }

  /** States have no range or trend. */
  protected override say(points: Points, period: Period, format: ValueFormat): string {
    const runs = new States().runsOf(points, format, this.period('slices'), this.timed ? 0 : 1);
    const last = runs.at(-1);
    if (!last) return 'no data';

    const now = last.end < period.end ? `missing, was ${last.state.name}` : last.state.name;
    const changes = runs.filter(({ state }, n) => n > 0 && state !== runs[n - 1]!.state).length;
    return `${now}, ${changes || 'no'} ${changes === 1 ? 'change' : 'changes'}`;
  }

  /** With `touching`, the rows have no gap between them, so their marks leave one. */
  #drawStrip(
    view: View,
    cells: readonly (Run | undefined)[],
    paints: ReadonlyMap<State, Paint>,
    format: ValueFormat,
    touching: boolean,
  ): void {
    const fine = view.display.charset === 'unicode';
    const band = touching && fine ? '▇' : '█';
    const mark = view.height > 1 && fine ? '▊' : '■';

    for (let from = 0, to = 1; from < cells.length; from = to++) {
      const run = cells[from];
      while (to < cells.length && cells[to] === run) to++;
      if (!run) continue;

      const { color, texture } = paints.get(run.state)!;
      const area = view.scope({ x: from, width: to - from, fg: color });
      area.fill(texture ?? (this.look === 'bands' ? band : mark));
      // A readout would cover a part of the text.
      if (this.look === 'cells' || this.cursor !== undefined) continue;

      const text = ` ${run.value === undefined ? run.state.name : show(run.value, format).text} `;
      const inverse = texture === undefined;
      if (textWidth(text) + (inverse ? 0 : 2) <= area.width)
        area
          .at(inverse ? 0 : 1, (view.height - 1) >> 1)
          .style({ inverse })
          .write(text);
    }
  }

  #drawReadout(
    view: View,
    { plot, cellOf }: Timeline,
    cursor: number,
    count: number,
    middleOf: (row: number) => number,
  ): void {
    const cell = cellOf(cursor);
    const rows = this.series.slice(0, count).map((series, row) => ({
      y: middleOf(row),
      value: this.readout(pointsOf(series.values).valueAt(cursor), formatOf(series, this)),
    }));

    drawRowReadout(view, plot, [this.timed ? cell : cellOf(cursor - 0.999), cell], rows);
  }
}

/** States that have no colour of their own take those of series in turn. */
function paintsOf(states: readonly State[], view: View): Map<State, Paint> {
  const { colors, charset } = view.display;
  const palette = colorsOf(states, view);
  const textures = TEXTURES[charset] + LETTERS;

  return new Map(
    states.map((state, index) => [
      state,
      {
        color: palette[index]!,
        texture: colors === 0 ? textures[index % textures.length] : undefined,
      },
    ]),
  );
}

function drawKey(view: View, paints: ReadonlyMap<State, Paint>): void {
  const entries = [...paints].map(([{ name }, { color, texture }]) => ({
    swatch: texture ?? '■',
    color,
    label: name,
  }));
  const [line = ''] = layOutLegend(entriesOf(entries), view.width, 1).lines;
  view.write(line);
}
