import type { Input, MouseButton } from './events.ts';

// The button code that every encoding shares:
//
//   bit  7      6      5       4     3    2      1 0
//        EXTRA  WHEEL  MOTION  CTRL  ALT  SHIFT  button, or the wheel's direction
const SHIFT = 4;
const ALT = 8;
const CTRL = 16;
const MOTION = 32;
const WHEEL = 64;
const EXTRA = 128;

const BUTTONS: readonly MouseButton[] = ['left', 'middle', 'right', 'none'];

/** Reads a report, whose column and row count from 1. Only the SGR encoding sets `released`. */
export function mouseInput(
  code: number,
  column: number,
  row: number,
  released = false,
): Input | undefined {
  const wheel = (code & WHEEL) !== 0;
  if (!(code >= 0 && code < EXTRA && column >= 1 && row >= 1) || (wheel && released))
    return undefined;

  const button = wheel ? 'none' : BUTTONS[code & 3]!;
  const step = wheel ? (code & 1) * 2 - 1 : 0;
  const moved = button === 'none' ? 'move' : 'drag';
  const pressed = released || button === 'none' ? 'up' : 'down';

  return {
    type: 'mouse',
    action: wheel ? 'wheel' : code & MOTION ? moved : pressed,
    x: column - 1,
    y: row - 1,
    button,
    deltaX: code & 2 ? step : 0,
    deltaY: code & 2 ? 0 : step,
    ctrl: (code & CTRL) !== 0,
    alt: (code & ALT) !== 0,
    shift: (code & SHIFT) !== 0,
  };
}
