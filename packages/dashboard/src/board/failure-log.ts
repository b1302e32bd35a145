// A failure's message may quote a command's complaint, a path, a host, or an answer that no panel shows.
// The viewers of a shared dashboard get only its summary.
import type { Failure } from '@mullion/sources/source/failure.ts';

/** A failure is logged again once it has been absent for so many milliseconds. */
const QUIET = 60_000;
/** Viewers can make failures by picking, so no more than these are logged in that time. */
const MOST_FAILURES = 1000;

export class FailureLog {
  readonly #log: (message: string) => void;
  readonly #now: () => number;
  readonly #lastSeen = new Map<string, number>();

  constructor(log: (message: string) => void, now: () => number) {
    this.#log = log;
    this.#now = now;
  }

  /** Logs why a panel or a variable has failed, and returns as much of that as a viewer may read. */
  readonly disclose = (subject: string, failure: Failure): Failure => {
    const { kind, message, summary = 'The source failed.' } = failure;
    this.#record(`${subject}: ${message}`);
    return summary === message
      ? { kind, message, summary }
      : { kind, message: `${summary} The server's log has more.` };
  };

  #record(line: string): void {
    const time = this.#now();
    for (const [each, seen] of this.#lastSeen) {
      if (time - seen < QUIET) break;
      this.#lastSeen.delete(each);
    }

    // A failure that counts the seconds is the same failure.
    const key = line.slice(0, 1000).replace(/\d+/g, '');
    const isNew = !this.#lastSeen.delete(key);
    if (this.#lastSeen.size >= MOST_FAILURES) return;

    this.#lastSeen.set(key, time);
    if (isNew) this.#log(line);
  }
}
