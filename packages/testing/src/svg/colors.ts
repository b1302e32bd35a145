import { type Cell, type Theme, themes } from '@mullion/core';

type PlainColor = Cell['fg'];

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const NAMES = [...HUES, ...HUES.map((hue) => `bright${hue}`)];

// What the sixteen names look like, on a dark background and on a light one.
const ON_DARK = `#1c212b #f0717d #6fcf8f #ebc06b #7f9ff5 #c592f0 #58c7e0 #d5dae3
  #636d7e #ff939d #92e6ad #f7d68f #a3bbff #dab3fa #86dff2 #ffffff`.split(/\s+/);
const ON_LIGHT = `#232a36 #c62b3c #1b7d41 #9a6500 #4257c9 #8843c9 #0a7791 #c0c6d1
  #636d7e #e0485a #2a9955 #b87d0a #5c72e6 #a05fe0 #1592b0 #ffffff`.split(/\s+/);

/** Gives each colour of a cell as `#rrggbb`, as a terminal in a theme would show it. */
export class Inks {
  readonly background: string;
  readonly text: string;
  readonly #named: readonly string[] = ON_DARK;

  constructor(theme: Theme) {
    this.background = this.#hex(theme.background, themes.dark.background as string);

    const isLight = channelsOf(this.background)[1]! > 127;
    if (isLight) this.#named = ON_LIGHT;
    this.text = this.#hex(theme.text, themes[isLight ? 'light' : 'dark'].text as string);
  }

  of(cell: Cell): { fg: string; bg: string } {
    const ink = this.#hex(cell.fg, this.text);
    const paper = this.#hex(cell.bg, this.background);
    const [fg, bg] = cell.inverse ? [paper, ink] : [ink, paper];
    return { fg: cell.dim ? mix(fg, bg, 0.55) : fg, bg };
  }

  #hex(color: PlainColor, otherwise: string): string {
    if (typeof color === 'number') return this.#named[color] ?? hexOf(paletteChannels(color));
    if (/^#[\da-f]{6}/i.test(color)) return color.slice(0, 7);
    if (/^#[\da-f]{3}/i.test(color)) return color.slice(0, 4).replace(/\w/g, '$&$&');
    return (
      this.#named[NAMES.indexOf(color === 'gray' ? 'brightblack' : color.toLowerCase())] ??
      otherwise
    );
  }
}

/** `part` of one colour, and the rest of another. */
export function mix(over: string, under: string, part: number): string {
  const rest = channelsOf(under);
  return hexOf(channelsOf(over).map((value, index) => value * part + rest[index]! * (1 - part)));
}

/** Entries 16 to 231 are a cube of six levels, and the rest a ramp of greys. */
function paletteChannels(index: number): number[] {
  if (index >= 232) return Array(3).fill(index * 10 - 2312);

  const levels = [36, 6, 1].map((step) => Math.floor((index - 16) / step) % 6);
  return levels.map((level) => level && 55 + level * 40);
}

function channelsOf(hex: string): number[] {
  return [...Buffer.from(hex.slice(1), 'hex')];
}

function hexOf(channels: number[]): string {
  return `#${Buffer.from(channels.map(Math.round)).toString('hex')}`;
}
