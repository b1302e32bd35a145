import { basename, dirname, join, resolve } from 'node:path';
import { App, type Size } from '@mullion/core';
import { launch } from '@mullion/testing';
import { NewFiles, shortPath } from '../new-files.ts';
import { printable } from '../report.ts';
import { STOP_SIGNALS } from '../signals.ts';
import { inOneLine } from '../snapshot/snapshot.ts';
import { Mirror } from './mirror.ts';
import { Recorder, type Session } from './recorder.ts';
import { type Program, TestFile } from './test-file.ts';

interface RecordOptions {
  readonly args: readonly string[];
  readonly output: string;
  readonly size: Size | undefined;
  readonly clock: Program['clock'];
}

const FRAME_MS = 16;
const MAX_SIDE = 1000;

export async function record(command: string, options: RecordOptions): Promise<void> {
  const { args, clock, output } = options;
  if (!/\.[cm]?[jt]sx?$/.test(output)) {
    throw new Error(
      `The output must be a TypeScript or JavaScript file, such as app.test.ts, not ${output}.`,
    );
  }

  // Whatever would stop the files from being written must be known before the user has done the work.
  const trial = filesAt(output, '', '');
  trial.write();
  trial.undo();
  if (!process.stdout.isTTY) throw new Error('record needs a terminal for you to work in.');

  const size =
    options.size ??
    withinLimits({ width: process.stdout.columns || 80, height: process.stdout.rows || 24 });
  const program = { command, args, clock, size };
  const { session, failure } = await runSession(program, options.size === undefined);

  const test = new TestFile(program, session);
  const path = writeAnew(output, test);
  const left = session.status ? session.finalScreen.lines.join('\n').trimEnd() : '';
  const names = [...test.variables.values()];
  const lines = [
    ...(left === '' ? [] : [left, '']),
    `Wrote ${path} and ${snapshotPathOf(path)}.`,
    ...(names.length > 0
      ? [`What you typed as a secret is not in them. Set ${names.join(' and ')} for the test.`]
      : []),
    `Run it with: npx vitest run ${path}`,
  ];
  console.log(printable(lines.join('\n')));
  if (failure) inOneLine(failure);
}

/** A failure, such as a widget that throws, ends the session. What was done until then is kept. */
async function runSession(
  { command, args, size, clock }: Program,
  followsSize: boolean,
): Promise<{ session: Session; failure: Error | undefined }> {
  const finished = new AbortController();
  const finish = (): void => finished.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, finish);

  // The mirror starts first, so that it gets what is typed while the program is starting.
  const mirror = new Mirror(finish);
  const app = new App({ root: mirror });
  app.on('resize', ({ width, height }) => {
    if (followsSize) mirror.actions.push({ kind: 'resize', size: withinLimits({ width, height }) });
  });
  const shown = app.run().finally(finish);

  try {
    const term = await launch(command, { args, ...size, clock }).catch(inOneLine);
    const timer = setInterval(() => mirror.show(term), FRAME_MS);
    const recorder = new Recorder(term, mirror.actions);
    const failure = await recorder.run(finished.signal).catch((error) => error);

    try {
      return { session: await recorder.session(), failure };
    } finally {
      clearInterval(timer);
      await term.close().catch(() => {});
    }
  } finally {
    app.exit();
    await shown;
  }
}

function withinLimits({ width, height }: Size): Size {
  return { width: Math.min(Math.max(2, width), MAX_SIDE), height: Math.min(height, MAX_SIDE) };
}

function snapshotPathOf(path: string): string {
  return join(dirname(path), '__snapshots__', `${basename(path)}.snap`);
}

function filesAt(path: string, source: string, snapshots: string): NewFiles {
  const name = basename(path);
  const files = new Map([
    [name, source],
    [snapshotPathOf(name), snapshots],
  ]);
  return new NewFiles(dirname(resolve(path)), files);
}

/** If the name has been taken during the session, the test gets another. */
function writeAnew(output: string, test: TestFile): string {
  const other = join(dirname(output), basename(output).replace('.', `-${Date.now()}.`));
  const write = (path: string): string => {
    filesAt(path, test.source(path), test.snapshots()).write();
    return shortPath(resolve(path));
  };

  try {
    return write(output);
  } catch {
    return write(other);
  }
}
