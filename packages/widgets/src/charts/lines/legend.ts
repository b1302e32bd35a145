import type { Color, Point, Span, View } from '@mullion/core';
import { type NameCutter, nameCutter } from '../../names.ts';
import { oneLine, widest } from '../marks/labels.ts';
import { type Flow, type LegendEntry, layOutLegend } from '../marks/legend.ts';
import { formatOf, type Shown, show, type ValueFormat } from '../value-format.ts';
import {
  type AxisSide,
  type LayerSettings,
  type LineSeries,
  pickedAmong,
  sidesAmong,
} from './layers.ts';
import { LegendTable, type TableEntry } from './legend-table.ts';

/** The properties of a `LineChart` that shape its legend. */
interface Settings extends LayerSettings, ValueFormat {
  readonly legend: 'auto' | 'full' | 'none';
  readonly legendOrder: 'largest' | 'given';
  readonly focused: boolean;
}

/** How a chart reads a series: at its end, at its largest in view, and under any crosshair. */
export interface Readings {
  current(series: LineSeries): number;
  peak(series: LineSeries): number;
  readonly cursor:
    | { read(series: LineSeries): number; write(value: number, format: ValueFormat): Shown }
    | undefined;
}

/** The share of a chart's height that each kind of legend may take. */
const SHARES = { flow: 1 / 4, readout: 1 / 3, table: 2 / 5, full: 1 / 2 };

/** The legend of a `LineChart` for one frame: lines over the plot, or a table under it. */
export class Legend {
  /** The rows that it takes over the plot, and under it. */
  readonly above: number = 0;
  readonly under: number = 0;
  readonly #view: View;
  readonly #settings: Settings;
  readonly #readings: Readings;
  readonly #colors: readonly Color[];
  readonly #numbered: boolean;
  readonly #isPlotted: (series: LineSeries) => boolean;
  readonly #sideOf: (series: LineSeries) => AxisSide;
  readonly #table: LegendTable | undefined;
  /** Its lines where there is no crosshair, with the series in their own order. */
  readonly #usual: Flow | undefined;
  /** The indices of the series that it lists, in its order. */
  #listed: number[];
  #first = 0;
  readonly #cut: NameCutter = nameCutter(() => this.#settings.series.map((_, n) => this.#label(n)));

  constructor(
    settings: Settings,
    readings: Readings,
    view: View,
    colors: readonly Color[],
    numbered: boolean,
  ) {
    const { series, legend } = settings;
    this.#view = view;
    this.#settings = settings;
    this.#readings = readings;
    this.#colors = colors;
    this.#numbered = numbered;
    this.#isPlotted = pickedAmong(settings);
    this.#sideOf = sidesAmong(settings);
    this.#listed = legend === 'none' ? [] : [...series.keys()].filter((n) => !series[n]!.unlisted);

    const listed = this.#listed.map((index) => series[index]!);
    const names = [...new Set(listed.flatMap(({ figures }) => Object.keys(figures ?? {})))];
    const tableRows = Math.floor(view.height * SHARES[legend === 'full' ? 'full' : 'table']);
    if (listed.length > 0 && (legend === 'full' || names.length > 0) && tableRows >= 2) {
      this.#table = this.#layOutTable(names, tableRows);
      this.under = this.#table.height;
    } else if (listed.some(({ label }) => label)) {
      this.#usual = this.#flow(Math.floor(view.height * SHARES.flow), false);
      this.above = this.#usual.lines.length;
    }
  }

  /** How many series a table has room for. */
  get capacity(): number {
    return this.#table?.capacity ?? 0;
  }

