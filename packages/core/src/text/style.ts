import * as is from '../checks/is.ts';
import { mismatch, type Rule } from '../checks/rule.ts';

/** The terminal's own sixteen colours, in the order of their numbers. */
export const COLOR_NAMES = [
  'black',
  'red',
  'green',
  'yellow',
  'blue',
  'magenta',
  'cyan',
  'white',
  'brightBlack',
  'brightRed',
  'brightGreen',
  'brightYellow',
  'brightBlue',
  'brightMagenta',
  'brightCyan',
  'brightWhite',
] as const;

export const COLOR_ROLES = [
  'text',
  'background',
  'surface',
  'selection',
  'border',
  'muted',
  'accent',
  'info',
  'success',
  'warning',
  'danger',
  'series1',
  'series2',
  'series3',
  'series4',
  'series5',
  'series6',
] as const;

/** What a colour is for. The theme says what it looks like. */
export type ColorRole = (typeof COLOR_ROLES)[number];

/** A colour that means the same in every theme: a name, 0 to 255, or `#rrggbb` with optional alpha. */
export type PlainColor =
  (typeof COLOR_NAMES)[number] | 'gray' | 'default' | 'transparent' | number | `#${string}`;

export type Color = PlainColor | ColorRole;

/** How text looks, apart from its colours. What is left out is inherited. */
export interface TextStyle {
  bold?: boolean | null | undefined;
  dim?: boolean | null | undefined;
  italic?: boolean | null | undefined;
  underline?: boolean | null | undefined;
  inverse?: boolean | null | undefined;
  strikethrough?: boolean | null | undefined;
  /** A URL that the text opens, in terminals that have hyperlinks. */
  link?: string | null | undefined;
}

/** A text style with colours. */
export interface Style extends TextStyle {
  fg?: Color | null | undefined;
  bg?: Color | null | undefined;
}

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

function colorRule(names: readonly string[], kinds: string): Rule<Color> {
  const known = new Set([...names, 'gray', 'default', 'transparent']);
  const expected = `a colour (${kinds}, 0 to 255, or '#rrggbb')`;

  return {
    expected,
    test: (value) =>
      typeof value === 'string'
        ? known.has(value) || HEX.test(value)
        : typeof value === 'number' && value === (value & 255),
    explain: (value) => mismatch(value, expected, known),
  };
}

export const plainColor: Rule = colorRule(COLOR_NAMES, 'a name');
export const color: Rule<Color> = colorRule(
  [...COLOR_NAMES, ...COLOR_ROLES],
  'a name, a theme role',
);

export const textStyleFields: Readonly<Record<keyof TextStyle, Rule>> = {
  bold: is.boolean,
  dim: is.boolean,
  italic: is.boolean,
  underline: is.boolean,
  inverse: is.boolean,
  strikethrough: is.boolean,
  link: is.string,
};

export const styleFields: Readonly<Record<keyof Style, Rule>> = {
  fg: color,
  bg: color,
  ...textStyleFields,
};
