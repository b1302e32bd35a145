import { check } from '../checks/rule.ts';
import { type Color, color as colorRule, type PlainColor } from '../text/style.ts';
import { blend, DEFAULT, grayOf, packColor } from './color.ts';
import type { Pen } from './pen.ts';
import type { Theme } from './theme.ts';

const MAX_CACHED = 4096;
/** A theme may tint these, but they mean nothing by it. */
const NEUTRAL_ROLES: readonly Color[] = [
  'text',
  'background',
  'surface',
  'selection',
  'border',
  'muted',
];

/** Turns the colours that users write into packed ones, under one theme. */
export class Palette {
  readonly theme: Theme;
  /** 0xRRGGBB of the terminal's default colours, which translucent ones blend with. */
  readonly defaultFg: number;
  readonly defaultBg: number;
  /** The theme's background, opaque. */
  readonly background: number;
  readonly isGray: boolean;
  readonly #packed = new Map<Color, number>();
  #gray: Palette | undefined;

  constructor(theme: Theme, terminalBackground = 0x000000, isGray = false) {
    const isLight = ((terminalBackground >> 8) & 255) > 127;
    this.theme = theme;
    this.isGray = isGray;
    this.defaultBg = terminalBackground;
    this.defaultFg = isLight ? 0x202020 : 0xe5e5e5;
    this.background = blend(this.pack('background'), DEFAULT, terminalBackground);
  }

  /** The same palette with a grey for each colour. */
  get gray(): Palette {
    this.#gray ??= new Palette(this.theme, this.defaultBg, true);
    return this.#gray;
  }

  pack(color: Color): number {
    return this.#packed.get(color) ?? this.#learn(color);
  }

  #learn(color: Color): number {
    check('A colour', color, colorRule);
    if (this.#packed.size >= MAX_CACHED) this.#packed.clear();

    const own = packColor(this.theme[color as keyof Theme] ?? (color as PlainColor));
    const packed = this.isGray && !NEUTRAL_ROLES.includes(color) ? grayOf(own) : own;
    this.#packed.set(color, packed);
    return packed;
  }
}

/** What a widget is painted in, for as long as the palette is the same. */
export interface Colors {
  readonly palette: Palette;
  readonly isGray: boolean;
  readonly ink: Pen;
  readonly bg: number;
}
