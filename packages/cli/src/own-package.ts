import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** What the command reads of its own package.json. */
interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly [field: string]: unknown;
}

// A package can import itself by name, wherever it is installed and however it is bundled.
const manifestPath = createRequire(import.meta.url).resolve('mullion/package.json');

/** The folder of the copy of Mullion that is running. */
export const ownFolder: string = dirname(manifestPath);

export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(manifestPath, 'utf8'));
}

/** The paths of the package's files at or under a path of its own, in order. */
export function ownFiles(path: string): string[] {
  const whole = join(ownFolder, path);
  if (!existsSync(whole)) return [];
  if (!statSync(whole).isDirectory()) return [path];

  return readdirSync(whole)
    .filter((name) => name !== 'node_modules')
    .sort()
    .flatMap((name) => ownFiles(`${path}/${name}`));
}

/** The text of each file in a folder of `templates`, by its path in a project. */
export function readTemplate(name: string): Map<string, string> {
  const folder = `templates/${name}`;
  return new Map(
    ownFiles(folder).map((path) => [
      // npm leaves a .gitignore out of a package, so the template's has no dot.
      path.slice(folder.length + 1).replace(/^gitignore$/, '.gitignore'),
      readFileSync(join(ownFolder, path), 'utf8'),
    ]),
  );
}
