import type { Size } from '@mullion/core';
import { Emulator, type ExitStatus } from '@mullion/emulator';
import type { Answer, LogEntry, Request } from './agent/protocol.ts';
import { nextTurn, realNow, realTimers } from './agent/real-time.ts';
import { AppLink } from './app-link.ts';
import { endingOf, explain } from './explain.ts';
import { agentSettings, type TerminalOptions } from './options.ts';
import { Recording, type Step } from './recording.ts';
import { Secrets } from './secrets.ts';
import type { Snapshot } from './snapshot/format.ts';

/** What runs in a test's terminal: a process in a pty, or an app in memory. */
export interface Program {
  readonly pid: number | undefined;
  readonly exited: Promise<ExitStatus>;
  /** What its Node processes have written to stderr. */
  readonly stderr?: { read(): LogEntry[] } | undefined;
  write(data: string | Uint8Array): void;
  resize(size: Size): void;
  signal(name: NodeJS.Signals): void;
  isRaw(): boolean | undefined;
  isReadingSecret?(): boolean;
  /** Resolves when it seems to have dealt with its input, where no app will say so. */
  rest?(): Promise<void>;
  close(): Promise<unknown>;
}

/** A test runner's module sets these, to close each terminal with its test and to report on it. */
export const driverHooks: { opened?(driver: Driver): void; used?(driver: Driver): void } = {};

/** A wait looks again whenever the screen changes, and this often for what changes unseen. */
const POLL_MS = 50;

/** What an action is called once it has typed into a secret field. */
export const SECRET_ACTION = 'type a secret';

/** Joins a program to an emulator, and knows how to wait for it. Terminals and locators act by it. */
export class Driver {
  readonly emulator: Emulator;
  readonly link: AppLink;
  readonly recording: Recording;
  readonly program: Program;
  readonly timeout: number;
  readonly secrets: Secrets = new Secrets();
  /** The variables that the test gave the program. */
  readonly env: TerminalOptions['env'];
  status: ExitStatus | undefined;
  isClockFrozen: boolean;
  /** Whether the program was still running when the test closed its terminal. */
  wasStopped = false;
  /** The last snapshot that did not match, and the message that said so. */
  mismatch: { expected: Snapshot; actual: Snapshot; title: string } | undefined;

  readonly #errors = new WeakSet<Error>();
  readonly #wakers = new Set<() => void>();
  /** What went wrong in the app, and has not been thrown in the test yet. */
  #failure: { readonly error: unknown } | undefined;
  #action: Step | undefined;
  /** Asking takes a process, so the answer is kept until the line or the action ends. */
  #isReadingSecret: boolean | undefined;

  constructor(options: TerminalOptions, start: (driver: Driver) => Program) {
    this.timeout = options.timeout ?? 15_000;
    this.env = options.env;
    this.isClockFrozen = agentSettings(options).frozen;
    this.emulator = new Emulator({
      width: options.width ?? 80,
      height: options.height ?? 24,
      scrollback: 10_000,
      keyboard: options.keyboard ?? undefined,
      background: options.background ?? undefined,
      reply: (text) => this.link.reply(text),
    });
    this.recording = new Recording(this.emulator);
    this.link = new AppLink({
      show: (text) => this.#show(text),
      send: (text) => this.program.write(text),
      failed: (error) => this.fail(error),
      changed: () => this.#wake(),
    });

    this.program = start(this);
    this.program.exited.then((status) => {
      this.status = status;
      this.link.end();
    });
    driverHooks.opened?.(this);
  }

  /** Makes the action or wait in progress throw, or else the next one. */
  fail(error: unknown): void {
    this.#failure ??= { error };
    this.#wake();
  }

  /** An error that shows the screen, the last actions and the state of the program. */
  error(message: string): Error {
    const error = new Error(`${message}\n\n${explain(this)}`);
    this.#errors.add(error);
    return error;
  }

  hasThrown(error: unknown): boolean {
    return this.#errors.has(error as Error);
  }

  /** Does something to the program, once any app in it is ready for that. */
  async act(
    name: string,
    action: () => Promise<unknown>,
    { typed, advance }: Pick<Step, 'typed' | 'advance'> = {},
  ): Promise<void> {
    if (!this.link.isCaughtUp) await this.ask({ type: 'settle' });
    this.#throwFailure();

    const isAction = this.status === undefined;
    this.#action = { name, isAction, advance, typed: this.link.isOpen ? undefined : typed };
    this.#isReadingSecret = undefined;
    this.#addStep(this.#action);
    if (this.status) throw this.error(`Cannot ${name}: the program ${endingOf(this.status)}.`);

    await action();
  }

