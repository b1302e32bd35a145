// Importing `node:fs` as an ES module reads all its lazy exports, which loads 3 MB that we never use.
export const fs: typeof import('node:fs') = process.getBuiltinModule('node:fs');
export const tty: typeof import('node:tty') = process.getBuiltinModule('node:tty');

/** Blocks the thread, for the times when there is no event loop left to wait in. */
export function sleep(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
