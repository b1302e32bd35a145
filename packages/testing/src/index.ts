import { joinTestRunner } from './runners/join.ts';

joinTestRunner();

export type { ExitStatus } from '@mullion/emulator';
export { type LaunchOptions, launch } from './launch.ts';
export { mount } from './mount.ts';
export type { TerminalOptions } from './options.ts';
export type { Locator, SnapshotOptions } from './region.ts';
export type * from './signature-types.ts';
export { toSvg } from './svg/to-svg.ts';
export type { TerminalModes, TestTerminal } from './test-terminal.ts';
