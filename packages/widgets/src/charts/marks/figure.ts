import {
  type Color,
  type Content,
  plainText,
  type Size,
  textWidth,
  type View,
} from '@mullion/core';
import type { NameCutter } from '../../names.ts';
import { shorten } from '../../quantity.ts';
import { formatValue, MISSING } from '../axes/units.ts';
import type { Period } from '../series/downsample.ts';
import type { Points } from '../series/points.ts';
import { type Datum, mappingFor, show, type ValueFormat } from '../value-format.ts';
import { noData } from './labels.ts';
import { Lettering } from './lettering.ts';
import { drawSparkLine } from './spark.ts';
import { plainAt, type Written } from './written.ts';

export const FIGURE_ROWS = 3;
/** Digits grow to this scale as soon as they fit, and past it by one for each `ROWS_PER_SCALE` rows. */
const USUAL_SCALE = 3;
const ROWS_PER_SCALE = 7;
const NUMBERS = /(-?\d[\d.,]*)/;

/** A value, ready to be shown on its own. */
export class Figure {
  readonly text: string;
  readonly color: Color;
  /** The colour of a mapping or a threshold. */
  readonly alarm: Color | undefined;
  readonly missing: boolean;
  readonly #value: Datum | undefined;
  readonly #format: ValueFormat;
  /** Whether it is text, and not a number with its unit. */
  readonly #worded: boolean;

  constructor(value: Datum | undefined, format: ValueFormat, color: Color) {
    const shown = show(value, format);
    this.#value = value;
    this.#format = format;
    this.#worded = typeof value === 'string' || mappingFor(value, format)?.text != null;
    this.text = shown.text;
    this.missing = !this.#worded && shown.text === MISSING;
    this.alarm = shown.color;
    this.color = shown.color ?? (this.missing ? 'muted' : color);
  }

  /** Numbers are big, and the units beside them small. There is none for what is missing. */
  get lettering(): Lettering | undefined {
    if (this.missing) return undefined;
    return /\d/.test(this.text) && !(this.#worded && /^\p{L}/u.test(this.text))
      ? letter(this.text)
      : new Lettering().big(this.text);
  }

  /** In `width` cells. A number is written more briefly, or else not at all. */
  within(width: number, cut: NameCutter = shorten): string {
    const { text } = this;
    if (textWidth(text) <= width || this.#worded) return cut(text, width);

    const unit = this.#format.unit ?? 'number';
    const value = this.#value as number;
    const isLarge = unit === 'number' && Math.abs(value) >= 1000;
    const brief = formatValue(value, isLarge ? 'si' : unit);
    const forms = [brief, brief.replace(/(\d) /, '$1')];
    return forms.find((form) => textWidth(form) <= width) ?? shorten('…', width);
  }
}

/** What goes with a figure. */
export interface Trimmings {
  /** Without one, no row is kept for it. */
  readonly caption?: Content | undefined;
  readonly history?: { readonly points: Points; readonly period: Period } | undefined;
  /** The greatest scale to use. At 0 the figure is plain text. */
  readonly scale?: number | undefined;
}

/** The scale at which a figure is drawn in some room, or 0 for plain text. */
export function scaleOf(figure: Figure, room: Size, view: View, withHistory: boolean): number {
  // It is chosen for a wide figure, so that it holds still while the value changes.
  const height = withHistory ? Math.max(FIGURE_ROWS, room.height >> 1) : room.height;
  const limit = Math.max(USUAL_SCALE, Math.floor(room.height / ROWS_PER_SCALE));
  const steady = letter('88.8 MiB').fit({ width: room.width, height }, limit, view.display);
  return figure.lettering?.fit(room, Math.max(1, steady), view.display) ?? 0;
}

/** Fills a view with a figure, as big as it can be, over its caption and its sparkline. */
export function drawFigure(view: View, figure: Figure, trimmings: Trimmings = {}): Written[] {
  const { width, height, display } = view;
  const { caption, history, scale: limit = Infinity } = trimmings;
  const captionRows = height > 1 && caption !== undefined ? 1 : 0;
  const room = { width, height: height - captionRows };
  const scale = Math.min(limit, scaleOf(figure, room, view, history !== undefined));
  const lettering = scale > 0 ? figure.lettering : undefined;
  const text = figure.missing ? noData(width) : figure.within(width);
  // Among big figures, a missing one takes as many rows, so that the captions stay in line.
  const rows = figure.missing && trimmings.scale ? letter('8').size(limit, display).height : 1;
  const size = lettering?.size(scale, display) ?? { width: textWidth(text), height: rows };

  const spare = room.height - size.height;
  const sparkRows = history ? spare - (spare >> 2) : 0;
  const y = (spare - sparkRows) >> 1;
  const x = Math.max(0, (width - size.width) >> 1);

  if (lettering) lettering.draw(view.scope({ x, y }), scale, figure.color);
  else
    view
      .at(x, y + (rows >> 1))
      .color(figure.color)
      .style({ bold: !figure.missing })
      .write(text);

  const written = [
    lettering
      ? { x, y, ...size, text: figure.text, isBig: true }
      : plainAt(x, y + (rows >> 1), text),
  ];
  if (captionRows > 0) {
    const line = shorten(caption!, width);
    const left = (width - textWidth(line)) >> 1;
    view.at(left, y + size.height).write(line);
    written.push(plainAt(left, y + size.height, plainText(line)));
  }

  if (history && sparkRows > 0 && width > 0) {
    const bounds = { min: undefined, max: undefined };
    const foot = view.scope({ y: height - sparkRows });
    drawSparkLine(foot, history.points, history.period, bounds, figure.color);
  }
  return written;
}

function letter(figure: string): Lettering {
  const lettering = new Lettering();
  for (const [index, part] of figure.split(NUMBERS).entries()) {
    if (index % 2 === 1) lettering.big(part);
    else lettering.small(part.trim());
  }
  return lettering;
}
