// All viewers' apps run on one thread, so each handles its input in short turns.

/** A turn grows from the first size to the second for as long as its bytes are cheap, as in a paste. */
const FIRST_TURN_BYTES = 8;
const MAX_TURN_BYTES = 1024;
const CHEAP_TURN_MS = 1;

/** A turn is long if it takes this much processor time, and twice what another viewer's turns take. */
const LONG_TURN_MS = 25;
/** Input that is read this soon after a turn came during it, as that of a held key does. */
const BACKLOG_MS = 5;
/** While others type, a viewer's long turns get this much time at once, and then this share of it. */
const BURST_MS = 150;
const SHARE = 0.04;
const MAX_REST_MS = 1000;
/** For so long after their last input, a viewer counts as typing. */
const TYPING_MS = 3000;
/** How much of one costly turn is remembered at the next. */
const FADE = 0.8;

const ESCAPE = 0x1b;
const LONGEST_SEQUENCE = 64;
/** What follows ESC in a key, a mouse report or a terminal's reply. */
const SEQUENCE = /^\x1b+(?:\[\[.|\[M...|\[[ -?]*.|O.|[\]P_].*|.)?/s;

/** The two viewers who had a turn last, the later first. One of them is always another viewer. */
let latest: { readonly id: symbol; readonly time: number; readonly usual: number }[] = [];

/** One viewer's input that their app has yet to handle. */
export class InputQueue {
  readonly #id = Symbol();
  readonly #handle: (bytes: Buffer) => void;
  #unread: Buffer = Buffer.alloc(0);
  #isOpen = false;
  #cancelTurn: (() => void) | undefined;
  #turnBytes = FIRST_TURN_BYTES;
  /** Whether input comes faster than it is handled, and when the last turn or rest ended. */
  #isBehind = false;
  #lastTurn = -Infinity;
  /** What its longer turns have cost of late. */
  #usual = 0;
  /** The milliseconds of long turns that it may take now, and when that was worked out. */
  #allowance = BURST_MS;
  #countedAt = performance.now();

  constructor(handle: (bytes: Buffer) => void) {
    this.#handle = handle;
  }

  get length(): number {
    return this.#unread.length;
  }

  add(bytes: Buffer): void {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    if (this.#cancelTurn) return;

    this.#isBehind = performance.now() - this.#lastTurn < BACKLOG_MS;
    this.#takeTurn();
  }

  open(): void {
    this.#isOpen = true;
    if (!this.#cancelTurn) this.#schedule(0);
  }

  close(): void {
    this.#isOpen = false;
    this.#cancelTurn?.();
    this.#cancelTurn = undefined;
  }

  #takeTurn(): void {
    this.#cancelTurn = undefined;
    this.#lastTurn = performance.now();
    if (!this.#isOpen || this.#unread.length === 0) return;

    const bytes = this.#unread.subarray(0, boundaryFrom(this.#unread, this.#turnBytes));
    this.#unread = this.#unread.subarray(bytes.length);

    const start = processorTime();
    this.#handle(bytes);
    const cost = processorTime() - start;

    const grows = cost < CHEAP_TURN_MS && this.#unread.length > 0;
    this.#turnBytes = grows ? Math.min(2 * this.#turnBytes, MAX_TURN_BYTES) : FIRST_TURN_BYTES;
    if (this.#isOpen && !this.#cancelTurn) this.#schedule(this.#restAfter(cost));
    this.#isBehind = true;
  }

  #restAfter(cost: number): number {
    const now = performance.now();
    const other = latest.find(({ id }) => id !== this.#id);
    this.#usual = Math.max(cost, FADE * this.#usual);
    latest = [{ id: this.#id, time: now, usual: this.#usual }, ...(other ? [other] : [])];

    // A viewer who waits for each frame is never made to wait longer.
    if (!this.#isBehind || !other || now - other.time > TYPING_MS) return 0;
    if (cost < Math.max(LONG_TURN_MS, 2 * other.usual)) return 0;

    const saved = Math.min(BURST_MS, this.#allowance + SHARE * (now - this.#countedAt));
    this.#allowance = Math.max(saved - cost, -SHARE * MAX_REST_MS);
    this.#countedAt = now;
    return Math.max(0, -this.#allowance / SHARE);
  }

  #schedule(ms: number): void {
    if (ms > 0) {
      const timer = setTimeout(() => this.#takeTurn(), ms);
      this.#cancelTurn = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(() => this.#takeTurn());
      this.#cancelTurn = () => clearImmediate(immediate);
    }
  }
}

/** On a busy machine, the time on a clock would make every turn seem long. */
function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The first place from `least` on that is inside no key. A pause after ESC would make it Escape. */
function boundaryFrom(bytes: Buffer, least: number): number {
  const near = Math.max(0, least - LONGEST_SEQUENCE);
  const found = bytes.subarray(near, least).lastIndexOf(ESCAPE);
  let end = least;

  if (found >= 0) {
    const start = near + found;
    const [sequence] = SEQUENCE.exec(bytes.toString('latin1', start, start + LONGEST_SEQUENCE))!;
    end = Math.max(end, start + sequence.length);
  }
  for (const last = end + 3; end < last && (bytes[end]! & 0xc0) === 0x80; ) end++;
  return end;
}
