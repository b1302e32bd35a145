import { check, is, type Options } from '@mullion/core';
import { fileProblem } from '../source/file-problem.ts';
import {
  type Attempt,
  DEFAULT_TIMEOUT,
  Source,
  type Timing,
  timingFields,
} from '../source/source.ts';
import { WholeFile } from '../source/whole-file.ts';
import { type ReadOld, Rotation } from './rotation.ts';

const optionsRule = is.shape(timingFields);

/**
 * Follows a file as `tail -F` does, through rotation and truncation. Each line is a sample, starting
 * with those in its last 64 KiB. A panel reads a table or a JSON document whole. `interval` is how
 * often it is looked at.
 *
 * @example fromFile('/var/log/app.log');
 */
export function fromFile(path: string, options?: Options<Timing>): Source<string> {
  check('fromFile: path', path, is.string);
  check('fromFile: options', options ?? {}, optionsRule);
  return fromFiles([path], options);
}

/** Several files are the parts of one log. */
export function fromFiles(given: readonly string[], options?: Options<Timing>): Source<string> {
  const paths = oldestFirst([...new Set(given)]);
  const timeout = options?.timeout ?? DEFAULT_TIMEOUT;
  const file = new WholeFile(paths.at(-1)!, timeout);
  const follow = followFiles(paths, (tail, attempt) => tail.readOld(attempt));

  async function collect(attempt: Attempt<string>): Promise<void> {
    // The last lines of a file that has gone are still to be had.
    const failures: unknown[] = [];
    await file
      .look(() => attempt.app.clock.now())
      .catch((error) => failures.push(fileProblem(file.path, error)));
    await follow(attempt).catch((error) => failures.push(error));
    if (failures.length > 0) throw failures[0];
    attempt.deliver([]);
  }
  return new Source({ kind: 'lines', collect, file, paths }, options);
}

/** Each call of the result delivers the new lines of every file, and then throws the first failure. */
export function followFiles(
  paths: readonly string[],
  readOld: ReadOld,
): (attempt: Attempt<string>) => Promise<void> {
  const runs = new WeakMap<AbortSignal, Rotation[]>();

  return async (attempt) => {
    const { stopped } = attempt;
    const create = (path: string) => new Rotation(path, stopped, readOld, isRotated(path, paths));
    const rotations = runs.get(stopped) ?? paths.map(create);
    runs.set(stopped, rotations);

    const failures: unknown[] = [];
    for (const [part, rotation] of rotations.entries()) {
      const deliver: typeof attempt.deliver = (samples, printout = { rows: samples }) =>
        attempt.deliver(samples, { ...printout, part });
      await rotation
        .look({ ...attempt, deliver })
        .catch((error) => failures.push(fileProblem(paths[part]!, error)));
    }
    if (failures.length > 0) throw failures[0];
  };
}

/** As `app.log.1` and `app.log-20260301.gz` are, beside `app.log`. */
function isRotated(path: string, all: readonly string[]): boolean {
  return all.some(
    (live) => path.startsWith(live) && /^[-._](?:\d|old$|gz$)/.test(path.slice(live.length)),
  );
}

/** Entries of the same time go by this order. A higher number is older, and a higher date is newer. */
function oldestFirst(paths: readonly string[]): string[] {
  const ageOf = (path: string): number =>
    Number(/\.(\d{1,4})(?:\.gz)?$/.exec(path)?.[1] ?? (isRotated(path, paths) ? 0 : -1));
  return paths.toSorted((a, b) => ageOf(b) - ageOf(a));
}
