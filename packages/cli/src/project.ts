import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The nearest folder, this one or one above it, that has a package.json. */
export function projectAround(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : projectAround(dirname(folder));
}

/** Whether a project's package.json says that its files are ES modules. */
export function hasModules(project: string): boolean {
  const path = join(project, 'package.json');
  try {
    return JSON.parse(readFileSync(path, 'utf8').trim())?.type === 'module';
  } catch (cause) {
    throw new Error(`Cannot read ${path}: ${(cause as Error).message.split('\n')[0]}`, { cause });
  }
}
