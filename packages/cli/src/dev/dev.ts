import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findNear, findTsx } from '../find-near.ts';
import { currentManager } from '../package-manager.ts';
import { hasModules, projectAround } from '../project.ts';
import { Supervisor } from './supervisor.ts';

export async function dev(given: string, args: readonly string[]): Promise<void> {
  const file = resolve(given);
  if (!existsSync(file) || !statSync(file).isFile()) {
    throw new Error(`There is no file named ${given}.`);
  }

  const loader = findTsx(file);
  if (!loader) {
    throw new Error(`dev needs tsx to load TypeScript. Run: ${currentManager().addTool} tsx`);
  }
  if (isCommonJs(file)) {
    throw new Error(`${given} must be an ES module. Put "type": "module" in package.json.`);
  }
  if (!process.stdout.isTTY || process.env.TERM === 'dumb') {
    throw new Error('dev needs a terminal, and its output is not one.');
  }

  // The inspector's widgets must come from the same copy of Mullion as the app's.
  const home = dirname(findNear(file, 'mullion/package.json')!);
  const preload = pathToFileURL(join(home, 'dist/dev-preload.js')).href;

  process.exitCode = await new Supervisor({ file, args, loader, preload }).run();
}

/** Node's own complaint about such an app is of a cycle, and says nothing of the cause. */
function isCommonJs(file: string): boolean {
  const project = projectAround(dirname(file));
  return /\.tsx?$/.test(file) && !(project && hasModules(project));
}
