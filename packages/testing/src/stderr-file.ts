import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LogEntry } from './agent/protocol.ts';

const unremoved = new Set<StderrFile>();

function removeAll(): void {
  for (const file of unremoved) file.remove();
}

/** The harness's end of the file in which a launched program's Node processes log their stderr. */
export class StderrFile {
  readonly path: string = join(tmpdir(), `mullion-stderr-${crypto.randomUUID()}`);
  #kept: LogEntry[] | undefined;

  constructor() {
    if (unremoved.size === 0) process.on('exit', removeAll);
    unremoved.add(this);
  }

  read(): LogEntry[] {
    try {
      // What follows the last line break is still being written.
      const lines = this.#kept ? [] : readFileSync(this.path, 'utf8').split('\n').slice(0, -1);
      return this.#kept ?? lines.map((line) => JSON.parse(line));
    } catch {
      return [];
    }
  }

  /** Its entries can still be read. */
  remove(): void {
    this.#kept = this.read();
    rmSync(this.path, { force: true });

    unremoved.delete(this);
    if (unremoved.size === 0) process.off('exit', removeAll);
  }
}
