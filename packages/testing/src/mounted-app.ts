import { type App, type DeviceListener, MemoryDevice, type Size } from '@mullion/core';
import type { ExitStatus } from '@mullion/emulator';
import { Agent } from './agent/agent.ts';
import { TestClock } from './agent/test-clock.ts';
import type { Driver, Program } from './driver.ts';
import { agentSettings, type TerminalOptions } from './options.ts';

/** A device that can go away under its app, as a terminal does when its window is closed. */
class ClosableDevice extends MemoryDevice {
  hangUp: (() => void) | undefined;

  override open(listener: DeviceListener): void {
    super.open(listener);
    this.hangUp = () => listener.end();
  }
}

/** An app in this process, which a driver can treat as it does a program in a pty. */
export class MountedApp implements Program {
  readonly pid = undefined;
  readonly exited: Promise<ExitStatus>;
  readonly #device: ClosableDevice;
  readonly #driver: Driver;

  constructor(app: App, options: TerminalOptions, driver: Driver) {
    const settings = agentSettings(options);
    this.#driver = driver;
    this.#device = new ClosableDevice({
      width: driver.emulator.width,
      height: driver.emulator.height,
      env: { TERM: 'xterm-256color', COLORTERM: 'truecolor', ...options.env },
      output: (text) => driver.link.receive(text),
    });
    app.device = this.#device;
    new Agent(app, new TestClock(settings), settings);
    // With no listener at all, `run` would reject at the end.
    app.on('error', () => {});

    // It starts when the driver is whole, since its first frame asks the terminal questions.
    this.exited = Promise.resolve()
      .then(() => app.run())
      .then(
        () => ({ code: 0, signal: null }),
        (error) => {
          driver.fail(error);
          return { code: 1, signal: null };
        },
      );
  }

  /** As with a real terminal, input never arrives in the middle of a frame. */
  write(data: string | Uint8Array): void {
    queueMicrotask(() => this.#device.send(data));
  }

  resize(size: Size): void {
    this.#device.resize(size);
  }

  signal(name: NodeJS.Signals): void {
    throw new Error(`A mounted app has no process to send ${name} to. Use launch() for that.`);
  }

  isRaw(): boolean {
    return this.#driver.link.isOpen;
  }

  close(): Promise<unknown> {
    this.#device.hangUp?.();
    return this.exited;
  }
}
