import { existsSync } from 'node:fs';
import module, { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LoadOptions } from '@mullion/dashboard';
import { messageOf } from '@mullion/data/read/quote.ts';
import { findTsx } from '../find-near.ts';
import { ownFolder } from '../own-package.ts';
import { currentManager } from '../package-manager.ts';

type Plugins = Pick<LoadOptions, 'dataSources' | 'panelTypes'>;

const KINDS = ['dataSources', 'panelTypes'] as const;
const OWN_NAME = /^mullion(?:\/|$)/;

/** Imports each module, and gathers the `dataSources` and `panelTypes` that they export. */
export async function loadPlugins(paths: readonly string[]): Promise<Plugins> {
  const found = { dataSources: {}, panelTypes: {} };
  await allowTypeScript(paths);
  shareRunningCopy();

  for (const path of new Set(paths)) {
    const exported = await importPlugin(path);
    if (!KINDS.some((kind) => exported[kind])) {
      throw new Error(`The plugin ${path} exports neither dataSources nor panelTypes.`);
    }

    for (const kind of KINDS) {
      const twice = Object.keys(exported[kind] ?? {}).find((name) =>
        Object.hasOwn(found[kind], name),
      );
      if (twice)
        throw new Error(`The plugin ${path} has ${kind}.${twice}, and so does an earlier one.`);
      Object.assign(found[kind], exported[kind]);
    }
  }
  return found;
}

/** Newer versions of Node read TypeScript by themselves. */
async function allowTypeScript(paths: readonly string[]): Promise<void> {
  const typed = paths.find((path) => /\.m?tsx?$/.test(path));
  const tsx = typed && findTsx(resolve(typed));

  if (tsx) (await import(tsx)).register();
  else if (typed && !('typescript' in process.features && process.features.typescript)) {
    throw new Error(
      `The plugin ${typed} is TypeScript, which needs tsx. Run: ${currentManager().addTool} tsx`,
    );
  }
}

/** A name that is no file is taken for a package of the project that the working folder is in. */
async function importPlugin(path: string): Promise<Plugins> {
  let file = resolve(path);
  try {
    if (!existsSync(file)) file = createRequire(join(process.cwd(), 'package.json')).resolve(path);
  } catch {
    throw new Error(`The plugin ${path} does not exist.`);
  }

  try {
    const exported = await import(pathToFileURL(file).href);
    return { ...exported.default, ...exported };
  } catch (error) {
    throw new Error(`The plugin ${path} could not be loaded: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** A plugin's widgets must be of the classes that are running, wherever it lies and whatever is installed there. */
function shareRunningCopy(): void {
  const manifest = join(ownFolder, 'package.json');
  const parentURL = JSON.stringify(pathToFileURL(manifest).href);
  const hook = `export const resolve = (name, context, next) =>
    next(name, ${OWN_NAME}.test(name) ? { ...context, parentURL: ${parentURL} } : context);`;
  module.register?.(`data:text/javascript,${encodeURIComponent(hook)}`);

  // That hook does not reach `require`.
  const loader = module as unknown as {
    _resolveFilename(name: string, ...rest: unknown[]): string;
  };
  const resolveFilename = loader._resolveFilename;
  const self = Object.assign(new module(manifest), { filename: manifest });
  loader._resolveFilename = (name, parent, ...rest) =>
    resolveFilename.call(loader, name, OWN_NAME.test(name) ? self : parent, ...rest);
}
