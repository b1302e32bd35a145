import { check, is, type Options, type Rect } from '@mullion/core';
import { realNow } from '../agent/real-time.ts';
import { explain, history } from '../explain.ts';
import { listWidgets } from '../find.ts';
import { timeoutRule, type WaitOptions } from '../options.ts';
import { DRIVER, type Region, SNAPSHOT, type SnapshotOptions, snapshotFields } from '../region.ts';
import { markDifferences } from '../snapshot/difference.ts';
import { formatSnapshot, parseSnapshot, type Snapshot } from '../snapshot/format.ts';
import { fitMasks } from '../snapshot/masks.ts';
import {
  checkRegion,
  type MatcherState,
  soleMatch,
  timeoutOf,
  type Verdict,
} from './assertions.ts';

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

/** The place in a test runner's snapshot file that the next snapshot of a test belongs in. */
export interface SnapshotSlot {
  readonly key: string;
  readonly stored: string | undefined;
  /** Whether the runner was started with `-u`. */
  readonly isUpdating: boolean;
  /** Compares, writes and counts as the runner does. Returns whether the test may go on. */
  match(received: Verbatim): boolean;
  /** Keeps the runner from calling the snapshot obsolete, though nothing was compared with it. */
  skip(): void;
}

export interface SnapshotMatcherState extends MatcherState {
  /** The command that runs the tests. */
  readonly runner: string;
  nextSnapshot(name: string | undefined): SnapshotSlot;
}

/** Text that a runner stores as it is, with no quotes. */
class Verbatim {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export const serializer: { test(value: unknown): boolean; serialize(value: Verbatim): string } = {
  test: (value: unknown): boolean => value instanceof Verbatim,
  serialize: (value: Verbatim): string => value.text,
};

export async function toMatchScreen(
  this: SnapshotMatcherState,
  region: Region,
  given?: MatchScreenOptions,
): Promise<Verdict> {
  const options = given ?? {};
  checkRegion('toMatchScreen', region);
  check('toMatchScreen: options', options, optionsRule);
  if (this.isNot) throw new Error('toMatchScreen cannot be used with .not.');

  const driver = region[DRIVER];
  const slot = this.nextSnapshot(options.name || undefined);
  const timeout = timeoutOf(this, region, options);
  driver.addCheck(`expect ${region} to match its snapshot`);

  let expected: Snapshot | undefined;
  let actual: Snapshot;
  try {
    expected = read(slot, this.runner);
    actual = await capture(region, options, expected, slot.isUpdating, timeout);
  } catch (error) {
    slot.skip();
    throw error;
  }

  // What is stored stays as it is if it means the same, however it is spelt.
  const text = actual === expected ? slot.stored!.trim() : formatSnapshot(actual);
  if (slot.match(new Verbatim(text))) return { pass: true, message: () => '' };

  if (!expected) {
    const missing = `There is no snapshot \`${slot.key}\`, and none is written in CI. Run the test elsewhere, and commit the file.`;
    return { pass: false, message: () => `${missing}\n\n${explain(driver)}\n` };
  }

  const title = `Snapshot \`${slot.key}\` does not match.`;
  const fitted = fitMasks(actual, expected);
  driver.mismatch = { title, expected, actual: fitted };
  return {
    pass: false,
    message: () =>
      `${title} If the change is right, run ${this.runner} with -u.\n\n${markDifferences(expected, fitted)}\n\n${history(driver)}\n`,
  };
}

function read({ stored, isUpdating }: SnapshotSlot, runner: string): Snapshot | undefined {
  try {
    return stored === undefined ? undefined : parseSnapshot(stored);
  } catch (error) {
    if (isUpdating) return undefined;
    throw new Error(`${(error as Error).message} Run ${runner} with -u to write it again.`);
  }
}

/** The expected snapshot itself once the screen matches it, or else the screen as it has come to rest. */
async function capture(
  region: Region,
  options: SnapshotOptions,
  expected: Snapshot | undefined,
  isUpdating: boolean,
  timeout: number,
): Promise<Snapshot> {
  const driver = region[DRIVER];
  const wanted = expected && formatSnapshot(expected);
  const hasMasks = (options.mask?.length ?? 0) > 0;
  const start = realNow();
  let screen: Snapshot | undefined;
  let text: string | undefined;
  let changedAt = start;

  // A stored snapshot may be from a time when masks did not cover text that was wrapped.
  const matchesButForMasks = async (area: Rect): Promise<boolean> =>
    formatSnapshot(fitMasks(screen!, expected!)) === wanted ||
    formatSnapshot(await region[SNAPSHOT](area, options, false)) === wanted;

  await driver.ask({ type: 'settle' });
  await driver.retry(async () => {
    const match = await soleMatch(region);
    screen = match && (await region[SNAPSHOT](match.bounds, options));

    const latest = screen && formatSnapshot(screen);
    if (latest !== text) changedAt = realNow();
    text = latest;
    if (!match) return false;

    if (expected && (text === wanted || (hasMasks && (await matchesButForMasks(match.bounds))))) {
      screen = expected;
      return true;
    }

    const hasWaited = wanted === undefined || (isUpdating && realNow() - start >= UPDATE_MS);
    return hasWaited && (driver.link.isOpen || realNow() - changedAt >= STILL_MS);
  }, timeout);

  if (screen) return screen;
  throw driver.error(`Found no ${region} to take a snapshot of.${await listWidgets(driver)}`);
}
