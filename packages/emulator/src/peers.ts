import { accessSync, constants, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Where a peer may be: beside Mullion, or in the project if Mullion is linked or run by npx. */
function resolvePeer(name: string): string {
  for (const from of [import.meta.url, join(process.cwd(), 'package.json')]) {
    try {
      return createRequire(from).resolve(name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new Error(`This needs the package ${name}. Install it with: npm install ${name}`);
}

/** Loads an optional peer dependency. If it is missing or broken, the error says what to run. */
export function loadPeer<Module>(name: string): Module {
  const path = resolvePeer(name);
  try {
    return createRequire(path)(path);
  } catch (cause) {
    throw new Error(`${name} is installed but does not load. Try: npm rebuild ${name}`, { cause });
  }
}

export function peerFolder(name: string): string {
  return dirname(resolvePeer(`${name}/package.json`));
}

/** node-pty 1.1.0 ships its macOS helper without the execute bit, and then says only "posix_spawnp failed". */
export function checkSpawnHelper(folder: string): void {
  const helper = ['build/Release', `prebuilds/darwin-${process.arch}`]
    .map((build) => join(folder, build, 'spawn-helper'))
    .find((path) => existsSync(path));

  try {
    if (helper) accessSync(helper, constants.X_OK);
  } catch {
    const quoted = `'${helper!.replaceAll("'", "'\\''")}'`;
    throw new Error(`node-pty's spawn-helper is not executable. Mend it with: chmod +x ${quoted}`);
  }
}
