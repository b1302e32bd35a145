import { type Color, is, type Rule, type Theme, type View } from '@mullion/core';
import { recall } from '../../recall.ts';

/**
 * A level at which a value starts to matter.
 *
 * @example { value: 90, color: 'danger', label: 'limit' }
 */
export interface Threshold {
  /** Every number has reached `-Infinity`. */
  value: number;
  /** @defaultValue `'danger'` */
  color?: Color | null | undefined;
  /** Written on its line in a `LineChart`. */
  label?: string | null | undefined;
}

export const thresholdsRule: Rule = is.array(
  is.shape(
    { value: is.number({ min: -Infinity }), color: is.color, label: is.string },
    { required: ['value'] },
  ),
);

/** The highest threshold that a value has reached, if it has reached one. */
export function reachedBy(thresholds: readonly Threshold[], value: number): Threshold | undefined {
  let reached: Threshold | undefined;
  for (const each of thresholds) {
    if (value >= each.value && each.value >= (reached?.value ?? -Infinity)) reached = each;
  }
  return reached;
}

export function thresholdColor(thresholds: readonly Threshold[], value: number): Color | undefined {
  const reached = reachedBy(thresholds, value);
  return reached && (reached.color ?? 'danger');
}

/**
 * One colour, or several that blend from the low end to the high.
 *
 * @example ['success', 'warning', 'danger']
 */
export type Gradient = Color | readonly Color[];

const stopsRule = is.array(is.color);

export const gradientRule: Rule = {
  expected: 'a colour, or an array of one or more',
  test: (value) =>
    Array.isArray(value) ? value.length > 0 && stopsRule.test(value) : is.color.test(value),
  explain: (value) => (Array.isArray(value) ? stopsRule : is.color).explain?.(value),
};

function isHex(color: Color): color is `#${string}` {
  return typeof color === 'string' && color.startsWith('#');
}

/** Red, green, blue and alpha. Only hex colours have them: a terminal keeps its palette to itself. */
export function channelsOf(color: Color, theme: Theme): number[] | undefined {
  const plain = theme[color as keyof Theme] ?? color;
  if (!isHex(plain)) return undefined;

  const digits = plain.length <= 5 ? plain.slice(1).replace(/./g, '$&$&') : plain.slice(1);
  return digits
    .padEnd(8, 'f')
    .match(/../g)!
    .map((pair) => Number.parseInt(pair, 16));
}

export function toHex(channels: readonly number[]): Color {
  return `#${channels.map((each) => Math.round(each).toString(16).padStart(2, '0')).join('')}`;
}

type Blend = (place: number) => Color;

/** Each row of a table asks for the same blend, and each frame for the same places in it. */
const blends = new Map<string, Blend>();
const MAX_BLENDS = 32;
const MAX_PLACES = 512;

/** Gives the colour at each place from 0 to 1. Colours that cannot be blended take a band each. */
export function blender(gradient: Gradient, view: View): Blend {
  if (typeof gradient !== 'object') return () => gradient;

  const { theme, display } = view;
  const last = gradient.length - 1;
  const plain = gradient.map((color) => theme[color as keyof Theme] ?? color);
  if (last === 0 || display.colors < 256 || !plain.every(isHex))
    return (place) => gradient[Math.min(last, Math.floor(place * gradient.length))]!;

  return recall(blends, MAX_BLENDS, plain.join(), () =>
    blendOf(gradient.map((color) => channelsOf(color, theme)!)),
  );
}

function blendOf(stops: readonly number[][]): Blend {
  const last = stops.length - 1;
  const known = new Map<number, Color>();

  function mix(place: number): Color {
    const index = Math.min(last - 1, Math.floor(place * last));
    const share = place * last - index;
    return toHex(stops[index]!.map((from, n) => from + (stops[index + 1]![n]! - from) * share));
  }
  return (place) => recall(known, MAX_PLACES, place, mix);
}
