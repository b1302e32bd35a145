/** How late our own copy of a signal can be, after the child that it ended is known to have gone. */
const OWN_DELAY_MS = 100;
/** How late a launcher such as tsx or npm, which got the signal too, can pass on its copy. */
const RELAY_DELAY_MS = 800;

/**
 * Tells which interrupts were meant for a child that had the terminal. Ctrl+C signals the whole
 * process group, and copies of that signal can arrive after the terminal is back. Nothing says who
 * sent a signal, so they are known by their time.
 */
export class ChildInterrupts {
  #isAway = false;
  #isRelayDue = false;
  /** How many of the waits for a late copy have not ended. */
  #waits = 0;

  handedOver(): void {
    this.#isAway = true;
    this.#isRelayDue = false;
  }

  returned(): void {
    this.#isAway = false;
    this.#wait(this.#isRelayDue ? RELAY_DELAY_MS : OWN_DELAY_MS);
  }

  /** Notes a SIGINT or a SIGQUIT, and returns whether it is the child's. */
  claim(): boolean {
    if (!this.#isAway && this.#waits === 0) return false;

    if (!this.#isAway && !this.#isRelayDue) this.#wait(RELAY_DELAY_MS);
    this.#isRelayDue = true;
    return true;
  }

  /** After a long task, timers run before the signals that came during it, so one more turn is waited. */
  #wait(ms: number): void {
    this.#waits++;
    setTimeout(() => setImmediate(() => this.#waits--), ms).unref();
  }
}
