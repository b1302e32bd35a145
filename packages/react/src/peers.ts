import { createRequire } from 'node:module';
import type * as ReactModule from 'react';
import type ReactReconciler from 'react-reconciler';

const PEERS = 'react@19 react-reconciler@0.34';

/**
 * An `import` of a missing package fails before any code could say what to install. A bundler
 * follows the bare `require` in `bundled`. Node has none in an ES module, so there one is made.
 */
function load<Module>(name: string, bundled: () => Module): Module {
  try {
    return bundled();
  } catch {
    return loadInstalled(name);
  }
}

function loadInstalled<Module>(name: string): Module {
  const requireHere = createRequire(import.meta.url);
  try {
    requireHere.resolve(name);
  } catch {
    throw new Error(`mullion/react needs the package ${name}. Run: npm install ${PEERS}`);
  }
  return requireHere(name);
}

export const React: typeof ReactModule = load('react', () => require('react'));

if (!React.version.startsWith('19.')) {
  throw new Error(`mullion/react needs React 19, not ${React.version}. Run: npm install ${PEERS}`);
}

export const createReconciler: typeof ReactReconciler = load('react-reconciler', () =>
  require('react-reconciler'),
);
