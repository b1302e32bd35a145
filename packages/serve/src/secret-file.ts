import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** The text of a file that is for this user alone. If it is missing, `make` gives its text. */
export function secretFile(what: string, path: string, make: () => string): string {
  let text: string;
  try {
    if (!existsSync(path)) create(path, make());
    text = readFileSync(path, 'utf8');
  } catch (cause) {
    throw new Error(`Cannot keep ${what} in ${path}: ${(cause as Error).message}`, { cause });
  }

  if (process.platform !== 'win32' && statSync(path).mode & 0o077) {
    throw new Error(`Other users have access to ${what} in ${path}. Give it mode 600 with chmod.`);
  }
  return text;
}

function create(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(path, text, { flag: 'wx', mode: 0o600 });
  } catch (error) {
    // Another server has just made it.
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}
