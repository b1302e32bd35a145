import { type Color, is } from '@mullion/core';
import { entry, text } from '../json.ts';

const SHADES = ['super-light-', 'light-', '', 'semi-dark-', 'dark-'];

const HUES: Readonly<Record<string, readonly string[]>> = {
  red: ['#ffa6b0', '#ff7383', '#f2495c', '#e02f44', '#c4162a'],
  orange: ['#ffcb7d', '#ffb357', '#ff9830', '#ff780a', '#fa6400'],
  yellow: ['#fff899', '#ffee52', '#fade2a', '#f2cc0c', '#e0b400'],
  green: ['#c8f2c2', '#96d98d', '#73bf69', '#56a64b', '#37872d'],
  blue: ['#c0d8ff', '#8ab8ff', '#5794f2', '#3274d9', '#1f60c4'],
  purple: ['#deb6f2', '#ca95e5', '#b877d9', '#a352cc', '#8f3bb8'],
};

/** What fills an area in a browser is also text here, so it must not vanish. */
const ROLES: Readonly<Record<string, Color>> = {
  transparent: 'muted',
  'panel-bg': 'muted',
  black: 'muted',
  grey: 'gray',
  white: 'text',
};

/** The range of brightness, out of 255, that can be read on both a dark and a light terminal. */
const [DARKEST, LIGHTEST] = [85, 200];

const SCHEMES: Readonly<Record<string, string>> = {
  GrYlRd: 'green yellow red',
  RdYlGr: 'red yellow green',
  BlYlRd: 'dark-blue super-light-yellow dark-red',
  YlRd: 'super-light-yellow dark-red',
  BlPu: 'blue purple',
  YlBl: 'super-light-yellow dark-blue',
  blues: 'dark-blue light-blue',
  reds: 'dark-red light-red',
  greens: 'dark-green light-green',
  purples: 'dark-purple light-purple',
  oranges: 'dark-orange light-orange',
};

/** Red, green, blue and alpha, from 0 to 255. */
function channelsOf(name: string): number[] | undefined {
  const [, shade = '', hue] = /^(.*-)?(\w+)$/.exec(name) ?? [];
  const [, hex] = /^#([\da-f]{3,8})$/.exec(entry(HUES, hue)?.[SHADES.indexOf(shade)] ?? name) ?? [];
  if (hex) {
    const digits = hex.length <= 4 ? hex.replace(/./g, '$&$&') : hex;
    const pairs = digits.padEnd(8, 'f').match(/../g)!;
    return pairs.map((pair) => Number.parseInt(pair, 16));
  }

  const [red, green, blue, alpha = 1] = name.match(/[\d.]+/g)?.map(Number) ?? [];
  if (!name.startsWith('rgb') || ![red, green, blue].every(Number.isFinite)) return undefined;
  return [red!, green!, blue!, alpha * 255].map((each) => Math.min(255, each));
}

function legible([red = 0, green = 0, blue = 0]: readonly number[]): Color {
  const brightness = 0.299 * red + 0.587 * green + 0.114 * blue;
  // One that is nearly black was meant to recede. Lifted, it would pass for a brighter one of its hue.
  if (brightness < DARKEST / 2 && red + green + blue > 0) return legible([]);

  const lift = Math.max(0, DARKEST - brightness) / (255 - brightness || 1);
  const dim = Math.min(1, LIGHTEST / brightness);

  const pairs = [red, green, blue].map((each) => Math.round((each + (255 - each) * lift) * dim));
  return `#${pairs.map((each) => each.toString(16).padStart(2, '0')).join('')}`;
}

/** Nothing, for a colour that cannot be read. */
export function colorOf(given: unknown): Color | undefined {
  const name = text(given).trim().toLowerCase().slice(0, 100);
  const channels = channelsOf(name);
  if (channels) return channels[3] === 0 ? 'muted' : legible(channels);
  return entry(ROLES, name) ?? (is.color.test(name) ? (name as Color) : undefined);
}

/** The colours of a continuous scheme, from low to high, at so many even places. */
export function schemeOf(name: string, count: number): Color[] {
  const names = entry(SCHEMES, name) ?? SCHEMES.BlYlRd!;
  const stops = names.split(' ').map((each) => channelsOf(each)!);

  return Array.from({ length: count }, (_, index) => {
    const place = (index / (count - 1)) * (stops.length - 1);
    const [low, high] = [stops[Math.floor(place)]!, stops[Math.ceil(place)]!];
    return legible(low.map((each, at) => each + (high[at]! - each) * (place % 1)));
  });
}
