// Ends all that a command has started. Its shell leads a session, which `timeout` and job control stay in.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { Dispose } from '@mullion/core';

/** A command that is over sooner than this, in milliseconds, costs no warden. */
const WARDEN_AFTER = 1000;

/** Keeps the last list of sessions that it was sent. When its input ends, so has this process. */
const WARDEN = `while read -r line; do last=$line; done
for id in $last; do
  for pid in $(grep -lsE "\\) . [0-9]+ [0-9]+ $id " /proc/[0-9]*/stat); do pid=\${pid%/stat}; kill -9 "\${pid#/proc/}"; done
  kill -9 "-$id"
done`;

interface Entry {
  readonly pid: number;
  readonly parent: number;
  readonly session: number;
}

const guarded = new Set<number>();
let warden: ChildProcess | undefined;

/**
 * Kills a shell, its session and their descendants. A daemon that has left both is let be, as ssh's
 * shared connections need. It is synchronous, as this process may be on its way out.
 */
export function killFamily(leader: number, isRunning: boolean): void {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(leader), '/t', '/f']);
    return;
  }

  // After each sample it would cost too much to read of every process. The older ones are not its own.
  const all = processes(isRunning ? 0 : leader);
  const family = new Set(all.filter(({ session }) => session === leader).map(({ pid }) => pid));
  if (isRunning) family.add(leader);
  for (const member of family)
    for (const { pid, parent } of all) if (parent === member) family.add(pid);

  // A group also has those that were born since the list was read.
  for (const id of [-leader, ...[...family].flatMap((pid) => [-pid, pid])]) {
    try {
      process.kill(id, 'SIGKILL');
    } catch {
      // It has ended already, or leads no group.
    }
  }
}

/** Until disposed, a shell's session is killed even if this process is killed outright. */
export function guard(leader: number): Dispose {
  if (process.platform === 'win32') return () => {};

  const timer = setTimeout(() => {
    guarded.add(leader);
    brief();
  }, WARDEN_AFTER).unref();

  return () => {
    clearTimeout(timer);
    if (guarded.delete(leader)) brief();
  };
}

function brief(): void {
  if (guarded.size === 0) {
    warden?.kill('SIGKILL');
    warden = undefined;
    return;
  }

  if (!warden) {
    warden = spawn('/bin/sh', ['-c', WARDEN], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    warden.on('error', () => {}).unref();
    (warden.stdin as Socket | null)?.on('error', () => {}).unref();
  }
  warden.stdin?.write(`${[...guarded].join(' ')}\n`);
}

function processes(after: number): Entry[] {
  if (process.platform !== 'linux') return after > 0 ? [] : listedByPs();

  try {
    return readdirSync('/proc')
      .filter((name) => Number(name) > after)
      .flatMap(entryOf);
  } catch {
    return [];
  }
}

function entryOf(name: string): Entry[] {
  try {
    // Node reads UTF-8 in one call. For any other encoding it takes 64 kB for a file of no stated size.
    const [, parent, session] = /.*\) . (\d+) \d+ (\d+)/s.exec(
      readFileSync(`/proc/${name}/stat`, 'utf8'),
    )!;
    return [{ pid: Number(name), parent: Number(parent), session: Number(session) }];
  } catch {
    return [];
  }
}

/** It knows of no sessions, so the group stands in. */
function listedByPs(): Entry[] {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,pgid='], { encoding: 'utf8' });
  return Array.from((stdout ?? '').matchAll(/(\d+) +(\d+) +(\d+)/g), ([, pid, parent, group]) => ({
    pid: Number(pid),
    parent: Number(parent),
    session: Number(group),
  }));
}
