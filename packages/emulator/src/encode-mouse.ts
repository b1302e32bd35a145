import type { Point } from '@mullion/core';
import type { Modes } from './modes.ts';

/** A mouse event as core reports it, with the parts that are usually zero left optional. */
export interface MouseReport extends Point {
  readonly action: 'down' | 'up' | 'drag' | 'move' | 'wheel';
  readonly button?: 'left' | 'middle' | 'right' | 'none' | undefined;
  readonly deltaX?: number | undefined;
  readonly deltaY?: number | undefined;
  readonly ctrl?: boolean | undefined;
  readonly alt?: boolean | undefined;
  readonly shift?: boolean | undefined;
}

const REPORTED: Readonly<Record<Modes['mouseTracking'], readonly MouseReport['action'][]>> = {
  none: [],
  press: ['down'],
  click: ['down', 'up', 'wheel'],
  drag: ['down', 'up', 'wheel', 'drag'],
  any: ['down', 'up', 'wheel', 'drag', 'move'],
};

const BUTTONS = { left: 0, middle: 1, right: 2, none: 3 };
const MOTION = 32;
const WHEEL = 64;

/** The default encoding adds this to each number, and sends it as one byte. */
const OFFSET = 32;

/** What a terminal sends for a mouse event: nothing, if the program has not asked for its kind. */
export function encodeMouse(report: MouseReport, modes: Modes): Uint8Array {
  const { action, x, y } = report;
  if (!REPORTED[modes.mouseTracking].includes(action)) return new Uint8Array();

  const held = (report.shift ? 4 : 0) | (report.alt ? 8 : 0) | (report.ctrl ? 16 : 0);
  const code = buttonCode(report) | (modes.mouseTracking === 'press' ? 0 : held);
  if (modes.mouseEncoding === 'sgr') {
    return Buffer.from(`\x1b[<${code};${x + 1};${y + 1}${action === 'up' ? 'm' : 'M'}`);
  }

  const numbers = [action === 'up' ? code | BUTTONS.none : code, x + 1, y + 1];
  if (numbers.some((number) => number + OFFSET > 0xff)) return new Uint8Array();
  return Buffer.from([...Buffer.from('\x1b[M'), ...numbers.map((number) => number + OFFSET)]);
}

function buttonCode({ action, button = 'left', deltaX = 0, deltaY = 0 }: MouseReport): number {
  if (action === 'move') return MOTION | BUTTONS.none;
  if (action === 'drag') return MOTION | BUTTONS[button];
  if (action !== 'wheel') return BUTTONS[button];
  return WHEEL | (deltaY === 0 ? 2 : 0) | ((deltaY || deltaX) > 0 ? 1 : 0);
}
