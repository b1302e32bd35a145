import type { MouseEvent, Size } from '@mullion/core';
import {
  Emulator,
  type ExitStatus,
  encodeKey,
  encodeMouse,
  encodePaste,
  Pty,
} from '@mullion/emulator';
import type { TerminalProps } from './terminal-props.ts';

interface JobOptions
  extends Size,
    Pick<TerminalProps, 'command' | 'args' | 'cwd' | 'env' | 'scrollback'> {
  /** `#rrggbb`, for a program that picks its colours by it. */
  background(): string | undefined;
}

interface JobListener {
  printed(): void;
  bell(): void;
  exited(status: ExitStatus): void;
}

const ROWS_PER_WHEEL_STEP = 3;
const FOCUS_IN = '\x1b[I';
const FOCUS_OUT = '\x1b[O';

function userShell(): string {
  const { SHELL, ComSpec } = process.env;
  return process.platform === 'win32' ? ComSpec || 'cmd.exe' : SHELL || '/bin/sh';
}

/**
 * One run of a program: its pty, and the screen that it draws on. Output is parsed as it is read,
 * a few kilobytes in each turn of the event loop. Nothing queues here, so a program that prints
 * without end waits for us, and timers and keys get their turns.
 */
export class Job {
  readonly screen: Emulator;
  readonly #pty: Pty;
  #listener: JobListener | undefined;

  /** Throws an error that names the cause if the program cannot start. */
  constructor(options: JobOptions, listener: JobListener) {
    this.#listener = listener;
    this.screen = new Emulator({
      ...options,
      // The keys that reach us may have come from a terminal that tells fewer of them apart.
      keyboard: 'legacy',
      reply: (text) => this.#pty.write(text),
    });
    this.screen.onBell(() => this.#listener?.bell());

    this.#pty = new Pty(options.command ?? userShell(), {
      ...options,
      width: this.screen.width,
      output: (text) => {
        if (!this.#listener) return;

        this.screen.write(text);
        this.#listener?.printed();
      },
    });
    this.#pty.exited.then((status) => this.#listener?.exited(status));
  }

  get running(): boolean {
    return this.#pty.status === undefined;
  }

  get pid(): number {
    return this.#pty.pid;
  }

  resize(size: Size): void {
    this.screen.resize(size);
    this.#pty.resize(this.screen);
  }

  /** Sends input as it is, and goes back to the live screen. */
  type(text: string): void {
    this.screen.scrolledBack = 0;
    this.#pty.write(text);
  }

  /** Returns whether the key was taken. */
  press(key: string): boolean {
    const modes = this.screen.modes();
    const pages = key === 'shift+pageup' ? 1 : key === 'shift+pagedown' ? -1 : 0;
    if (pages !== 0 && !modes.alternateScreen) {
      this.screen.scrolledBack += pages * Math.max(1, this.screen.height - 1);
      return true;
    }

    if (this.running) this.type(encodeKey(key, modes));
    return this.running;
  }

  paste(text: string): void {
    this.type(encodePaste(text, this.screen.modes()));
  }

  /** Returns whether the event was taken. With Shift, the wheel scrolls back whatever runs. */
  mouse(event: MouseEvent): boolean {
    const { screen } = this;
    const { action, localX, localY, deltaY, shift } = event;
    const modes = screen.modes();
    if (action === 'click') return false;

    const scrollsBack = screen.scrolledBack > 0 || (action === 'wheel' && shift);
    if (this.running && modes.mouseTracking !== 'none' && !scrollsBack) {
      const x = Math.max(0, Math.min(localX, screen.width - 1));
      const y = Math.max(0, Math.min(localY, screen.height - 1));
      // A drag may leave the panel, but a press on its border is not the program's.
      if (action === 'down' && (x !== localX || y !== localY)) return false;

      this.#pty.write(encodeMouse({ ...event, action, x, y }, modes));
      return true;
    }
    if (action !== 'wheel' || deltaY === 0) return false;

    if (this.running && modes.alternateScreen) {
      // It has no scrollback, so terminals send arrows, which move a pager.
      this.type(encodeKey(deltaY < 0 ? 'up' : 'down', modes).repeat(ROWS_PER_WHEEL_STEP));
      return true;
    }

    const before = screen.scrolledBack;
    screen.scrolledBack -= deltaY * ROWS_PER_WHEEL_STEP;
    return screen.scrolledBack !== before;
  }

  reportFocus(focused: boolean): void {
    if (this.screen.modes().focusReports) this.#pty.write(focused ? FOCUS_IN : FOCUS_OUT);
  }

  signal(name: NodeJS.Signals): void {
    this.#pty.signal(name);
  }

  /** Ends the program and all that it started, and reports nothing more. */
  close(): void {
    this.#listener = undefined;
    this.#pty.close();
  }
}
