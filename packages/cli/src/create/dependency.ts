import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Files } from '../new-files.ts';
import { ownFiles, ownFolder, ownManifest } from '../own-package.ts';
import { tarball } from './tarball.ts';

/** How a new project gets Mullion: what its package.json says, and the files that this needs. */
export interface Dependency {
  readonly spec: string;
  readonly files: Files;
}

/** What only the checkout needs. With them, an install would try to build the package again. */
const CHECKOUT_FIELDS = ['scripts', 'devDependencies', 'workspaces', 'overrides', 'packageManager'];

/**
 * The name `mullion` on a registry is somebody else's, so no version or tag is ever given for it.
 * A tarball is kept in the project, where it survives a move and a clone.
 */
export function dependencyOn(from: string | undefined): Dependency {
  if (from === undefined) return kept(`mullion-${ownManifest().version}.tgz`, packOwnCopy());

  const path = from.replace(/^file:(\/\/)?/, '');
  if (path !== '' && existsSync(path)) {
    if (statSync(path).isFile()) return kept('mullion.tgz', readFileSync(path));
    if (existsSync(join(path, 'package.json'))) return elsewhere(`file:${resolve(path)}`);
  }
  if (path === from && /^[a-z][\w+.@-]+:/i.test(from)) return elsewhere(from);

  throw new Error(`--from takes a tarball, a package's folder or a URL, and '${from}' is none.`);
}

function kept(name: string, archive: Uint8Array): Dependency {
  return { spec: `file:vendor/${name}`, files: new Map([[`vendor/${name}`, archive]]) };
}

function elsewhere(spec: string): Dependency {
  return { spec, files: new Map() };
}

function packOwnCopy(): Uint8Array {
  const manifest = ownManifest();
  const fields = Object.entries(manifest).filter(([name]) => !CHECKOUT_FIELDS.includes(name));

  const files: Files = new Map();
  files.set('package.json', JSON.stringify(Object.fromEntries(fields), null, 2));

  // As for npm, an entry that starts with `!` takes out files that an earlier one put in.
  for (const entry of ['LICENSE', 'README.md', ...manifest.files]) {
    for (const path of ownFiles(entry.replace(/^!/, ''))) {
      if (entry.startsWith('!')) files.delete(path);
      else files.set(path, readFileSync(join(ownFolder, path)));
    }
  }
  return tarball(files);
}
