import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

/** Contents by path. The paths are relative, with forward slashes. */
export type Files = Map<string, string | Uint8Array>;

/** Adds files to a folder without ever replacing one, and can take away all that it added. */
export class NewFiles {
  readonly #folder: string;
  readonly #files: Files;
  readonly #expected: readonly string[];
  readonly #made: string[] = [];

  /** `expected` names what another program will add, which must be new too, and is undone too. */
  constructor(folder: string, files: Files, expected: readonly string[] = []) {
    this.#folder = folder;
    this.#files = files;
    this.#expected = expected.map((name) => join(folder, name));
  }

  /** Writes them all, or throws and leaves none. */
  write(): void {
    try {
      this.#checkRoom();
      this.#made.push(...this.#expected);
      for (const [name, contents] of this.#files) this.#add(join(this.#folder, name), contents);
    } catch (error) {
      this.undo();
      throw inPlainWords(error as NodeJS.ErrnoException);
    }
  }

  undo(): void {
    for (const path of this.#made.splice(0).reverse()) {
      if (isTaken(path)) rmSync(path, { recursive: true, force: true, maxRetries: 5 });
    }
  }

  #checkRoom(): void {
    const paths = [...this.#files.keys()].map((name) => join(this.#folder, name));
    const taken = [...paths, ...this.#expected].find(isTaken);
    if (taken) throw new Error(`${shortPath(taken)} exists already, so nothing was written.`);
  }

  #add(path: string, contents: string | Uint8Array): void {
    this.#addFolder(dirname(path));

    // 'wx' fails on a file that has appeared since the check.
    const file = openSync(path, 'wx');
    this.#made.push(path);
    try {
      writeFileSync(file, contents);
    } finally {
      closeSync(file);
    }
  }

  #addFolder(path: string): void {
    if (isTaken(path)) return;

    this.#addFolder(dirname(path));
    mkdirSync(path);
    this.#made.push(path);
  }
}

/** A path from the working folder, unless the whole one is shorter. */
export function shortPath(path: string): string {
  const short = relative('', path) || '.';
  return short.length < path.length ? short : path;
}

/** A link that leads nowhere takes its name too. */
function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Node words these as "EACCES: permission denied, mkdir '/x'". */
function inPlainWords(error: NodeJS.ErrnoException): Error {
  const reason = /^E\w+: ([^,]+),/.exec(error.message)?.[1];
  if (!reason || !error.path) return error;
  return new Error(`Cannot make ${shortPath(error.path)}: ${reason}.`, { cause: error });
}
