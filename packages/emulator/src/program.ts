import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** Throws an error that names the cause if a program cannot start. In a pty it would only exit with 1. */
export function checkProgram(command: string, cwd: string, path = '/usr/bin:/bin'): void {
  const refuse = (reason: string): never => {
    throw new Error(`Cannot start '${command}': ${reason}.`);
  };
  if (!kindOf(cwd)?.isDirectory()) refuse(`there is no folder ${cwd} to run it in`);
  // Windows has rules of its own for finding a program, and node-pty reports a failure there.
  if (process.platform === 'win32') return;

  const isPath = command.includes('/');
  const files = (isPath ? [''] : path.split(delimiter))
    .map((folder) => resolve(cwd, folder, command))
    .filter((file) => kindOf(file)?.isFile());

  if (files.length === 0) {
    const hint = /\s/.test(command) ? ' (its arguments belong in `args`)' : '';
    refuse((isPath ? 'there is no such file' : 'it is not on the PATH') + hint);
  }
  if (!files.some(isExecutable)) refuse(`${files[0]} is not executable`);
}

function kindOf(path: string): { isFile(): boolean; isDirectory(): boolean } | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
