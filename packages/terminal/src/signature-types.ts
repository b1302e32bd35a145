// Types that are public only because a public signature names them.

export type { Guest, GuestProps } from './guest.ts';
