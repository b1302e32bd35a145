import type { Size } from './geometry.ts';

/** What a terminal has said about its graphics. Sizes are in pixels, and the cursor's place in cells. */
export type GraphicsReport =
  | { readonly about: 'kitty' | 'sixel' }
  | { readonly about: 'colors'; readonly count: number }
  | ({ readonly about: 'cell' | 'window' | 'sixelArea' | 'cursor' } & Size);
