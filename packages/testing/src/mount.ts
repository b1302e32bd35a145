import { App, check, is, MemoryDevice, Widget } from '@mullion/core';
import { nextTurn } from './agent/real-time.ts';
import { Driver } from './driver.ts';
import { MountedApp } from './mounted-app.ts';
import { type TerminalOptions, terminalFields } from './options.ts';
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
