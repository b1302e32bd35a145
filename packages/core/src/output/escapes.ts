// Every sequence that we send, under the name that xterm's documentation gives it.

import type { Size } from '../screen/geometry.ts';

export const CSI = '\x1b[';
const OSC = '\x1b]';
const DCS = '\x1bP';
const APC = '\x1b_';
const ST = '\x1b\\';

// The final characters of sequences that take numbers.
export const CURSOR_UP = 'A';
export const CURSOR_DOWN = 'B';
export const CURSOR_FORWARD = 'C';
export const CURSOR_BACKWARD = 'D';
export const CURSOR_COLUMN = 'G';
export const CURSOR_POSITION = 'H';
export const INSERT_LINES = 'L';
export const DELETE_LINES = 'M';
export const ERASE_CHARACTERS = 'X';
export const TOP_AND_BOTTOM_MARGINS = 'r';
export const LEFT_AND_RIGHT_MARGINS = 's';

export const HOME = '\x1b[H';
export const ERASE_BELOW = '\x1b[J';
export const ERASE_RIGHT = '\x1b[K';
export const RESET_STYLE = '\x1b[m';
export const RESET_TOP_AND_BOTTOM_MARGINS = '\x1b[r';
export const BELL = '\x07';

/** Erases from the start of a row down. At the top left, tmux would copy the screen to its history first. */
export const ERASE_FROM_ROW: string = `${ERASE_RIGHT}${CSI}${CURSOR_FORWARD}${ERASE_BELOW}\r`;

/** It ends in BEL, since ST would end the string that GNU screen needs around it. */
export const setClipboard = (base64: string): string => `${OSC}52;c;${base64}${BELL}`;

export const setTitle = (title: string): string => `${OSC}2;${title}${ST}`;

/** GNU screen passes this on to its own terminal. */
export const throughScreen = (text: string): string => `${DCS}${text}${ST}`;

/** An empty URL ends the link. */
export const hyperlink = (url: string): string => `${OSC}8;;${url}${ST}`;

/** An image of square pixels, which leaves alone those that it does not set. */
export const sixel = ({ width, height }: Size, data: string): string =>
  `${DCS}0;1;0q"1;1;${width};${height}${data}${ST}`;

export const kittyGraphics = (keys: string, payload = ''): string =>
  `${APC}G${keys}${payload && ';'}${payload}${ST}`;

/** Something that can be switched on in a terminal, and must be switched off again. */
export interface Mode {
  readonly on: string;
  readonly off: string;
}

const set = (mode: number): string => `${CSI}?${mode}h`;
const reset = (mode: number): string => `${CSI}?${mode}l`;
const privateMode = (mode: number): Mode => ({ on: set(mode), off: reset(mode) });
const opposite = ({ on, off }: Mode): Mode => ({ on: off, off: on });

export const SYNCHRONIZED_MODE = 2026;
export const SIDE_MARGINS_MODE = 69;

export const ALTERNATE_SCREEN: Mode = privateMode(1049);
export const BRACKETED_PASTE: Mode = privateMode(2004);
export const SYNCHRONIZED: Mode = privateMode(SYNCHRONIZED_MODE);
export const SIDE_MARGINS: Mode = privateMode(SIDE_MARGINS_MODE);
/** The cursor goes to the right of a sixel image, and not under it. */
export const SIXEL_CURSOR_RIGHT: Mode = privateMode(8452);
export const HIDDEN_CURSOR: Mode = opposite(privateMode(25));

/** Without wrapping, neither the last cell nor a glyph of unexpected width can scroll the screen. */
export const NO_AUTOWRAP: Mode = opposite(privateMode(7));

/** Buttons, drags, all motion and SGR reports. A terminal keeps the last of them that it knows. */
export const MOUSE: Mode = {
  on: [1000, 1002, 1003, 1006].map(set).join(''),
  off: [1006, 1003, 1002, 1000].map(reset).join(''),
};

/** Pushes the flags for unambiguous keys (1) and alternate keys (4), and pops them. */
export const KITTY_KEYBOARD: Mode = { on: `${CSI}>5u`, off: `${CSI}<u` };

/** Pushes the window's title, and pops it. A terminal that has no stack is left with none of ours. */
export const OWN_TITLE: Mode = { on: `${CSI}22;2t`, off: `${setTitle('')}${CSI}23;2t` };

export const QUERY_FEATURES: string = [
  `${CSI}?${SYNCHRONIZED_MODE}$p`,
  `${CSI}?${SIDE_MARGINS_MODE}$p`,
  `${CSI}?u`,
  `${OSC}11;?${ST}`,
].join('');

/** The size of a cell, and of all cells together. */
export const QUERY_PIXEL_SIZES: string = `${CSI}16t${CSI}14t`;

/** Whether kitty's protocol would take an image of one pixel, and the attributes, which include sixel. */
export const QUERY_GRAPHICS: string = `${APC}Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA${ST}${CSI}c`;

/** How many colours a sixel image may have, and how large it may be. */
export const QUERY_SIXEL: string = `${CSI}?1;1;0S${CSI}?2;1;0S`;

/** The cursor's row and column, in a form that no key has. */
export const QUERY_CELL: string = `${CSI}?6n`;

/** Some terminals take kitty's query for an order to restore the cursor. */
export const keepingCursor = (sequences: string): string => `\x1b7${sequences}\x1b8`;

/** Asks for the secondary device attributes. */
export const QUERY_MODEL = '\x1b[>c';

export const QUERY_CURSOR = '\x1b[6n';

/** Every terminal answers this, after whatever it was asked before. */
export const QUERY_STATUS = '\x1b[5n';
export const STATUS_REPLY = '\x1b[0n';
