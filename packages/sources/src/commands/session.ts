import type { Host, Options } from '@mullion/core';
import { LineSplitter } from '@mullion/data/read/line-splitter.ts';
import { plainLines, withoutEscapes } from '@mullion/data/read/plain-lines.ts';
import { polled } from '../source/function.ts';
import { type Source, type Timing, wait } from '../source/source.ts';
import { type Connect, type Connection, overPipes, overPty } from './connection.ts';
import { MAX_OUTPUT_MIB, runCommand, type Surroundings } from './shell.ts';

/** A shell does not say where its answer ends, so a silence of this many milliseconds does. */
const QUIET = 100;

/** How long a program gets to print a banner or a prompt, before it is typed to regardless. */
const START_UP = 2000;

export interface SessionSettings {
  /** Runs the program in a pseudo-terminal, for those that answer only there. */
  pty: boolean;
  /** A command that gets each answer as `$sample`, and prints what to use instead. */
  transform: string;
}

type SessionOptions = Options<Timing & Surroundings & SessionSettings>;

/**
 * Keeps one program running, such as a database shell, and types `query` to it for each sample. The
 * first of `steps` starts it, and the others are typed once.
 */
export function fromSession(
  steps: readonly string[],
  query: string,
  options: SessionOptions,
): Source<string> {
  let session: Session | undefined;

  return polled(async ({ app, signal, stopped }) => {
    // After a timeout, a late answer would be taken for that of the next query.
    const close = (): void => session?.close();
    signal.addEventListener('abort', close);

    if (!session?.isOpen) {
      const connect = options.pty ? await overPty() : overPipes;
      signal.throwIfAborted();
      session = new Session(app, stopped, steps[0]!, connect, options);
      await session.prepare(steps.slice(1));
    }
    const sample = await session.ask(query);

    if (options.transform == null) return sample;
    return runCommand(options.transform, signal, { ...options, env: { ...options.env, sample } });
  }, options);
}

class Session {
  readonly #app: Host;
  readonly #stopped: AbortSignal;
  readonly #echoes: boolean;
  readonly #connection: Connection;
  readonly #closer = new AbortController();
  readonly #splitters = { stdout: new LineSplitter(), stderr: new LineSplitter() };
  /** The lines that a pty will echo. */
  readonly #typed = new Set<string>();

  #lines = { stdout: [] as string[], stderr: [] as string[] };
  #bytes = 0;
  #ending: Error | undefined;
  #onOutput: (() => void) | undefined;

  constructor(
    app: Host,
    stopped: AbortSignal,
    command: string,
    connect: Connect,
    options: SessionOptions,
  ) {
    this.#app = app;
    this.#stopped = stopped;
    this.#echoes = options.pty === true;
    this.#connection = connect(command, options, {
      signal: this.#closer.signal,
      output: (chunk, stream) => this.#receive(chunk, stream),
      ended: (error) => this.#end(error),
    });
    stopped.addEventListener('abort', this.close);
  }

  get isOpen(): boolean {
    return !this.#closer.signal.aborted;
  }

  async prepare(steps: readonly string[]): Promise<void> {
    for (const step of [undefined, ...steps]) {
      if (step !== undefined) this.#type(step);
      // Without a terminal there is no prompt to wait for, and input is kept until it is read.
      if (this.#bytes === 0) await this.#pause(this.#echoes ? START_UP : QUIET, 'or output');
      await this.#silence();
    }
  }

  async ask(query: string): Promise<string> {
    this.#type(query);
    const isEcho = (line: string): boolean =>
      this.#echoes && [...this.#typed].some((each) => withoutEscapes(line).trim().endsWith(each));
    const answer = (): string[] =>
      this.#lines.stdout.filter((line) => withoutEscapes(line).trim() !== '' && !isEcho(line));

    while (this.isOpen && answer().length + this.#lines.stderr.length === 0) {
      await this.#pause(Number.MAX_SAFE_INTEGER, 'or output');
    }
    await this.#silence();

    const lines = answer();
    if (lines.length > 0 && this.#bytes <= MAX_OUTPUT_MIB * 2 ** 20) return lines.join('\n');
    throw this.#ending ?? new Error(withoutEscapes(this.#lines.stderr.join(' ')).trim());
  }

  readonly close = (): void => {
    this.#stopped.removeEventListener('abort', this.close);
    this.#closer.abort();
  };

  #type(text: string): void {
    if (this.#ending) throw this.#ending;

    this.#lines = { stdout: [], stderr: [] };
    this.#bytes = 0;
    for (const line of plainLines(text)) this.#typed.add(line);
    this.#connection.write(`${text.trimEnd()}\n`);
  }

  async #silence(): Promise<void> {
    for (let before = -1; this.isOpen && before !== this.#bytes; ) {
      before = this.#bytes;
      await this.#pause(QUIET);
    }
  }

  /** Closing the session ends any pause. */
  async #pause(ms: number, sooner?: 'or output'): Promise<void> {
    if (!this.isOpen) return;

    const waker = new AbortController();
    const wake = (): void => waker.abort();
    this.#onOutput = sooner && wake;
    this.#closer.signal.addEventListener('abort', wake);
    await wait(this.#app, ms, waker.signal);
    this.#closer.signal.removeEventListener('abort', wake);
  }

  #receive(chunk: Buffer, stream: 'stdout' | 'stderr'): void {
    this.#bytes += chunk.length;
    if (this.#bytes > MAX_OUTPUT_MIB * 2 ** 20) {
      this.#end(new Error(`It printed over ${MAX_OUTPUT_MIB} MiB.`));
      return;
    }

    for (const line of this.#splitters[stream].push(chunk)) this.#lines[stream].push(line);
    this.#onOutput?.();
  }

  #end(error: Error): void {
    this.#ending ??= error;
    this.close();
  }
}
