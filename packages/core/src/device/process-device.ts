import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import { QUERY_STATUS } from '../output/escapes.ts';
import { type Environment, wantsScreenReader } from '../output/features.ts';
import type { Size } from '../screen/geometry.ts';
import { capture } from './capture.ts';
import { ChildInterrupts } from './child-interrupts.ts';
import { type Device, type DeviceListener, sizeOf } from './device.ts';
import { fs, sleep, watchForLostTerminals } from './system.ts';
import { loadTmuxBuffer } from './tmux-buffer.ts';
import { TtyInput } from './tty-input.ts';

const FATAL_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const ESCAPE = 0x1b;
const isWindows = process.platform === 'win32';

export type ProcessDeviceOptions = Options<{
  /**
   * The stream that the app is drawn on.
   * @defaultValue `'stdout'`
   */
  output: 'stdout' | 'stderr';
}>;

const optionsRule = is.shape({ output: is.oneOf('stdout', 'stderr') });

/**
 * The terminal of this process, which an app has by default. On stderr, it leaves stdout free for
 * the program's result.
 *
 * @example new App({ root, device: new ProcessDevice({ output: 'stderr' }) });
 */
export class ProcessDevice implements Device {
  readonly #output: 'stdout' | 'stderr';
  #interrupts = new ChildInterrupts();
  #input: TtyInput | undefined;
  #handedOver = false;
  #stopsAlone = false;
  /** Whether any sequence has been sent. If not, the terminal has nothing to answer or report. */
  #mayReply = false;
  /** What is undone on a hand-over, and what only at the end. */
  #undoOnClose: (() => unknown)[] = [];
  #undoOnExit: (() => unknown)[] = [];
  #listener: DeviceListener | undefined;

  constructor(options?: ProcessDeviceOptions) {
    check('ProcessDevice: options', options ?? {}, optionsRule);
    this.#output = options?.output ?? 'stdout';
  }

