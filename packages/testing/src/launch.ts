import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { check, is, type Options } from '@mullion/core';
import { SETTINGS_VARIABLE } from './agent/protocol.ts';
import { realNow } from './agent/real-time.ts';
import { Child } from './child.ts';
import { Driver } from './driver.ts';
import { type Environment, neutralEnvironment } from './environment.ts';
import { agentSettings, type TerminalOptions, terminalFields } from './options.ts';
import { StderrFile } from './stderr-file.ts';
import { TestTerminal } from './test-terminal.ts';

export type LaunchOptions = TerminalOptions &
  Options<{
    /** They reach the program as they are. No shell reads them. */
    args: readonly string[];
    /** @defaultValue this process's folder */
    cwd: string;
    /** `'off'` runs a Mullion app untouched, like any other program. @defaultValue `'on'` */
    handshake: 'on' | 'off';
  }>;

const optionsRule = is.shape({
  ...terminalFields,
  args: is.array(is.string),
  cwd: is.string,
  handshake: is.oneOf('on', 'off'),
});

/** A program that has had nothing to do for this long, and is no Mullion app, has started. */
const IDLE_MS = 200;
const SAMPLE_MS = 40;

/** One that is never idle is taken to have started after this long. */
const BUSY_MS = 10_000;

/**
 * Runs a program in a real pty. Resolves when a Mullion app has painted its first frame, or another
 * program has exited, taken the full screen or come to rest.
 *
 * @example
 * const term = await launch('node', { args: ['app.js'], width: 80, height: 24 });
 * await term.press('q');
 * const { code } = await term.waitForExit();
 */
export async function launch(command: string, options?: LaunchOptions): Promise<TestTerminal> {
  const given = options ?? {};
  check('launch: command', command, is.string);
  check('launch: options', given, optionsRule);

  const stderr = given.handshake === 'off' ? undefined : new StderrFile();
  const setting = {
    args: given.args ?? [],
    cwd: given.cwd ?? undefined,
    env: environmentFor(given, stderr),
    stderr,
  };
  const driver = new Driver(given, (owner) => new Child(command, setting, owner));
  try {
    await started(driver, driver.program as Child);
  } catch (error) {
    await driver.program.close();
    throw error;
  }
  return new TestTerminal(driver);
}

/** The screen must not depend on the shell that the tests were started from. */
function environmentFor(options: LaunchOptions, stderr: StderrFile | undefined): Environment {
  const settings = { ...agentSettings(options), stderrPath: stderr?.path };
  const env: Environment = {
    ...neutralEnvironment(),
    ...(settings.frozen && { TZ: 'UTC' }),
    NODE_OPTIONS: process.env.NODE_OPTIONS,
    [SETTINGS_VARIABLE]: undefined,
    ...options.env,
  };
  if (options.handshake === 'off') return env;

  const manifest = createRequire(import.meta.url).resolve('mullion/package.json');
  const agent = new URL('dist/testing-agent.js', pathToFileURL(manifest));
  return {
    ...env,
    NODE_OPTIONS: `--import=${agent} ${env.NODE_OPTIONS ?? ''}`.trim(),
    [SETTINGS_VARIABLE]: JSON.stringify(settings),
  };
}

/**
 * Output says nothing of whether an app is still to come, as npm prints long before it starts one.
 * Nor does a silence, on a busy machine. What does is that none of the processes wants a processor.
 */
async function started(driver: Driver, child: Child): Promise<void> {
  const { emulator, link } = driver;
  const start = realNow();
  let sampledAt = start;
  let busyAt = start;

  await driver.retry(() => {
    if (link.isOpen) return link.isCaughtUp;
    if (driver.status || emulator.modes().alternateScreen) return true;
    if (realNow() - sampledAt < SAMPLE_MS) return false;

    // Time in which we did not look, being kept from running ourselves, does not count as rest.
    busyAt += Math.max(0, realNow() - sampledAt - 2 * SAMPLE_MS);
    sampledAt = realNow();
    if (child.isBusy()) busyAt = sampledAt;
    return sampledAt - busyAt >= IDLE_MS || sampledAt - start >= BUSY_MS;
  }, BUSY_MS * 2);
}
