// What `mullion dev` itself says to the terminal. The rest comes from the apps that it runs.
import { writeSync } from 'node:fs';

export const ENTER_ALTERNATE = '\x1b[?1049h';
export const LEAVE_ALTERNATE = '\x1b[?1049l';
export const HIDE_CURSOR = '\x1b[?25l';
export const SHOW_CURSOR = '\x1b[?25h';

const NO_MOUSE = '\x1b[?1006l\x1b[?1003l\x1b[?1002l\x1b[?1000l';
const NO_BRACKETED_PASTE = '\x1b[?2004l';
const NO_KITTY_KEYBOARD = '\x1b[<u';
const AUTOWRAP = '\x1b[?7h';

/** Undoes the modes that an app sets, but for the alternate screen. */
export const RESET_MODES: string =
  NO_MOUSE + NO_BRACKETED_PASTE + NO_KITTY_KEYBOARD + AUTOWRAP + SHOW_CURSOR;

/** Writes at once, and past any app's capture of the output. */
export function tellTerminal(escapes: string): void {
  try {
    writeSync(1, escapes);
  } catch {
    // The terminal has gone.
  }
}
