// The report is one file, which tests in many processes add to. Each test's part stands between two
// comments, so that it can be found again. No text in the page can imitate those, as it is escaped.
import {
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { realNow, realOrigin, realTimers } from '../agent/real-time.ts';
import { page, type Section } from './page.ts';

interface Entry extends Section {
  /** The test runner's main process, and when the part was written. */
  readonly runner: string;
  readonly time: number;
}

const ENTRY = /<!--test (\S+)-->(.*?)<!--end-->/gs;

/** A lock that is older than this was left by a process that has been killed. */
const STALE_LOCK_MS = 10_000;
const LOCK_RETRY_MS = 10;

const now = (): number => realOrigin + realNow();

/** The report as it was last read, without its HTML, so that each passing test need not read it. */
let seen: { stamp: string; ids: Set<string> } | undefined;

/** Puts a test's part in the report, or with none takes it out. What earlier runs left is removed. */
export async function setSection(path: string, id: string, section?: Section): Promise<void> {
  if (!section && seen?.stamp === stampOf(path) && !seen.ids.has(id)) return;

  await whileLocked(`${path}.lock`, () => {
    const before = readEntries(path);
    const entries = before.filter((entry) => entry.id !== id && isCurrent(entry));
    if (section) entries.push({ ...section, runner: ownRunner(), time: now() });

    if (entries.length === 0) rmSync(path, { force: true });
    else if (section || entries.length < before.length) writeEntries(path, entries);
    seen = { stamp: stampOf(path), ids: new Set(entries.map((entry) => entry.id)) };
  });
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs}`;
}

function readEntries(path: string): Entry[] {
  try {
    return [...readFileSync(path, 'utf8').matchAll(ENTRY)].map(([, fields, html]) => ({
      ...JSON.parse(Buffer.from(fields!, 'base64').toString()),
      html,
    }));
  } catch {
    return [];
  }
}

function writeEntries(path: string, entries: readonly Entry[]): void {
  const marked = entries.map(({ html, ...fields }) => ({
    ...fields,
    html: `<!--test ${Buffer.from(JSON.stringify(fields)).toString('base64')}-->${html}<!--end-->`,
  }));

  writeFileSync(`${path}.new`, page(marked));
  renameSync(`${path}.new`, path);
}

/** Whether it is from this run, or from one that went on beside it. */
function isCurrent({ runner, time }: Entry): boolean {
  return time >= realOrigin || identify(Number.parseInt(runner, 10)) === runner;
}

function ownRunner(): string {
  const isWorker = process.connected === true || process.env.NODE_TEST_CONTEXT !== undefined;
  return identify(isWorker ? process.ppid : process.pid) ?? '';
}

/** A running process's id. In containers each run has the same, so on Linux its start is added. */
function identify(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
    const stat = process.platform === 'linux' ? readFileSync(`/proc/${pid}/stat`, 'latin1') : '';
    return `${pid} ${stat.slice(stat.lastIndexOf(')')).split(' ')[20] ?? ''}`;
  } catch {
    return undefined;
  }
}

async function whileLocked(lock: string, task: () => void): Promise<void> {
  mkdirSync(dirname(lock), { recursive: true });
  while (!tryToLock(lock)) {
    await new Promise((resolve) => realTimers.setTimeout(resolve, LOCK_RETRY_MS));
  }

  try {
    task();
  } finally {
    rmdirSync(lock);
  }
}

function tryToLock(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }

  const made = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? now();
  if (Math.abs(now() - made) > STALE_LOCK_MS) rmSync(lock, { recursive: true, force: true });
  return false;
}
