import { setTimeout as pause } from 'node:timers/promises';
import type { Point } from '@mullion/core';
import type { ExitStatus, TestTerminal } from '@mullion/testing';
import { DRIVER, type Driver, findText, SECRET_ACTION, wholeOf } from '@mullion/testing/tools';
import { type Action, type Entry, perform } from './actions.ts';
import { type Capture, capture } from './capture.ts';
import { MovingFigures } from './moving-figures.ts';

/** All that a test is written from. */
export interface Session {
  readonly entries: readonly Entry[];
  readonly moving: readonly RegExp[];
  /** It is missing if the recording was finished while the program ran. */
  readonly status: ExitStatus | undefined;
  readonly finalScreen: Capture;
  /** What a full-screen program showed last, if it went on to leave by itself. */
  readonly partingLines: readonly string[];
  readonly output: string;
}

const POLL_MS = 20;

/** An input waits until the screen has stood still for this long, but no longer than the next. */
const STILL_MS = 50;
const LONGEST_WAIT_MS = 250;

/** The clock stands while the user types in a text box, so that no `advance` splits a word. */
const TYPING_MS = 700;

/** Two clicks that are further apart than this must not count as a double click. */
const DOUBLE_CLICK_MS = 600;

/** Passes the user's actions to a program one at a time, and notes the screens between them. */
export class Recorder {
  readonly #term: TestTerminal;
  readonly #driver: Driver;
  readonly #queue: Action[];
  readonly #entries: Entry[] = [];
  readonly #moving = new MovingFigures();
  #lines: string[];
  #history = 0;
  #partingLines: string[] = [];
  #changedAt = performance.now();
  #clickedAt = Infinity;
  /** The real time that the app's clock has been brought up to, and what its next timer then was. */
  #clockAt = performance.now();
  #nextTimer: number | undefined;
  #clockHeldUntil = 0;

  /** Actions are taken from the queue as they are added to it. */
  constructor(term: TestTerminal, queue: Action[]) {
    this.#term = term;
    this.#driver = term[DRIVER];
    this.#queue = queue;
    this.#lines = term.lines();
  }

  /** Resolves when the program has ended, or when the signal has come and the queue is empty. */
  async run(finished: AbortSignal): Promise<void> {
    while (!this.#term.status && !(finished.aborted && this.#queue.length === 0)) {
      const action = this.#queue.shift();
      if (action) await this.#act(action);
      else await this.#idle();
    }
    await this.#settle();
  }

  async session(): Promise<Session> {
    const finalScreen = await this.#capture();
    return {
      entries: this.#entries,
      moving: this.#moving.patterns,
      status: this.#term.status,
      finalScreen,
      partingLines: this.#partingLines,
      output: this.#driver.recording.latestOutput(),
    };
  }

  async #idle(): Promise<void> {
    await pause(POLL_MS);
    await this.#watch();

