import { constants } from 'node:os';
import {
  type Cell,
  check,
  type Description,
  graphemes,
  is,
  normalizeKey,
  type Point,
  type Size,
} from '@mullion/core';
import {
  type Cursor,
  type ExitStatus,
  encodeKey,
  encodePaste,
  type Modes,
} from '@mullion/emulator';
import type { Request } from './agent/protocol.ts';
import { framesOf } from './animation.ts';
import { wholeOf } from './cell-grid.ts';
import { quote } from './explain.ts';
import { describeApp, screenShows } from './find.ts';
import {
  type ClickOptions,
  checkPoint,
  clickAt,
  type DragOptions,
  dragBetween,
  useMouse,
  type WheelOptions,
  wheelAt,
} from './mouse.ts';
import {
  patternRule,
  sizeFields,
  type TextOptions,
  textRule,
  timeRule,
  type WaitOptions,
  waitRule,
} from './options.ts';
import {
  DRIVER,
  FIND,
  Locator,
  type Match,
  middleOf,
  Region,
  SNAPSHOT,
  type SnapshotTextOptions,
  snapshotText,
  snapshotTextRule,
} from './region.ts';
import { BACKSPACE } from './secrets.ts';
import { toAnimatedSvg } from './svg/to-animated-svg.ts';
import { type SvgOptions, svgOptionsRule } from './svg/to-svg.ts';

export interface TerminalModes extends Modes {
  /** Whether line editing or echo is off. It is `undefined` where there is no `stty` to ask. */
  raw: boolean | undefined;
}

const sizeRule = is.shape(sizeFields, { required: ['width', 'height'] });
const signalRule = { ...is.oneOf(...Object.keys(constants.signals)), expected: 'a signal' };
const bytesRule = is.either(is.string, is.instance(Uint8Array));

/**
 * A terminal with a program in it, from `launch` or `mount`. With a Mullion app, an action resolves
 * when the app has handled it and the frame is on the screen. With other programs nobody can know
 * that, so follow an action with a wait or a matcher.
 *
 * @example
 * await term.press('tab');
 * await term.waitForText('db-1');
 */
export class TestTerminal extends Region {
  get width(): number {
    return this[DRIVER].emulator.width;
  }

  get height(): number {
    return this[DRIVER].emulator.height;
  }

  get cursor(): Cursor {
    return this[DRIVER].emulator.cursor;
  }

  get title(): string {
    return this[DRIVER].emulator.title;
  }

  /** What the program last asked the terminal to copy. */
  get clipboard(): string | undefined {
    return this[DRIVER].emulator.clipboard;
  }

  /** A mounted app has none. */
  get pid(): number | undefined {
    return this[DRIVER].program.pid;
  }

  /** How the program ended, or `undefined` while it runs. */
  get status(): ExitStatus | undefined {
    return this[DRIVER].status;
  }

  /** The rows as text, without the spaces at their ends. */
  lines(): string[] {
    return this[DRIVER].emulator.lines();
  }

  /** The rows as one string, without the blank ones at its end. */
  text(): string {
    return this.lines().join('\n').trimEnd();
  }

  cell(x: number, y: number): Cell {
    return this[DRIVER].emulator.cell(x, y);
  }

  /** The last 10,000 lines that have scrolled off the main screen, oldest first. */
  scrollback(): string[] {
    return this[DRIVER].emulator.scrollback();
  }

  /** What the program has switched on. After it has ended, this is what it left on. */
  modes(): TerminalModes {
    const { emulator, program } = this[DRIVER];
    return { ...emulator.modes(), raw: program.isRaw() };
  }

  /** All that the program has written, escape codes included. */
  output(): string {
    return this[DRIVER].recording.output();
  }

  /** The run so far as an asciicast v2 file, with a marker for each action. */
  toAsciicast(): string {
    return this[DRIVER].recording.toAsciicast();
  }

