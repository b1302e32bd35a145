import type { Color, Options } from '@mullion/core';
import type { Unit } from '../axes/units.ts';
import type { LineKind } from '../marks/trace.ts';
import type { Period } from '../series/downsample.ts';
import { mirrored, pileUp } from '../series/pile.ts';
import type { Points } from '../series/points.ts';
import { pointsOf, type Series } from '../series/values.ts';
import type { ValueFormat } from '../value-format.ts';

/** What can be settled about the second axis. */
export type AxisOptions = Options<{
  min: number;
  max: number;
  softMin: number;
  softMax: number;
  scale: 'linear' | 'log';
}>;

export type AxisSide = 'left' | 'right';

/** A figure in a legend. One with a `unit` of its own, such as a count, takes nothing from its series. */
export type LegendFigure =
  number | null | ({ value: number | null; unit: Unit } & Options<{ decimals: number }>);

/** A series of a `LineChart`. What its format leaves out is the chart's. */
export interface LineSeries
  extends Series,
    Omit<ValueFormat, 'thresholds'>,
    Options<{
      /** @defaultValue the chart's */
      kind: LineKind;
      /** Series that have the same one are piled up, with the first at the bottom. */
      stack: string;
      /**
       * Mirrors it under the axis. Its figures keep their sign.
       * @defaultValue `false`
       */
      below: boolean;
      /** @defaultValue `'left'` */
      axis: AxisSide;
      /**
       * Keeps it out of the legend.
       * @defaultValue `false`
       */
      unlisted: boolean;
      /** Figures of your own, such as its mean. They make the legend a table, with a column each. */
      figures: Readonly<Record<string, LegendFigure>>;
    }> {}

/** The properties of a `LineChart` that say what is plotted. */
export interface LayerSettings {
  readonly series: readonly LineSeries[];
  readonly kind: LineKind;
  readonly stacking: 'sum' | 'percent';
  readonly scale: 'linear' | 'log';
  readonly rightAxis: AxisOptions;
  readonly picked: string | undefined;
}

/** A series as it is plotted: piled on others, mirrored, or as it is. */
export interface Layer {
  readonly series: LineSeries;
  /** Its place among all the series. */
  readonly index: number;
  readonly kind: LineKind;
  readonly color: Color;
  readonly side: AxisSide;
  readonly below: boolean;
  /** What it has in common with the others in its pile, if it is in one. */
  readonly pile: string | undefined;
  /** Whether its values have become percentages of its pile. */
  readonly share: boolean;
  points: Points;
}

/** Whether a series is plotted. All are, unless one of them is picked. */
export function pickedAmong({ series, picked }: LayerSettings): (each: LineSeries) => boolean {
  const alone = picked !== undefined && series.some(({ label }) => label === picked);
  return ({ label }) => !alone || label === picked;
}

function isInPercent(settings: LayerSettings): boolean {
  return settings.stacking === 'percent' && settings.series.every(pickedAmong(settings));
}

/** The axis of each series. What is in no pile is no share, and cannot be read off an axis of shares. */
export function sidesAmong(settings: LayerSettings): (each: LineSeries) => AxisSide {
  const sharesLeft =
    isInPercent(settings) &&
    settings.series.some(({ stack, axis }) => stack != null && axis !== 'right');
  return ({ stack, axis }) => (sharesLeft && stack == null ? 'right' : (axis ?? 'left'));
}

export function layersOf(
  settings: LayerSettings,
  period: Period,
  colors: readonly Color[],
): Layer[] {
  const isPlotted = pickedAmong(settings);
  const sideOf = sidesAmong(settings);
  const inPercent = isInPercent(settings);

  const layers = settings.series.flatMap((series, index): Layer[] => {
    if (!isPlotted(series)) return [];

    const side = sideOf(series);
    const scale = side === 'left' ? settings.scale : settings.rightAxis.scale;
    const below = series.below === true && scale !== 'log';
    const pile = series.stack == null ? undefined : `${side} ${below} ${series.stack}`;
    const kind = series.kind ?? settings.kind;
    const color = colors[index]!;
    const share = inPercent && pile !== undefined;
    return [
      { series, index, kind, color, side, below, pile, share, points: pointsOf(series.values) },
    ];
  });

  for (const name of new Set(layers.flatMap(({ pile }) => pile ?? []))) {
    const pile = layers.filter((layer) => layer.pile === name);
    if (pile.length === 1 && !inPercent) continue;

    const members = pile.map(({ points, kind }) => ({ points, held: kind === 'step' }));
    const piled = pileUp(members, period, inPercent ? 100 : undefined);
    for (const [index, layer] of pile.entries()) layer.points = piled[index]!;
  }

  for (const layer of layers) if (layer.below) layer.points = mirrored(layer.points);
  return layers;
}
