import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import type { PackageManager } from '../package-manager.ts';

const isWindows = process.platform === 'win32';
const KEPT_LINES = 200;

interface InstallOptions {
  /** Stops the package manager and all that it has started. */
  readonly signal: AbortSignal;
  /** Hears what the package manager is doing. */
  readonly say: (step: string) => void;
}

/** Installs a project. By the time that it settles, nothing is writing to the folder any more. */
export async function install(
  folder: string,
  { name, install: args }: PackageManager,
  { signal, say }: InstallOptions,
): Promise<void> {
  signal.throwIfAborted();
  const child = spawn(isWindows ? [name, ...args].join(' ') : name, isWindows ? [] : args, {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'pipe'],
    // Under CI=true, Yarn would refuse to write the first lockfile.
    env: { ...process.env, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' },
    // Windows has these as batch files. Elsewhere, a group of its own lets us stop the compiler too.
    shell: isWindows,
    detached: !isWindows,
  });

  const lines: string[] = [];
  let lastStep: string | undefined;
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (raw) => {
      const line = stripVTControlCharacters(raw).trim();
      if (line === '') return;

      if (lines.push(line) > KEPT_LINES) lines.shift();
      const step = stepIn(line) ?? lastStep;
      if (step && step !== lastStep) say(step);
      lastStep = step;
    });
  }

  const stop = (): void => stopAll(child);
  signal.addEventListener('abort', stop);
  const [status] = await once(child, 'close')
    .catch((cause) => {
      throw new Error(`${name} could not be started (${cause.code}).`, { cause });
    })
    .finally(() => signal.removeEventListener('abort', stop));

  signal.throwIfAborted();
  if (status !== 0) throw new Error(`${name} install failed: ${reasonIn(lines)}`);
}

function stopAll({ pid }: ChildProcess): void {
  if (pid === undefined) return;

  try {
    if (isWindows) spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' });
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // It has just ended by itself.
  }
}

/** npm shows progress only to a terminal, so its log stands in. The others' lines will do as they are. */
function stepIn(line: string): string | undefined {
  if (!line.startsWith('npm ')) return line;
  if (line.startsWith('npm http ')) return 'fetching packages';

  const built = /^npm info run (\S+)@\S+ \w*install [^{]/.exec(line)?.[1];
  return built && `building ${built}`;
}

/** The first complaint in words. npm leads with fields such as `code` and `syscall`. */
function reasonIn(lines: readonly string[]): string {
  const complaints = lines
    .filter((line) => /^(npm )?(error|ERR)|\bERR_/.test(line))
    .map((line) => line.replace(/^(npm )?(error|ERR!):? */, ''))
    .filter((line) => line !== '' && !/^(code|syscall|errno|path) /.test(line));

  const reason = complaints[0] ?? lines.at(-1) ?? 'it gave no reason';
  return reason.replace(/[.:]?$/, '.');
}
