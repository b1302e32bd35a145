export type * from './signature-types.ts';
export { Terminal } from './terminal.ts';
export type { TerminalEvents, TerminalProps } from './terminal-props.ts';
