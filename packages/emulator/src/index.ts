export { COLOR_NAMES } from './cells.ts';
export { type Cursor, Emulator, type EmulatorOptions, trimSpaces } from './emulator.ts';
export { encodeKey, encodePaste } from './encode-key.ts';
export { encodeMouse, type MouseReport } from './encode-mouse.ts';
export type { Modes } from './modes.ts';
export { loadPeer, peerFolder } from './peers.ts';
export { type ExitStatus, Pty, type PtyOptions } from './pty.ts';
