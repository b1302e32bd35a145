import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** Returns whether there was such a process, or with a negative id, such a group. */
export function sendSignal(id: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, signal);
  } catch {
    return false;
  }
}

/** Signals a pty's first process group and, on Linux, the other jobs that a shell in it has started. */
export function signalSession(leader: number, signal: NodeJS.Signals): void {
  const groups = membersOf(leader).map(({ group }) => group);
  for (const group of new Set([leader, ...groups])) sendSignal(-group, signal);
}

/** Whether any thread in a session is running, or waiting for a processor or a disk. */
export function isSessionBusy(leader: number): boolean {
  if (process.platform !== 'linux') {
    const { stdout } = spawnSync('ps', ['-o', 'stat=', '-g', String(leader)], { encoding: 'utf8' });
    return /^\s*[RUD]/m.test(stdout ?? '');
  }

  // Just after the fork, the leader is not in its own session yet.
  const pids = new Set([leader, ...membersOf(leader).map(({ pid }) => pid)]);
  return [...pids].some((pid) =>
    tasksIn(`/proc/${pid}/task`).some(({ state }) => /[RD]/.test(state)),
  );
}

interface Task {
  readonly pid: number;
  readonly state: string;
  readonly group: number;
  readonly session: number;
}

function membersOf(leader: number): Task[] {
  return process.platform === 'linux'
    ? tasksIn('/proc').filter(({ session }) => session === leader)
    : [];
}

function tasksIn(folder: string): Task[] {
  const ids = unlessGone(() => readdirSync(folder)).filter((name) => /^\d+$/.test(name));

  return ids.flatMap((id) =>
    unlessGone(() => {
      // The name, in brackets, may hold anything. State, parent, group and session follow it.
      const stat = readFileSync(`${folder}/${id}/stat`, 'latin1');
      const [state, , group, session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      return [{ pid: Number(id), state: state!, group: Number(group), session: Number(session) }];
    }),
  );
}

/** A process may end while we read of it. */
function unlessGone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}
