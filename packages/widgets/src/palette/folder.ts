import type { Dirent, Stats } from 'node:fs';
import type { Item } from './match-list.ts';

export interface Entry extends Item {
  readonly path: string;
  readonly isFolder: boolean;
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'Permission denied',
  ENOENT: 'No such folder',
  ENOTDIR: 'Not a folder',
};

/** Folders and then files, by name, with hidden ones last. Throws an error that says why it cannot. */
export function readFolder(folder: string): Entry[] {
  const { join } = process.getBuiltinModule('node:path');
  const { compare } = new Intl.Collator('en', { numeric: true });
  const rank = ({ label, isFolder }: Entry): number =>
    (label[0] === '.' ? 2 : 0) + Number(!isFolder);

  return list(folder)
    .map((each) => {
      const path = join(folder, each.name);
      const isFolder = (each.isSymbolicLink() ? statOf(path) : each)?.isDirectory() ?? false;
      return { label: isFolder ? `${each.name}/` : each.name, path, isFolder };
    })
    .sort((a, b) => rank(a) - rank(b) || compare(a.label, b.label));
}

/** What is at a path, if anything is that can be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return process.getBuiltinModule('node:fs').statSync(path);
  } catch {
    return undefined;
  }
}

function list(folder: string): Dirent[] {
  try {
    return process.getBuiltinModule('node:fs').readdirSync(folder, { withFileTypes: true });
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(REASONS[code] ?? message, { cause });
  }
}
