// Types that are public only because a public signature names them.

export type { CreateApp } from './audience.ts';
export type { TabStatus } from './web/messages.ts';