  get interactive(): boolean {
    return (
      process[this.#output].isTTY === true &&
      (process.env.TERM !== 'dumb' || wantsScreenReader(process.env))
    );
  }

  get env(): Environment {
    return process.env;
  }

  get outputOnly(): boolean {
    return !this.#input?.exists;
  }

  size(): Size {
    return sizeOf(process[this.#output], process.env);
  }

  open(listener: DeviceListener): void {
    const { interactive } = this;
    if (this.#listener && this.#listener !== listener) {
      throw new Error(
        'Another app has this terminal. End that one first, or give this one a device.',
      );
    }

    this.#listener = listener;
    const returning = this.#handedOver;
    if (returning) this.#interrupts.returned();
    else this.#watchForTheEnd(listener);
    this.#handedOver = false;
    if (!interactive) return;

    this.#input = new TtyInput(
      (bytes) => listener.input(bytes),
      () => listener.end(),
    );

    this.#watchTheTerminal(listener);
    // A change of size while the process was stopped has raised no signal in it.
    if (returning && !isWindows) process.kill(process.pid, 'SIGWINCH');
  }

  /** Writing blocks, as it does for Node's own terminals, so a slow reader cannot make memory grow. */
  write(bytes: Uint8Array): boolean {
    const listener = this.#listener;
    this.#mayReply ||= bytes.includes(ESCAPE);
    if (!this.#send(this.#output, bytes)) queueMicrotask(() => listener?.end());
    return true;
  }

  print(text: string, stream: 'stdout' | 'stderr'): void {
    // An app that is not running must not write over one that is.
    const target = stream === 'stdout' ? this.#output : stream;
    if (this.#input && process[target].isTTY) this.#listener?.print(text, stream);
    else if (stream === 'stdout') this.write(Buffer.from(text));
    else this.#send('stderr', Buffer.from(text));
  }

  copy(text: string): void {
    if (process.env.TMUX) loadTmuxBuffer(text);
  }

  close(reason: 'exit' | 'handOver'): void {
    const input = this.#input;
    this.#input = undefined;
    if (input) {
      const pending = input.takePending(
        () => this.#mayReply && this.#send(this.#output, Buffer.from(QUERY_STATUS)),
      );
      input.close();
      if (reason === 'exit') this.#listener?.input(pending);
    }

    this.#handedOver = reason === 'handOver';
    for (const undo of this.#undoOnClose.splice(0)) undo();
    if (this.#handedOver) {
      this.#interrupts.handedOver();
      return;
    }

    this.#listener = undefined;
    this.#interrupts = new ChildInterrupts();
    for (const undo of this.#undoOnExit.splice(0)) undo();
  }

  /** Ctrl+Z stops the whole group, or `npm start` would keep the shell waiting. A signal stops only us. */
  suspend(): void {
    if (!isWindows) process.kill(this.#stopsAlone ? process.pid : 0, 'SIGTSTP');
  }

  #watchTheTerminal(listener: DeviceListener): void {
    const undo = this.#undoOnClose;
    const resize = (): void => listener.resize();

    // Stdout's `resize` event misses a change that is undone before the signal is handled. Ours
    // comes after stdout's own listener, which reads the new size.
    const [source, event] = isWindows ? [process[this.#output], 'resize'] : [process, 'SIGWINCH'];
    (source as NodeJS.EventEmitter).on(event, resize);
    undo.push(() => source.off(event, resize));

    undo.push(
      listen(process, 'SIGTSTP', () => {
        this.#stopsAlone = true;
        listener.suspend();
        this.#stopsAlone = false;
      }),
    );

    for (const name of ['stdout', 'stderr'] as const) {
      if (process[name].isTTY)
        undo.push(capture(process[name], (text) => listener.print(text, name)));
    }
  }

  #watchForTheEnd(listener: DeviceListener): void {
    // Node raises `exit` before it prints an uncaught error, so the error lands on the main screen.
    this.#undoOnExit.push(listen(process, 'exit', () => listener.end()));
    // With no keyboard to wait for, an app is over when the process has nothing left to do.
    this.#undoOnExit.push(listen(process, 'beforeExit', () => listener.end()));
    this.#undoOnExit.push(listen(process[this.#output], 'error', () => listener.end()));
    // Node tells its monitors first, and then goes on only if there is a listener.
    this.#undoOnExit.push(
      listen(process, 'uncaughtExceptionMonitor', (error) => {
        if (listener.uncaught?.(error)) process.once('uncaughtException', () => {});
      }),
    );
    if (!isWindows) this.#undoOnExit.push(watchForLostTerminals());

    for (const signal of FATAL_SIGNALS) {
      const undo = listen(process, signal, () => {
        // Ctrl+C in a child that has the terminal is meant for the child.
        if ((signal === 'SIGINT' || signal === 'SIGQUIT') && this.#interrupts.claim()) return;

        listener.end();
        if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
      });
      this.#undoOnExit.push(undo);
    }
  }

  /** Returns false if the reader has gone. */
  #send(name: 'stdout' | 'stderr', bytes: Uint8Array): boolean {
    // Only the stream converts UTF-8 for Windows' console. And where a pipe is full, what the stream
    // still holds must go first. Its prototype's `write` is not captured.
    const stream = process[name];
    const fd = name === 'stdout' ? 1 : 2;
    if (isWindows || stream.writableLength > 0) {
      Object.getPrototypeOf(stream).write.call(stream, Buffer.from(bytes));
      return true;
    }

    for (let sent = 0; sent < bytes.length; ) {
      try {
        sent += fs.writeSync(fd, bytes, sent, bytes.length - sent);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return false;
        sleep(1);
      }
    }
    return true;
  }
}

/** Ours goes first, so that the terminal is back before any other listener prints. */
function listen(
  emitter: NodeJS.EventEmitter,
  event: string,
  listener: (detail: unknown) => void,
): () => void {
  emitter.prependListener(event, listener);
  return () => emitter.off(event, listener);
}
