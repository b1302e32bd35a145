// Importing `node:fs` as an ES module reads all its lazy exports, which loads 3 MB that we never use.
export const fs: typeof import('node:fs') = process.getBuiltinModule('node:fs');
export const tty: typeof import('node:tty') = process.getBuiltinModule('node:tty');

/** Blocks the thread, for the times when there is no event loop left to wait in. */
export function sleep(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/**
 * Notes which standard descriptors are terminals, and returns a function that points those that no
 * longer are at nothing. Node resets its terminals as it exits, and aborts if one has gone.
 */
export function watchForLostTerminals(): () => void {
  const terminals = [0, 1, 2].filter((fd) => tty.isatty(fd));

  return () => {
    for (const fd of terminals.filter((each) => !tty.isatty(each))) {
      fs.closeSync(fd);
      // This takes the lowest number that is free: the one just closed.
      fs.openSync('/dev/null', 'r+');
    }
  };
}
