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
  for (const group of new Set([leader, ...groupsIn(leader)])) sendSignal(-group, signal);
}

function groupsIn(session: number): number[] {
  if (process.platform !== 'linux') return [];

  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        // The name, in brackets, may hold anything. State, parent, group and session follow it.
        const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
        const [, , group, itsSession] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
        return Number(itsSession) === session ? [Number(group)] : [];
      } catch {
        return [];
      }
    });
}
