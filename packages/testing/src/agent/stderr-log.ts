// In a pty, stdout and stderr are one stream. So each Node process that a test launches keeps a
// copy of its stderr in a file, which is made only if there is something to keep.
import { appendFileSync } from 'node:fs';
import { WriteStream } from 'node:tty';
import { inspect } from 'node:util';
import type { LogEntry } from './protocol.ts';
import { realTimers } from './real-time.ts';

/** The characters that one process may log. The error that ends it is logged even so. */
const LIMIT = 1_000_000;

/** Starts to copy stderr. The result logs text that an app holds back while it has the screen. */
export function logStderr(path: string): (text: string) => void {
  let length = 0;

  const append = (entry: LogEntry): void => {
    try {
      appendFileSync(path, `${JSON.stringify(entry)}\n`, { mode: 0o600 });
    } catch {
      // A program that may not write there must still run.
    }
  };
  const log = (text: string): void => {
    if (length > LIMIT) return;

    length += text.length;
    append({ text: length > LIMIT ? `${text.slice(0, LIMIT)}\n[The rest was not kept.]\n` : text });
  };

  const { write } = WriteStream.prototype;
  WriteStream.prototype.write = function (this: WriteStream & { fd?: number }, ...args: unknown[]) {
    const [chunk] = args;
    if (this.fd === 2 && typeof chunk === 'string') log(chunk);
    if (this.fd === 2 && chunk instanceof Uint8Array) log(Buffer.from(chunk).toString());
    return Reflect.apply(write, this, args);
  };

  // Node prints an uncaught error itself, unless a listener takes it and the process goes on.
  process.on('uncaughtExceptionMonitor', (error) => {
    const logCrash = (): void => append({ text: `${inspect(error)}\n`, isCrash: true });
    process.once('exit', logCrash);
    realTimers.setImmediate(() => process.off('exit', logCrash));
  });
  return log;
}
