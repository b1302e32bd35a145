import type { Span } from './content.ts';
import { withoutControls } from './controls.ts';
import { COLOR_NAMES, type Color, type Style } from './style.ts';

// A control sequence; a string (OSC, DCS, APC, PM or SOS) up to its terminator or the line's end;
// any other escape.
const ESCAPE =
  /(?:\x1b\[|\x9b)([0-?]*)([ -/]*[@-~]?)|\x1b[\]P_^X][^\x07\x1b\x9c\n]*(?:[\x07\x9c]|\x1b\\)?|\x1b[ -/]*[0-~]?/g;

const SETS: Readonly<Record<number, Style>> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  9: { strikethrough: true },
  21: { underline: true },
};

const CLEARS: Readonly<Record<number, readonly (keyof Style)[]>> = {
  22: ['bold', 'dim'],
  23: ['italic'],
  24: ['underline'],
  27: ['inverse'],
  29: ['strikethrough'],
  39: ['fg'],
  49: ['bg'],
};

/**
 * Reads another program's colour codes as spans. Every other escape and control is dropped.
 *
 * @example fromAnsi('\x1b[31mdown\x1b[0m'); // [{ text: 'down', fg: 'red' }]
 */
export function fromAnsi(text: string): Span[] {
  const spans: Span[] = [];
  let style: Style = {};
  let start = 0;

  function addUpTo(end: number): void {
    const run = withoutControls(text.slice(start, end));
    if (run) spans.push({ text: run, ...style });
  }

  for (const { 0: whole, 1: parameters = '', 2: final, index } of text.matchAll(ESCAPE)) {
    addUpTo(index);
    start = index + whole.length;
    if (final === 'm' && !/[<-?]/.test(parameters)) style = applySgr(style, parameters.split(';'));
  }
  addUpTo(text.length);
  return spans;
}

function applySgr(before: Style, parameters: readonly string[]): Style {
  let style = { ...before };

  for (let index = 0; index < parameters.length; index++) {
    let [code = 0, ...details] = parameters[index]!.split(':').map(Number);

    if (code === 38 || code === 48 || code === 58) {
      // The details follow either after colons, or as parameters of their own.
      if (details.length === 0) {
        const count = parameters[index + 1] === '2' ? 4 : 2;
        details = parameters.slice(index + 1, index + 1 + count).map(Number);
        index += count;
      }
      const color = extendedColor(details);
      if (color !== undefined && code !== 58) style[code === 38 ? 'fg' : 'bg'] = color;
      continue;
    }

    if (code === 4 && details[0] === 0) code = 24;
    if (code === 0) style = {};
    for (const name of CLEARS[code] ?? []) delete style[name];
    Object.assign(style, SETS[code], namedColor(code));
  }
  return style;
}

function namedColor(code: number): Style | undefined {
  const index = code % 10;
  if (index > 7) return undefined;

  const name = COLOR_NAMES[code >= 90 ? index + 8 : index];
  if (code - index === 30 || code - index === 90) return { fg: name };
  if (code - index === 40 || code - index === 100) return { bg: name };
  return undefined;
}

function extendedColor([kind, ...values]: readonly number[]): Color | undefined {
  if (!values.every((value) => value <= 255)) return undefined;
  if (kind === 5 && values.length > 0) return COLOR_NAMES[values[0]!] ?? values[0];
  if (kind !== 2 || values.length < 3) return undefined;

  // The form with colons may have a colour space before the three channels.
  const channels = values.length > 3 ? values.slice(1, 4) : values;
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}