  /**
   * The run so far as a moving picture that needs no script, at a pace that a reader can follow.
   *
   * @example writeFileSync('demo.svg', term.toAnimatedSvg({ label: 'Adding a host' }));
   */
  toAnimatedSvg(options?: SvgOptions): string {
    check('toAnimatedSvg: options', options ?? {}, svgOptionsRule);
    return toAnimatedSvg(framesOf(this[DRIVER].recording), options);
  }

  /** The screen in the format of `toMatchScreen`, for any test runner's own snapshots. */
  async snapshot(options?: SnapshotTextOptions): Promise<string> {
    check('snapshot: options', options ?? {}, snapshotTextRule);
    await this[DRIVER].ask({ type: 'settle' });
    return snapshotText(await this[SNAPSHOT](wholeOf(this), options ?? {}), options);
  }

  /** What a Mullion app's `describe()` returns. */
  async describe(): Promise<Description> {
    let description: Description | undefined;
    await this[DRIVER].waitFor('a Mullion app to describe', async () => {
      description = await describeApp(this[DRIVER]);
      return description;
    });
    return description!;
  }

  /** Presses keys in turn, spelt as `bind` spells them: `'a'`, `'ctrl+c'`, `'pagedown'`. */
  async press(...keys: string[]): Promise<void> {
    const driver = this[DRIVER];
    for (const key of keys.map(normalizeKey)) {
      await driver.act(`press ${quote(key)}`, () =>
        driver.send(encodeKey(key, driver.emulator.modes()), textOfKey(key)),
      );
    }
  }

  /** Types a character at a time. A line break is Enter. */
  async type(text: string): Promise<void> {
    check('type: text', text, is.string);

    const driver = this[DRIVER];
    const typeAll = async (): Promise<void> => {
      for (const char of graphemes(text.replace(/\r?\n/g, '\r'))) await driver.send(char, char);
    };
    await driver.act(`type ${quote(text)}`, typeAll, { typed: text });
  }

  /** Pastes, in brackets if the program has asked for them. */
  async paste(text: string): Promise<void> {
    check('paste: text', text, is.string);

    const driver = this[DRIVER];
    const send = (): Promise<void> => driver.send(encodePaste(text, driver.emulator.modes()), text);
    await driver.act(`paste ${quote(text)}`, send, { typed: text });
  }

  /** Sends bytes as they are, all at once. */
  async write(data: string | Uint8Array): Promise<void> {
    check('write: data', data, bytesRule);

    const shown = typeof data === 'string' ? quote(data) : `${data.length} bytes`;
    const text = typeof data === 'string' && !data.includes('\x1b') ? data : '';
    await this[DRIVER].act(`write ${shown}`, () => this[DRIVER].send(data, text), { typed: text });
  }

  async click(target: Point | Locator, options?: ClickOptions): Promise<void> {
    const point = await this.#pointOf(target);
    await useMouse(this[DRIVER], `click ${nameOf(target)}`, clickAt(point, options ?? {}));
  }

  /** Moves the pointer with no button held. */
  async hover(target: Point | Locator): Promise<void> {
    const { x, y } = await this.#pointOf(target);
    await useMouse(this[DRIVER], `hover over ${nameOf(target)}`, [{ action: 'move', x, y }]);
  }

