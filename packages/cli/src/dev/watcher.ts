import { type Stats, statSync, unwatchFile, watchFile } from 'node:fs';

const POLL_MS = 100;
/** An editor may save in several steps. */
const SETTLE_MS = 30;

/**
 * Calls back when a file changes, appears or goes. It polls, which an app's few files allow, as
 * that sees a save by renaming, and works on a folder shared with a container.
 */
export class Watcher {
  readonly #changed: () => void;
  readonly #files = new Set<string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** We hear of a file only after it was read, so a change since `since` counts too. */
  add(file: string, since: number): void {
    if (this.#files.has(file)) return;

    this.#files.add(file);
    watchFile(file, { interval: POLL_MS }, (now: Stats, before: Stats) => {
      if (now.ctimeMs !== before.ctimeMs || now.size !== before.size) this.#settle();
    });
    if (changedAt(file) > since) this.#settle();
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const file of this.#files) unwatchFile(file);
  }

  #settle(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#changed, SETTLE_MS);
  }
}

function changedAt(file: string): number {
  try {
    return statSync(file).ctimeMs;
  } catch {
    return 0;
  }
}
