import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'tsdown';

/** Each workspace lists under `entries` the files of `dist` that it is the source of. */
function entriesOf(workspace: string): [string, string][] {
  const folder = `packages/${workspace}`;
  const { entries = {} } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  return Object.entries(entries).map(([name, source]) => [name, `${folder}/${source}`]);
}

// The workspaces are inlined into the one package, and its entry points share one copy of core.
export default defineConfig({
  entry: Object.fromEntries(readdirSync('packages').flatMap(entriesOf)),
  tsconfig: 'tsconfig.base.json',
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: { oxc: true },
  deps: { alwaysBundle: [/^@mullion\//], onlyBundle: ['valibot'] },
  logLevel: 'warn',
});
