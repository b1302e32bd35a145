// Types that are public only because a public signature names them.

export type { BlessedBox, BlessedBoxOptions, BlessedNode, BlessedScreen } from './public-types.ts';
