// Runs an action's command. Unlike a source's, it may leave a service running behind it.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeText } from '@mullion/data/read/decode.ts';
import { plainLines } from '@mullion/data/read/plain-lines.ts';
import { guard, killFamily } from '@mullion/sources/commands/processes.ts';
import type { Surroundings } from '@mullion/sources/commands/shell.ts';

const KEPT_BYTES = 65_536;
/** How many real milliseconds the output may stay open after the shell has ended. */
const LAST_WORDS = 250;

const isWindows = process.platform === 'win32';

export interface Outcome {
  /** How it ended, unless that was with status 0. */
  readonly failure: string | undefined;
  /** The end of what it printed, on either stream. */
  readonly output: string;
}

/** The signal ends it, with all that it has started. */
export async function runInBackground(
  command: string,
  surroundings: Surroundings,
  signal: AbortSignal,
): Promise<Outcome> {
  // With no controlling terminal, a prompt for a password fails instead of taking the keys.
  const child = spawn(command, {
    ...optionsFor(surroundings),
    detached: !isWindows,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closed = new Promise((resolve) => child.on('close', resolve));
  const unguard = child.pid === undefined ? undefined : guard(child.pid);
  const kill = (): void => void (child.pid !== undefined && killFamily(child.pid, true));

  let kept = Buffer.alloc(0);
  let isCut = false;
  for (const stream of [child.stdout, child.stderr]) {
    (stream as Socket | undefined)?.unref().on('data', (chunk: Buffer) => {
      isCut ||= kept.length + chunk.length > KEPT_BYTES;
      kept = Buffer.concat([kept, chunk]).subarray(-KEPT_BYTES);
    });
  }

  signal.addEventListener('abort', kill);
  const failure = await endingOf(child).finally(() => {
    signal.removeEventListener('abort', kill);
    unguard?.();
  });
  await Promise.race([closed, sleep(LAST_WORDS, undefined, { ref: false })]);

  // The cut may be in the middle of a character.
  const start = isCut ? kept.findIndex((byte) => byte >> 6 !== 2) : 0;
  const lines = plainLines(decodeText(kept.subarray(start)));
  return { failure, output: `${isCut ? '…' : ''}${lines.join('\n')}` };
}

/** The app must have handed the terminal over. */
export async function runInTerminal(command: string, surroundings: Surroundings): Promise<Outcome> {
  // Standard input may be a source's pipe.
  const keys = process.stdin.isTTY || isWindows ? 'inherit' : openSync('/dev/tty', 'r');
  try {
    const child = spawn(command, {
      ...optionsFor(surroundings),
      stdio: [keys, 'inherit', 'inherit'],
    });
    return { failure: await endingOf(child), output: '' };
  } finally {
    if (keys !== 'inherit') closeSync(keys);
  }
}

/** A `$ROW_` variable that this process was started with is of some other row. */
function optionsFor({ cwd, env }: Surroundings) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('ROW_'));
  return { shell: true, windowsHide: true, cwd, env: { ...Object.fromEntries(inherited), ...env } };
}

async function endingOf(child: ChildProcess): Promise<string | undefined> {
  const [status, signal] = await once(child, 'exit');
  if (signal) return `Ended by ${signal}`;
  return status === 0 ? undefined : `Exit status ${status}`;
}
