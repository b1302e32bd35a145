import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { resolve } from 'node:path';
import type { Size } from '@mullion/core';
import { loadNodePty, type NodePty, readToTheEnd } from './node-pty.ts';
import { checkProgram } from './program.ts';
import { isSessionBusy, sendSignal, signalSession } from './session.ts';

export interface PtyOptions extends Size {
  args?: readonly string[] | undefined;
  cwd?: string | undefined;
  /** Changes to this process's environment. `undefined` removes a variable. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Gets all that the program writes, before `exited` resolves. */
  output: (text: string) => void;
  /** Called after the last output, while `isRaw` can still be asked. */
  closing?: (() => void) | undefined;
}

/** How a program ended. One of the two is null. */
export interface ExitStatus {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

/** These describe the terminal that this process is in, and would mislead a program in another. */
const OUTER_TERMINAL =
  /^(COLUMNS|LINES|TERMCAP|TERM_PROGRAM.*|TMUX.*|STY|WINDOW(ID)?|WT_SESSION|KITTY_.*|VTE_VERSION)$/;

/** How long a program has to tidy up after the hang-up, before it is killed. */
const GRACE_MS = 500;

const unclosed = new Set<Pty>();

function killUnclosed(): void {
  for (const pty of unclosed) pty.kill();
}

/** A program in a pseudo-terminal. Call `close` when done with it, even if it has exited. */
export class Pty {
  readonly exited: Promise<ExitStatus>;
  readonly #pty: NodePty;
  #status: ExitStatus | undefined;
  readonly #unsent: Buffer[] = [];
  #open = true;

  /** Throws an error that names the program if it cannot start. */
  constructor(command: string, options: PtyOptions) {
    const cwd = resolve(options.cwd ?? '.');
    const env = environmentWith(options.env);
    checkProgram(command, cwd, env.PATH);

    const size = { cols: Math.max(1, options.width), rows: Math.max(1, options.height) };
    this.#pty = loadNodePty().spawn(command, options.args ?? [], { cwd, env, ...size });
    if (unclosed.size === 0) process.on('exit', killUnclosed);
    unclosed.add(this);

    readToTheEnd(this.#pty, options.output, () => {
      options.closing?.();
      this.#open = false;
    });
    this.exited = new Promise((settle) => {
      this.#pty.onExit(({ exitCode, signal }) => {
        this.#open = false;
        this.#status = statusOf(exitCode, signal);
        settle(this.#status);
      });
    });
  }

  get pid(): number {
    return this.#pty.pid;
  }

  /** How the program ended, or `undefined` while it runs. */
  get status(): ExitStatus | undefined {
    return this.#status;
  }

  /** Like `resize` and `signal`, this does nothing once the program has gone. */
  write(data: string | Uint8Array): void {
    // Each of node-pty's writes is a trip to a thread, so those made together go as one.
    if (this.#unsent.push(Buffer.from(data)) === 1) queueMicrotask(() => this.#send());
  }

  resize({ width, height }: Size): void {
    if (this.#open) this.#pty.resize(Math.max(1, width), Math.max(1, height));
  }

  /** Signals the program alone, not its group. */
  signal(name: NodeJS.Signals): void {
    if (!this.#status) sendSignal(this.pid, name);
  }

  /** Whether line editing or echo is off. It runs `stty`, and is `undefined` where that cannot say. */
  isRaw(): boolean | undefined {
    const flags = this.#flags();
    return flags && (flags.includes('-icanon') || flags.includes('-echo'));
  }

  /** Whether a line is being read with echo off, which is how a password is asked for. */
  isReadingSecret(): boolean {
    const flags = this.#flags() ?? [];
    return flags.includes('icanon') && flags.includes('-echo');
  }

  /** Whether the program or one that it started is at work, not waiting for input or a timer. */
  isBusy(): boolean {
    return !this.#status && isSessionBusy(this.pid);
  }

  /** Hangs up, as closing a window does, and then kills whatever is left. It is safe to repeat. */
  async close(): Promise<ExitStatus> {
    if (!this.#status) this.#signalAll('SIGHUP');

    const timer = setTimeout(() => this.kill(), GRACE_MS);
    const status = await this.exited;
    clearTimeout(timer);
    this.kill();
    return status;
  }

  /** Kills the program and all that it started, at once. */
  kill(): void {
    this.#signalAll('SIGKILL');
    unclosed.delete(this);
    if (unclosed.size === 0) process.off('exit', killUnclosed);
  }

  #flags(): string[] | undefined {
    const path = this.#pty.ptsName;
    if (!this.#open || !path) return undefined;

    const flag = process.platform === 'linux' ? '-F' : '-f';
    const { status, stdout } = spawnSync('stty', [flag, path, '-a'], { encoding: 'utf8' });
    return status === 0 ? stdout.split(/\s+/) : undefined;
  }

  #send(): void {
    const bytes = Buffer.concat(this.#unsent.splice(0));
    if (this.#open) this.#pty.write(bytes);
  }

  #signalAll(name: NodeJS.Signals): void {
    if (!unclosed.has(this)) return;

    if (process.platform === 'win32') {
      if (!this.#status) this.#pty.kill();
    } else if (!this.#status) {
      // Just after the fork it has no group of its own yet.
      if (!sendSignal(-this.pid, 0)) sendSignal(this.pid, name);
      signalSession(this.pid, name);
    } else if (!sendSignal(this.pid, 0)) {
      // A process with the id of one that has exited would be a stranger, and so would its group.
      signalSession(this.pid, name);
    }
  }
}

function environmentWith(changes: PtyOptions['env']): Record<string, string> {
  const inherited = Object.entries(process.env).filter(([name]) => !OUTER_TERMINAL.test(name));
  const all = {
    ...Object.fromEntries(inherited),
    TERM: 'xterm-256color',
    COLORTERM: 'truecolor',
    ...changes,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value != null));
}

function statusOf(code: number, signal: number | undefined): ExitStatus {
  const name = Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
  return name ? { code: null, signal: name as NodeJS.Signals } : { code, signal: null };
}
