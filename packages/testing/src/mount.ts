import {
  App,
  check,
  type DeviceListener,
  is,
  MemoryDevice,
  type Size,
  Widget,
} from '@mullion/core';
import type { ExitStatus } from '@mullion/emulator';
import { Agent } from './agent/agent.ts';
import { nextTurn } from './agent/real-time.ts';
import { TestClock } from './agent/test-clock.ts';
import { Driver, type Program } from './driver.ts';
import { agentSettings, type TerminalOptions, terminalFields } from './options.ts';
import { TestTerminal } from './test-terminal.ts';

const subjectRule = {
  ...is.either(is.instance(App), is.instance(Widget)),
  expected: 'an App or a Widget',
};
const optionsRule = is.shape(terminalFields);

/**
 * Runs an app, or a widget as the root of one, in a terminal that is only in memory. It replaces
 * the app's device and clock. What the app throws is thrown by the action that caused it.
 *
 * @example
 * const term = await mount(new Text({ content: 'Hello' }), { width: 20, height: 1 });
 * term.lines(); // ['Hello']
 */
export async function mount(
  subject: App | Widget,
  options?: TerminalOptions,
): Promise<TestTerminal> {
  check('mount: the first argument', subject, subjectRule);
  check('mount: options', options ?? {}, optionsRule);

  const app =
    subject instanceof App ? subject : new App({ root: subject, device: new MemoryDevice() });
  if (app.running) throw new Error('This app is running already. Let mount() run it.');

  const given = { ...options, clock: options?.clock ?? 'frozen' };
  const driver = new Driver(given, (owner) => new MountedApp(app, given, owner));
  try {
    await nextTurn();
    await driver.ask({ type: 'settle' });
  } catch (error) {
    await driver.program.close();
    throw error;
  }
  return new TestTerminal(driver);
}

/** A device that can go away under its app, as a terminal does when its window is closed. */
class ClosableDevice extends MemoryDevice {
  hangUp: (() => void) | undefined;

  override open(listener: DeviceListener): void {
    super.open(listener);
    this.hangUp = () => listener.end();
  }
}

class MountedApp implements Program {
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
