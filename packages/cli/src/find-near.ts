import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ownFolder } from './own-package.ts';

/** A module as the app would find it, or else as this command does. */
export function findNear(file: string, specifier: string): string | undefined {
  for (const from of [file, join(ownFolder, 'package.json')]) {
    try {
      return createRequire(from).resolve(specifier);
    } catch {
      // It is not installed there.
    }
  }
  return undefined;
}

/** The URL of tsx's API for a file, if tsx is installed. */
export function findTsx(file: string): string | undefined {
  // `require` finds the CommonJS build, which cannot register its own hooks.
  const path = findNear(file, 'tsx/esm/api');
  return path && pathToFileURL(path.replace(/\.cjs$/, '.mjs')).href;
}
