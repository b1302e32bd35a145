// Types that are public only because a public signature names them.

export type { TerminalBase, TerminalBaseProps } from './terminal-base.ts';
