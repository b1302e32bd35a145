import * as is from '../checks/is.ts';
import type { Rule } from '../checks/rule.ts';
import { COLOR_ROLES, type ColorRole, type PlainColor, plainColor } from '../text/style.ts';

/**
 * A colour for each role.
 *
 * @example app.theme = { ...themes.dark, accent: '#ff8800' };
 */
export type Theme = Readonly<Record<ColorRole, PlainColor>>;

export const themeRule: Rule = is.shape(
  Object.fromEntries(COLOR_ROLES.map((role) => [role, plainColor])),
  { required: COLOR_ROLES },
);

/** The built-in themes. `terminal`, the default, uses the terminal's own palette. */
export const themes: Readonly<Record<'terminal' | 'dark' | 'light' | 'highContrast', Theme>> = {
  // Its greys are legible on dark and on light, which bright black is not in every palette.
  terminal: {
    text: 'default',
    background: 'default',
    surface: 'default',
    selection: '#80808048',
    border: 241,
    muted: 245,
    accent: 'cyan',
    info: 'blue',
    success: 'green',
    warning: 'yellow',
    danger: 'red',
    series1: 'cyan',
    series2: 'magenta',
    series3: 'green',
    series4: 'yellow',
    series5: 'blue',
    series6: 'red',
  },
  dark: {
    text: '#d5dae3',
    background: '#12151c',
    surface: '#1c212b',
    selection: '#2b3548',
    border: '#394150',
    muted: '#838da0',
    accent: '#5cb8f0',
    info: '#7f9ff5',
    success: '#6fcf8f',
    warning: '#ebc06b',
    danger: '#f0717d',
    series1: '#5cb8f0',
    series2: '#c592f0',
    series3: '#6fcf8f',
    series4: '#ebc06b',
    series5: '#f08fb4',
    series6: '#58d3c7',
  },
  light: {
    text: '#232a36',
    background: '#fbfbfc',
    surface: '#eef0f4',
    selection: '#d3e2f5',
    border: '#c0c6d1',
    muted: '#636d7e',
    accent: '#0a69c2',
    info: '#4257c9',
    success: '#1b7d41',
    warning: '#9a6500',
    danger: '#c62b3c',
    series1: '#0a69c2',
    series2: '#8843c9',
    series3: '#1b7d41',
    series4: '#b06a00',
    series5: '#c2357a',
    series6: '#0a7f7a',
  },
  highContrast: {
    text: '#ffffff',
    background: '#000000',
    surface: '#000000',
    selection: '#003f8f',
    border: '#ffffff',
    muted: '#d0d0d0',
    accent: '#00ffff',
    info: '#8fc0ff',
    success: '#40ff70',
    warning: '#ffff00',
    danger: '#ff8080',
    series1: '#00ffff',
    series2: '#ff90ff',
    series3: '#40ff70',
    series4: '#ffff00',
    series5: '#ffa040',
    series6: '#ffffff',
  },
};
