import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** What the command reads of its own package.json. */
interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
}

// A package can import itself by name, wherever it is installed and however it is bundled.
const manifestPath = createRequire(import.meta.url).resolve('mullion/package.json');

/** The folder of the copy of Mullion that is running. */
export const ownFolder: string = dirname(manifestPath);

export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(manifestPath, 'utf8'));
}