  async drag(from: Point | Locator, to: Point | Locator, options?: DragOptions): Promise<void> {
    const reports = dragBetween(await this.#pointOf(from), await this.#pointOf(to), options ?? {});
    await useMouse(this[DRIVER], `drag ${nameOf(from)} to ${nameOf(to)}`, reports);
  }

  async wheel(target: Point | Locator, options?: WheelOptions): Promise<void> {
    const reports = wheelAt(await this.#pointOf(target), options ?? {});
    await useMouse(this[DRIVER], `turn the wheel over ${nameOf(target)}`, reports);
  }

  async resize(size: Size): Promise<void> {
    const wanted = { width: size?.width, height: size?.height };
    check('resize: size', wanted, sizeRule);

    const driver = this[DRIVER];
    await driver.act(`resize to ${wanted.width}x${wanted.height}`, () => {
      driver.recording.add({ kind: 'resize', size: wanted });
      driver.emulator.resize(wanted);
      driver.program.resize(wanted);
      return driver.ask({ type: 'resize', ...wanted });
    });
  }

  /** Sends a signal to the process that `launch` started. */
  async signal(name: NodeJS.Signals): Promise<void> {
    check('signal: name', name, signalRule);

    const driver = this[DRIVER];
    await driver.act(`send ${name}`, async () => {
      driver.program.signal(name);
      if (name !== 'SIGSTOP') await driver.ask({ type: 'settle' });
    });
  }

  /** Freezes a Mullion app's clock and moves it on. Each timer that falls due runs at its own time. */
  async advance(ms: number): Promise<void> {
    check('advance: ms', ms, is.number({ min: 0 }));
    await this.#useClock(`advance ${ms} ms`, { type: 'advance', ms });
  }

  /** Freezes the clock at a time of day. No timer runs, and each still waits what it had left. */
  async setTime(now: number | Date): Promise<void> {
    check('setTime: now', now, timeRule);
    await this.#useClock(`set the time to ${Number(now)}`, { type: 'setTime', ms: Number(now) });
  }

  freeze(): Promise<void> {
    return this.#useClock('freeze the clock', { type: 'freeze' });
  }

  /** Lets the clock run on from where it stands. */
  resume(): Promise<void> {
    return this.#useClock('resume the clock', { type: 'resume' });
  }

  /** @example await term.waitForText('built', { scrollback: true }); */
  async waitForText(text: string | RegExp, options?: TextOptions): Promise<void> {
    check('waitForText: text', text, patternRule);
    check('waitForText: options', options ?? {}, textRule);
    await this[DRIVER].waitFor(
      `text ${quote(text)}`,
      () => screenShows(this[DRIVER].emulator, text, options?.scrollback),
      options?.timeout,
    );
  }

  /** Waits until a function returns something truthy, or a promise of that. */
  async waitFor(condition: () => unknown, options?: WaitOptions): Promise<void> {
    check('waitFor: condition', condition, is.callback);
    check('waitFor: options', options ?? {}, waitRule);
    await this[DRIVER].waitFor(String(condition), condition, options?.timeout);
  }

  /** Waits until a Mullion app has the terminal: one that starts late, or is back from a hand-over. */
  async waitForApp(options?: WaitOptions): Promise<void> {
    check('waitForApp: options', options ?? {}, waitRule);
    await this[DRIVER].waitForApp(options?.timeout);
  }

  /** By the time that this resolves, all that the program wrote is on the screen. */
  async waitForExit(options?: WaitOptions): Promise<ExitStatus> {
    check('waitForExit: options', options ?? {}, waitRule);
    await this[DRIVER].waitFor('the program to exit', () => this.status, options?.timeout);
    return this.status!;
  }

  /** Ends the program and all that it started. It is safe to repeat, and the screen stays readable. */
  close(): Promise<void> {
    return this[DRIVER].close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  override toString(): string {
    return 'the screen';
  }

  /** @internal */
  async [FIND](): Promise<Match[]> {
    return [{ bounds: wholeOf(this) }];
  }

  async #pointOf(target: Point | Locator): Promise<Point> {
    if (target instanceof Locator) return middleOf(await target.bounds());

    checkPoint(this[DRIVER], target);
    return target;
  }

  #useClock(name: string, request: Request): Promise<void> {
    const driver = this[DRIVER];
    const ask = async (): Promise<void> => {
      if (!driver.isAppReady) await driver.waitForApp();

      driver.isClockFrozen = request.type !== 'resume';
      await driver.ask(request);
    };
    return driver.act(name, ask, { advance: request.type === 'advance' ? request.ms : undefined });
  }
}

/** What a key does to text that is being typed. */
function textOfKey(key: string): string {
  if (key === 'space') return ' ';
  if (key === 'backspace') return BACKSPACE;
  return [...key].length === 1 ? key : '';
}

function nameOf(target: Point | Locator): string {
  return target instanceof Locator ? String(target) : `(${target.x}, ${target.y})`;
}
