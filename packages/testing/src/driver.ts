import { channel } from 'node:diagnostics_channel';
import type { Size } from '@mullion/core';
import { Emulator, type ExitStatus } from '@mullion/emulator';
import type { Answer, Request } from './agent/protocol.ts';
import { nextTurn, realNow, realTimers } from './agent/real-time.ts';
import { AppLink } from './app-link.ts';
import type { TerminalOptions } from './options.ts';
import { Recording } from './recording.ts';
import { endingOf, report } from './report.ts';

/** What runs in a test's terminal: a process in a pty, or an app in memory. */
export interface Program {
  readonly pid: number | undefined;
  readonly exited: Promise<ExitStatus>;
  write(data: string | Uint8Array): void;
  resize(size: Size): void;
  signal(name: NodeJS.Signals): void;
  isRaw(): boolean | undefined;
  /** Resolves when it seems to have dealt with its input, where no app will say so. */
  rest?(): Promise<void>;
  close(): Promise<unknown>;
}

/** Each new driver is published here, so that a test runner can close it when its test ends. */
export const DRIVERS = 'mullion:testing';

/** A wait looks again whenever the screen changes, and this often for what changes unseen. */
const POLL_MS = 50;

/** Joins a program to an emulator, and knows how to wait for it. Terminals and locators act by it. */
export class Driver {
  readonly emulator: Emulator;
  readonly link: AppLink;
  readonly recording: Recording;
  readonly program: Program;
  readonly timeout: number;
  status: ExitStatus | undefined;

  readonly #wakers = new Set<() => void>();
  /** What went wrong in the app, and has not been thrown in the test yet. */
  #failure: { readonly error: unknown } | undefined;

  constructor(options: TerminalOptions, start: (driver: Driver) => Program) {
    this.timeout = options.timeout ?? 15_000;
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
    channel(DRIVERS).publish(this);
  }

  /** Makes the action or wait in progress throw, or else the next one. */
  fail(error: unknown): void {
    this.#failure ??= { error };
    this.#wake();
  }

  /** An error that shows the screen, the last actions and the state of the program. */
  error(message: string): Error {
    return new Error(`${message}\n\n${report(this)}`);
  }

  /** Does something to the program, once any app in it is ready for that. */
  async act(name: string, action: () => Promise<unknown>): Promise<void> {
    if (!this.link.isCaughtUp) await this.ask({ type: 'settle' });
    this.#throwFailure();
    if (this.status) throw this.error(`Cannot ${name}: the program ${endingOf(this.status)}.`);

    this.recording.addAction(name);
    await action();
  }

  /** Resolves when a Mullion app has handled the input and painted. */
  async send(input: string | Uint8Array): Promise<void> {
    this.program.write(input);
    if (!this.link.isOpen) await this.program.rest?.();
    await this.ask({ type: 'settle' });
  }

  async ask(request: Request): Promise<Answer | undefined> {
    const { timeout } = this;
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
    if (await this.retry(condition, timeout)) return;

    throw this.error(
      this.status
        ? `Waited for ${what}, but the program ${endingOf(this.status)}.`
        : `Waited ${timeout ?? this.timeout} ms for ${what}.`,
    );
  }

  waitForApp(timeout?: number | null): Promise<void> {
    const isReady = (): boolean => this.link.isOpen && this.link.isCaughtUp;
    return this.waitFor('a Mullion app to take the terminal', isReady, timeout);
  }

  async close(): Promise<void> {
    await this.program.close();
    this.#throwFailure();
  }

  #show(text: string): void {
    this.recording.addOutput(text);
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
