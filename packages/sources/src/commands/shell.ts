import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Dispose, is, type Options, type Rule } from '@mullion/core';
import { decodeText } from '@mullion/data/read/decode.ts';
import { plainLines } from '@mullion/data/read/plain-lines.ts';
import { messageOf, quote } from '@mullion/data/read/quote.ts';
import { SourceError } from '../source/failure.ts';
import { readAll } from '../source/read-all.ts';
import { OutputTail } from './output-tail.ts';
import { guard, killFamily } from './processes.ts';

/** The most that a command may print for one sample, in MiB. */
export const MAX_OUTPUT_MIB = 1;
/** A failure's message has the last line of so much of stderr. */
const COMPLAINT_BYTES = 2048;

/** How many real milliseconds stderr may stay open after the shell has ended, as a daemon can keep it. */
const LAST_WORDS = 250;

const isWindows = process.platform === 'win32';

/** Where and with what a command runs. */
export interface Surroundings {
  /** Variables to add to this process's environment. This is how to give a command any outside text. */
  env: Readonly<Record<string, string>>;
  /** @defaultValue this process's working folder */
  cwd: string;
}

export const surroundingsFields: Readonly<Record<keyof Surroundings, Rule>> = {
  env: is.object,
  cwd: is.string,
};

/** A shell command, or a program and its arguments, in a session of its own, so that all that it starts can be ended with it. */
export class Shell {
  readonly child: ChildProcessWithoutNullStreams;
  readonly #exited: Promise<unknown>;
  readonly #hasShell: boolean;
  readonly #signal: AbortSignal;
  readonly #unguard: Dispose | undefined;
  readonly #errors: OutputTail;
  #output: OutputTail | undefined;
  #killed = false;

  constructor(
    command: string | readonly string[],
    signal: AbortSignal,
    options?: Options<Surroundings>,
  ) {
    signal.throwIfAborted();
    const [program = '', ...args] = [command].flat();
    this.child = spawn(program, args, {
      shell: typeof command === 'string',
      // With no controlling terminal, a prompt for a password fails instead of taking the keys.
      detached: !isWindows,
      windowsHide: true,
      cwd: options?.cwd ?? undefined,
      env: { ...process.env, ...options?.env },
    });

    this.#signal = signal;
    this.#hasShell = typeof command === 'string';
    this.#unguard = this.child.pid === undefined ? undefined : guard(this.child.pid);
    signal.addEventListener('abort', this.kill);
    this.#exited = once(this.child, 'exit');

    // Whoever reads the output hears of these from `finished`.
    this.#exited.catch(() => {});
    this.child.stdin.on('error', () => {});
    this.#errors = new OutputTail('stderr', this.child.stderr);
  }

  /** What it has printed, for a reader. */
  get printed(): string {
    return [this.#output?.describe(), this.#errors.describe()].filter(Boolean).join('\n\n');
  }

  /** Its stdout, to iterate over. What is read of it counts as `printed`. */
  readOutput(): Readable {
    const { stdout } = this.child;
    this.#output = new OutputTail('stdout', stdout.pause());
    return stdout;
  }

  /** Waits for the shell to exit. Unless its status is 0, throws its last complaint. */
  async finished(): Promise<void> {
    await this.#exited.catch((error) => {
      const isMissing = error.code === 'ENOENT' && !this.#hasShell;
      const reason = isMissing ? `${quote(error.path)} was not found.` : error.message;
      throw new Error(`The command could not start: ${reason}`);
    });

    const { exitCode, signalCode, stderr } = this.child;
    if (!stderr.closed) {
      // What it has left running would keep stderr open.
      const closed = once(stderr, 'close');
      killFamily(this.child.pid!, false);
      await Promise.race([closed, sleep(LAST_WORDS, undefined, { ref: false })]);
    }
    if (exitCode === 0) return;

    const ending = signalCode ? `Ended by ${signalCode}` : `Exit status ${exitCode}`;
    const complaint = plainLines(this.#errors.text(COMPLAINT_BYTES)).at(-1);
    const summary = `${ending}.`;
    const message = complaint ? `${ending}: ${complaint}` : summary;
    throw new SourceError('command', message, { summary, detail: this.printed });
  }

  /** Ends all that it started. It is synchronous, as this process may be on its way out. */
  readonly kill = (): void => {
    if (this.#killed) return;

    this.#killed = true;
    this.#signal.removeEventListener('abort', this.kill);
    const { pid, stdin, stdout, stderr, exitCode, signalCode } = this.child;
    if (pid !== undefined) killFamily(pid, (exitCode ?? signalCode) === null);
    this.#unguard?.();
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
  };
}

/** What a command prints, less the last line end. Nothing that it started outlives the call. */
export async function runCommand(
  command: string | readonly string[],
  signal: AbortSignal,
  options?: Options<Surroundings>,
): Promise<string> {
  const shell = new Shell(command, signal, options);
  try {
    shell.child.stdin.end();
    const output = await readAll(shell.readOutput(), MAX_OUTPUT_MIB);
    if (!output) {
      throw new Error(`It printed over ${MAX_OUTPUT_MIB} MiB. If it never ends, make it a stream.`);
    }

    await shell.finished();
    return decodeText(output).replace(/\n$/, '');
  } catch (error) {
    if (error instanceof SourceError) throw error;
    throw new SourceError('other', messageOf(error), { detail: shell.printed });
  } finally {
    shell.kill();
  }
}
