import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { App } from '@mullion/core';
import { STOP_SIGNALS, statusAfter } from '../signals.ts';
import { RESET_MODES, tellTerminal } from './escapes.ts';
import type { Failure } from './failure.ts';
import { FailurePanel } from './failure-panel.ts';
import { KeptScreen } from './kept-screen.ts';
import { type DevState, LOADER, RELOAD, type Report, STATE } from './messages.ts';
import { Watcher } from './watcher.ts';

/** How long an app gets to end by itself. One that is stuck in a loop never would. */
const PATIENCE_MS = 2000;

interface Program {
  readonly file: string;
  readonly args: readonly string[];
  readonly loader: string;
  readonly preload: string;
}

/** Runs a program again on each save, and shows why if it fails, until the user ends it. */
export class Supervisor {
  readonly #program: Program;
  readonly #state: DevState = { screenUp: false, handedOver: false, inspecting: false };
  readonly #screen = new KeptScreen(false, (state) => Object.assign(this.#state, state));
  readonly #watcher = new Watcher(() => this.#reload());

  #child: ChildProcess | undefined;
  #failureApp: App | undefined;
  #stale = false;
  #stoppedBy: NodeJS.Signals | undefined;

  constructor(program: Program) {
    this.#program = program;
  }

  /** Resolves with the status to exit with. */
  async run(): Promise<number> {
    for (const signal of STOP_SIGNALS) process.on(signal, () => this.#stop(signal));
    this.#screen.keep = true;

    try {
      for (;;) {
        this.#stale = false;
        const { status, failure } = await this.#runProgram();
        this.#screen.up = this.#state.screenUp;
        if (failure && !this.#stale && !this.#stoppedBy) await this.#show(failure);

        if (this.#stoppedBy) return statusAfter(this.#stoppedBy);
        if (this.#stale) continue;
        if (failure) throw new Error(failure.message.split('\n')[0]);
        return status;
      }
    } finally {
      this.#watcher.close();
      this.#screen.keep = false;
      this.#screen.release();
    }
  }

  async #runProgram(): Promise<{ status: number; failure: Failure | undefined }> {
    const { file, args, loader, preload } = this.#program;
    const started = Date.now();
    this.#watcher.add(file, started);

    const child = spawn(process.execPath, ['--import', preload, file, ...args], {
      stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
      env: { ...process.env, [STATE]: JSON.stringify(this.#state), [LOADER]: loader },
    });
    this.#child = child;

    let failure: Failure | undefined;
    child.on('message', (report: Report | null) => {
      if (report?.type === 'imported') this.#watcher.add(report.file, started);
      if (report?.type === 'failed') failure = report.failure;
      if (report?.type === 'changed') {
        Object.assign(this.#state, report.state);
        if (this.#stale && report.state.handedOver === false) this.#reload();
      }
    });

    const [status, signal] = await once(child, 'close');
    this.#child = undefined;
    this.#state.handedOver = false;

    if (STOP_SIGNALS.includes(signal)) {
      this.#stoppedBy ??= signal;
    } else if (signal) {
      // It had no chance to give the terminal back.
      tellTerminal(RESET_MODES);
      failure ??= { message: `The app was killed by ${signal}.` };
    }
    return { status, failure };
  }

  async #show(failure: Failure): Promise<void> {
    const root = new FailurePanel(failure, 'save to reload · r retry · q quit');
    const app = new App({ root, mouse: 'off' });
    app.bind('q', () => app.exit());
    app.bind('r', () => this.#reload());
    this.#screen.adopt(app);

    this.#failureApp = app;
    await app.run();
    this.#failureApp = undefined;
  }

  #reload(): void {
    this.#stale = true;
    this.#failureApp?.exit();

    // The save may come from an editor that the app has started, which must keep the terminal.
    if (!this.#state.handedOver) this.#endChild((child) => child.send(RELOAD, () => {}));
  }

  #stop(signal: NodeJS.Signals): void {
    // Ctrl+C in a program that has been handed the terminal is meant for that program.
    if (this.#state.handedOver && (signal === 'SIGINT' || signal === 'SIGQUIT')) return;

    this.#stoppedBy = signal;
    this.#endChild((child) => child.kill(signal));
  }

  #endChild(ask: (child: ChildProcess) => unknown): void {
    const child = this.#child;
    if (!child) return;

    ask(child);
    setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS).unref();
  }
}
