import { setClipboard, throughScreen } from './escapes.ts';
import type { Features } from './features.ts';

/** In bytes of UTF-8. As base64 it then fits in the mebibyte that tmux reads of one sequence. */
const MAX_COPY_BYTES = 750_000;

/** GNU screen drops a longer string. */
const SCREEN_PIECE = /.{1,200}/gs;

/** The sequence that puts text on the clipboard, or `undefined` if it cannot be sent. */
export function copySequence(text: string, { clipboard }: Features): string | undefined {
  if (clipboard === 'none' || Buffer.byteLength(text) > MAX_COPY_BYTES) return undefined;

  const sequence = setClipboard(Buffer.from(text).toString('base64'));
  return clipboard === 'throughScreen' ? sequence.replace(SCREEN_PIECE, throughScreen) : sequence;
}