  /** Puts a wait or a matcher on the timeline. */
  addCheck(name: string): void {
    this.#addStep({ name, isAction: false });
  }

  /** Resolves when a Mullion app has handled the input and painted. `text` is what the input types. */
  async send(input: string | Uint8Array, text = ''): Promise<void> {
    const isAtPrompt = text !== '' && this.#isAtSecretPrompt();
    const { secretInputs } = this.link;
    this.recording.add({ kind: 'input' });
    this.program.write(input);

    try {
      if (!this.link.isOpen) await this.program.rest?.();
      await this.ask({ type: 'settle' });
    } finally {
      this.#noteTyped(text, isAtPrompt || this.link.secretInputs > secretInputs);
    }
  }

  async ask(request: Request, timeout: number = this.timeout): Promise<Answer | undefined> {
    const answer = await new Promise<Answer | undefined>((resolve, reject) => {
      const late = (): void => reject(this.error(`The app did not answer within ${timeout} ms.`));
      const timer = realTimers.setTimeout(late, timeout);
      this.link
        .ask(request)
        .then(resolve, reject)
        .finally(() => realTimers.clearTimeout(timer));
    });

    // An app in memory that has ended says how only a few promises later.
    if (!answer) await nextTurn();
    this.#throwFailure();
    return answer;
  }

  /** Tries until the condition holds, the time is up or the program has gone. Returns whether it held. */
  async retry(condition: () => unknown, timeout?: number | null): Promise<boolean> {
    const deadline = realNow() + (timeout ?? this.timeout);
    for (;;) {
      if (!this.link.isCaughtUp) await this.ask({ type: 'settle' });
      this.#throwFailure();

      const isLast = this.status !== undefined || realNow() >= deadline;
      const isHalfDrawn = !isLast && this.emulator.modes().synchronizedOutput;
      if (!isHalfDrawn && (await condition())) return true;
      if (isLast) return false;

      if (!this.status) await this.#nextChange(Math.min(POLL_MS, deadline - realNow()));
    }
  }

  /** Like `retry`, but throws. `what` ends the sentence "Waited for ...". */
  async waitFor(what: string, condition: () => unknown, timeout?: number | null): Promise<void> {
    this.addCheck(`wait for ${what}`);
    if (!(await this.retry(condition, timeout))) throw this.error(this.waitedFor(what, timeout));
  }

  /** Says that a wait has failed. */
  waitedFor(what: string, timeout?: number | null): string {
    return this.status
      ? `Waited for ${what}, but the program ${endingOf(this.status)}.`
      : `Waited ${timeout ?? this.timeout} ms for ${what}.`;
  }

  get isWaiting(): boolean {
    return this.#wakers.size > 0;
  }

  get isAppReady(): boolean {
    return this.link.isOpen && this.link.isCaughtUp;
  }

  waitForApp(timeout?: number | null): Promise<void> {
    return this.waitFor('a Mullion app to take the terminal', () => this.isAppReady, timeout);
  }

  async close(): Promise<void> {
    this.wasStopped ||= this.status === undefined;
    if (this.wasStopped) this.recording.add({ kind: 'close' });

    await this.program.close();
    this.#throwFailure();
  }

  #addStep(step: Step): void {
    this.recording.add({ kind: 'step', step });
    driverHooks.used?.(this);
  }

  /** Whether a program that is no Mullion app is asking for a password. */
  #isAtSecretPrompt(): boolean {
    if (this.link.isOpen || this.emulator.modes().alternateScreen) return false;

    this.#isReadingSecret ??= this.program.isReadingSecret?.() ?? false;
    return this.#isReadingSecret;
  }

  #noteTyped(text: string, isSecret: boolean): void {
    this.secrets.addTyped(isSecret && text !== '' ? text : undefined);
    if (/[\r\n]/.test(text)) this.#isReadingSecret = undefined;

    const action = this.#action;
    if (action && isSecret && /\P{Cc}/u.test(text)) action.name = SECRET_ACTION;
  }

  #show(text: string): void {
    const isClockFrozen = this.isClockFrozen && this.link.isOpen;
    this.recording.add({ kind: 'output', text, isClockFrozen });
    this.emulator.write(text);
    this.#wake();
  }

  #wake(): void {
    for (const wake of this.#wakers) wake();
  }

  #nextChange(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        realTimers.clearTimeout(timer);
        this.#wakers.delete(wake);
        resolve();
      };
      const timer = realTimers.setTimeout(wake, ms);
      this.#wakers.add(wake);
    });
  }

  #throwFailure(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
  }
}