    const now = performance.now();
    const { nextTimer } = this.#driver.link;
    if (nextTimer !== this.#nextTimer || now < this.#clockHeldUntil) this.#clockAt = now;
    this.#nextTimer = nextTimer;

    const elapsed = now - this.#clockAt;
    if (nextTimer === undefined || elapsed < nextTimer || now < this.#clockHeldUntil) return;

    // A timer that is quicker than this loop fires several times in one step.
    const ms = Math.ceil(elapsed < 2 * nextTimer ? nextTimer : elapsed);
    await this.#perform({ kind: 'advance', ms });
    this.#clockAt += ms;
    this.#nextTimer = this.#driver.link.nextTimer;
  }

  /** Notes what the program has drawn by itself. */
  async #watch(): Promise<void> {
    const { emulator } = this.#driver;
    await this.#driver.ask({ type: 'settle' });

    const lines = emulator.lines();
    if (emulator.modes().alternateScreen) this.#partingLines = lines;
    if (lines.join('\n') === this.#lines.join('\n')) return;

    // Rows that have only scrolled have not changed.
    if (emulator.history === this.#history) this.#moving.compare(this.#lines, lines);
    this.#history = emulator.history;
    this.#lines = lines;
    this.#changedAt = performance.now();
  }

  /** Any key may be the last, and the screen before that one must not be half drawn. */
  async #settle(): Promise<void> {
    const start = performance.now();
    if (!this.#term.status) await this.#driver.program.rest?.();
    await this.#watch();

    while (performance.now() < Math.min(this.#changedAt + STILL_MS, start + LONGEST_WAIT_MS)) {
      await pause(POLL_MS / 2);
      await this.#watch();
    }
  }

  async #act(action: Action): Promise<void> {
    const last = this.#entries.at(-1)?.action;
    const isHeld =
      action.kind === 'press' &&
      last?.kind === 'press' &&
      last.key === action.key &&
      action.text === '';
    if (!isHeld && action.kind !== 'wheel') await this.#settle();
    if (this.#term.status || !this.#isPossible(action)) return;

    this.#moving.reset();
    if (action.kind !== 'click') return this.#perform(action);

    const isFrozen = this.#driver.isClockFrozen && this.#driver.link.isOpen;
    const isLater = performance.now() - this.#clickedAt > DOUBLE_CLICK_MS;
    if (isFrozen && isLater && last?.kind === 'click')
      await this.#perform({ kind: 'advance', ms: DOUBLE_CLICK_MS });

    this.#clickedAt = performance.now();
    return this.#perform({ ...action, at: this.#uniqueWordAt(action.at as Point) ?? action.at });
  }

  /** The mouse does nothing outside the program's screen, or if the program has not asked for it. */
  #isPossible(action: Action): boolean {
    const { width, height } = this.#term;
    const points =
      action.kind === 'drag'
        ? [action.from, action.to]
        : 'at' in action
          ? [action.at as Point]
          : [];
    const isTracking = this.#driver.emulator.modes().mouseTracking !== 'none';
    return points.every(({ x, y }) => isTracking && x >= 0 && y >= 0 && x < width && y < height);
  }

  #uniqueWordAt({ x, y }: Point): string | undefined {
    const { emulator } = this.#driver;
    const placesOf = (word: string) => findText(emulator, wholeOf(emulator), word);

    return emulator
      .line(y)
      .match(/\p{L}{2,}/gu)
      ?.find((word) => {
        const [[place] = [], other] = placesOf(word);
        return !other && place?.y === y && x >= place.x && x < place.x + place.width;
      });
  }

  async #perform(action: Action): Promise<void> {
    const { emulator, link, recording } = this.#driver;
    const screen = await this.#capture();
    const { textBox } = screen;
    const wasAppOpen = link.isOpen;
    const prompt = textBox?.label ?? textBox?.id ?? emulator.line(emulator.cursor.y);

    try {
      await perform(this.#term, action);
    } catch (error) {
      if (this.#term.status) return;
      throw error;
    }

    const isSecret = 'text' in action && recording.actions().at(-1) === SECRET_ACTION;
    const secrecy = isSecret ? 'secret' : wasAppOpen ? 'plain' : 'unknown';
    const [before, after, isAppOpen] = [screen.lines, emulator.lines(), link.isOpen];
    this.#add({ action, before, after, screen, prompt, secrecy, isAppOpen });
    this.#lines = after;
    this.#partingLines = [];
    if (action.kind === 'advance') return;

    const isErasing = action.kind === 'press' && action.key === 'backspace';
    const isTyping = textBox !== undefined && 'text' in action;
    this.#changedAt = performance.now();
    if (isSecret || (isErasing && this.#clockHeldUntil === Infinity))
      this.#clockHeldUntil = Infinity;
    else this.#clockHeldUntil = isTyping ? this.#changedAt + TYPING_MS : 0;
  }

  async #capture(): Promise<Capture> {
    const screen = await capture(this.#driver);
    const { link, isClockFrozen } = this.#driver;

    if (screen.live.length > 0) this.#moving.addEveryNumber();
    if (!link.isOpen || !isClockFrozen) this.#moving.findClocks(screen.lines);
    return screen;
  }

  /** Only the last input and the last `advance` can turn out to be what ended the program. */
  #add(entry: Entry): void {
    const isAdvance = ({ action }: Entry): boolean => action.kind === 'advance';
    const replaced = this.#entries.findLast((each) => isAdvance(each) === isAdvance(entry));
    if (replaced && replaced.action.kind !== 'snapshot') replaced.screen = undefined;
    this.#entries.push(entry);
  }
}
