import { check, is, type Options } from '@mullion/core';
import type { MatcherState, SnapshotSerializer } from 'vitest';
import { realNow } from '../agent/real-time.ts';
import { timeoutRule, type WaitOptions } from '../options.ts';
import { DRIVER, type Region, SNAPSHOT, type SnapshotOptions, snapshotFields } from '../region.ts';
import { history, report } from '../report.ts';
import { markDifferences } from '../snapshot/difference.ts';
import { formatSnapshot, parseSnapshot, type Snapshot } from '../snapshot/format.ts';
import { checkRegion, soleMatch, timeoutOf, type Verdict } from './assertions.ts';
import { isUpdatingSnapshots, probeSnapshot } from './versions.ts';

export type MatchScreenOptions = SnapshotOptions &
  WaitOptions &
  Options<{
    /** Is added to the test's name, to tell its snapshots apart. */
    name: string;
  }>;

const optionsRule = is.shape({ ...snapshotFields, timeout: timeoutRule, name: is.string });

/** With no handshake and nothing to compare with, a screen is taken when it has stood for this long. */
const STILL_MS = 250;

/** Under `-u`, how long a screen has to become what is stored before it replaces that. */
const UPDATE_MS = 1000;

/** Text that vitest stores as it is, with no quotes. */
class Verbatim {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export const serializer: SnapshotSerializer = {
  test: (value) => value instanceof Verbatim,
  serialize: (value: Verbatim) => value.text,
};

export async function toMatchScreen(
  this: MatcherState,
  region: Region,
  given?: MatchScreenOptions,
): Promise<Verdict> {
  const options = given ?? {};
  checkRegion('toMatchScreen', region);
  check('toMatchScreen: options', options, optionsRule);

  const { task, snapshotState } = this;
  if (this.isNot) throw new Error('toMatchScreen cannot be used with .not.');
  if (!task)
    throw new Error("toMatchScreen needs a test. In a concurrent one, use the context's expect.");

  const key = {
    testId: task.id,
    testName: [this.currentTestName, ...(options.name ? [options.name] : [])].join(' > '),
    isInline: false,
  };
  const isUpdating = isUpdatingSnapshots(snapshotState);
  const probe = probeSnapshot(snapshotState, key);
  const timeout = timeoutOf(this, region, options);

  let stored: Snapshot | undefined;
  let screen: string;
  try {
    stored = read(probe.data, isUpdating);
    screen = await capture(region, options, stored && formatSnapshot(stored), isUpdating, timeout);
  } catch (error) {
    // Or else vitest would call the snapshot obsolete.
    probe.markAsChecked();
    throw error;
  }

  // What is stored stays as it is if it means the same, however it is spelt.
  const isSame = probe.data?.trim() === screen || (stored && formatSnapshot(stored) === screen);
  const received = new Verbatim(isSame ? probe.data!.trim() : screen);
  const { pass } = snapshotState.match({ ...key, received });
  return { pass, message: () => mismatch(region, probe.key, stored, screen) };
}

function read(data: string | undefined, isUpdating: boolean): Snapshot | undefined {
  try {
    return data === undefined ? undefined : parseSnapshot(data);
  } catch (error) {
    if (isUpdating) return undefined;
    throw new Error(`${(error as Error).message} Run vitest with -u to write it again.`);
  }
}

/** The screen once it is as wanted, or else as it has come to rest. */
async function capture(
  region: Region,
  options: SnapshotOptions,
  wanted: string | undefined,
  isUpdating: boolean,
  timeout: number,
): Promise<string> {
  const driver = region[DRIVER];
  const start = realNow();
  let screen: string | undefined;
  let changedAt = start;

  await driver.ask({ type: 'settle' });
  await driver.retry(async () => {
    const match = await soleMatch(region);
    const latest = match && (await region[SNAPSHOT](match.bounds, options));
    if (latest !== screen) changedAt = realNow();
    screen = latest;

    if (screen === undefined) return false;
    if (screen === wanted) return true;

    const hasWaited = wanted === undefined || (isUpdating && realNow() - start >= UPDATE_MS);
    return hasWaited && (driver.link.isOpen || realNow() - changedAt >= STILL_MS);
  }, timeout);

  if (screen === undefined) throw driver.error(`Found no ${region} to take a snapshot of.`);
  return screen;
}

function mismatch(
  region: Region,
  key: string,
  stored: Snapshot | undefined,
  screen: string,
): string {
  const driver = region[DRIVER];
  if (!stored) {
    return `There is no snapshot \`${key}\`, and none is written in CI. Run the test elsewhere, and commit the file.\n\n${report(driver)}\n`;
  }

  const marked = markDifferences(stored, parseSnapshot(screen));
  return `Snapshot \`${key}\` does not match. If the change is right, run vitest with -u.\n\n${marked}\n\n${history(driver)}\n`;
}