  /**
   * Draws it. A full one starts as near to `first` as it can, and returns where. `bg` is for
   * the lines of a readout, where they cover the plot.
   */
  draw(first: number, bg?: Color): number {
    const view = this.#view;
    const table = this.#table;

    if (!table) {
      for (const [y, line] of this.#lines().entries())
        view
          .at(0, y)
          .color(null, y < this.above ? null : bg)
          .write(line);
      return 0;
    }

    const hidden = Math.max(0, this.#listed.length - table.capacity);
    if (this.#settings.legend === 'full') this.#first = Math.max(0, Math.min(first, hidden));
    else if (hidden > 0) this.#rank();

    table.draw(
      view.scope({ y: view.height - table.height }),
      this.#first,
      this.#settings.focused,
      this.#cut,
    );
    return this.#first;
  }

  /** Whether a row of the chart is one of the table's. */
  covers(y: number): boolean {
    return y >= this.#view.height - this.under;
  }

  seriesAt({ x, y }: Point): LineSeries | undefined {
    const place = this.#table?.placeAt({ x, y: y - (this.#view.height - this.under) });
    return this.#settings.series[this.#listed[this.#first + (place ?? Number.NaN)] ?? -1];
  }

  /** A readout may need more lines than the legend has. It covers the plot, which stays in place. */
  #lines(): Span[][] {
    const reads = this.#readings.cursor !== undefined;
    const rows = reads ? Math.ceil(this.#view.height * SHARES.readout) : this.above;
    if (reads && this.#listed.length === 0) {
      const { series } = this.#settings;
      this.#listed = [...series.keys()].filter((index) => !series[index]!.unlisted);
    }

    const { lines, omitted } = (!reads && this.#usual) || this.#flow(rows, reads);
    if (omitted === 0) return lines;

    this.#rank();
    return this.#flow(rows, reads).lines;
  }

  /**
   * Where not all can be listed, the picked goes first, and then the largest: under the crosshair, or
   * else in view. Each axis has its own unit, so a series is measured against the others on its own.
   */
  #rank(): void {
    const { series, legendOrder } = this.#settings;
    const { cursor, peak } = this.#readings;
    const sizeOf = cursor?.read ?? (legendOrder === 'largest' ? peak : () => 0);
    const sizes = series.map((each) => Math.abs(sizeOf(each)));
    const most = { left: Number.MIN_VALUE, right: Number.MIN_VALUE };
    for (const index of this.#listed) {
      const side = this.#sideOf(series[index]!);
      if (sizes[index]! > most[side]) most[side] = sizes[index]!;
    }

    const weights = series.map((each, index) => {
      if (!this.#isPlotted(each)) return -2;
      return Number.isNaN(sizes[index]) ? -1 : sizes[index]! / most[this.#sideOf(each)];
    });
    this.#listed.sort((a, b) => weights[b]! - weights[a]!);
  }

  #flow(rows: number, reads: boolean): Flow {
    const entries: LegendEntry[] = [];
    const at = (place: number): LegendEntry => {
      const index = this.#listed[place]!;
      entries[place] ??= { ...this.#entry(index), value: this.#value(index, reads) };
      return entries[place];
    };
    return layOutLegend({ count: this.#listed.length, at, cut: this.#cut }, this.#view.width, rows);
  }

  /** A crosshair adds a column before the figures. */
  #layOutTable(names: readonly string[], rows: number): LegendTable {
    const { series } = this.#settings;
    const reads = this.#readings.cursor !== undefined;
    const someHidden = !series.every(this.#isPlotted);

    const at = (place: number): TableEntry => {
      const index = this.#listed[place]!;
      const each = series[index]!;
      const figure = (name: string): Shown => {
        const own = Object.hasOwn(each.figures ?? {}, name) ? each.figures![name] : null;
        return own && typeof own === 'object'
          ? show(own.value, own)
          : show(own, this.#format(each));
      };
      const live = reads || names.length === 0 ? [this.#value(index, reads)] : [];
      const picked = someHidden ? this.#isPlotted(each) : undefined;
      return { ...this.#entry(index), cells: [...live, ...names.map(figure)], picked };
    };

    const labels = this.#listed.map((index) => `${this.#swatch(index)} ${this.#label(index)}`);
    const titles = names.length > 0 ? names.map(oneLine) : ['Last'];
    return new LegendTable(
      { count: labels.length, labelWidth: widest(labels), at },
      { usual: titles, now: reads ? ['Value', ...names.map(oneLine)] : titles },
      this.#view.width,
      rows,
    );
  }

  #entry(index: number): LegendEntry {
    const series = this.#settings.series[index]!;
    const color = this.#isPlotted(series) ? this.#colors[index]! : 'border';
    return { swatch: this.#swatch(index), color, label: this.#label(index) };
  }

  #swatch(index: number): string {
    return this.#numbered ? `${index + 1}:` : '■';
  }

  #label(index: number): string {
    const series = this.#settings.series[index]!;
    return oneLine(series.label) + (this.#sideOf(series) === 'right' ? ' →' : '');
  }

  #value(index: number, reads: boolean): Shown {
    const series = this.#settings.series[index]!;
    const { cursor, current } = this.#readings;
    if (reads && cursor) return cursor.write(cursor.read(series), this.#format(series));

    const value = current(series);
    return show(Number.isNaN(value) ? null : value, this.#format(series));
  }

  /** A chart's thresholds are lines, and colour nothing. */
  #format(series: LineSeries): ValueFormat {
    return { ...formatOf(series, this.#settings), thresholds: undefined };
  }
}
