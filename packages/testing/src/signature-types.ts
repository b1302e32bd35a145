// Types that are public only because a public signature names them.

export type { Cursor, Modes } from '@mullion/emulator';
export type { CellGrid } from './cell-grid.ts';
export type { MatchScreenOptions } from './matchers/match-screen.ts';
export type { ClickOptions, DragOptions, ModifierKeys, WheelOptions } from './mouse.ts';
export type { TextOptions, WaitOptions } from './options.ts';
export type { Region, SnapshotTextOptions } from './region.ts';
export type { SvgOptions } from './svg/to-svg.ts';
