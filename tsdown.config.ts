import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'tsdown';
import { commandBundle, licences, page, typeOnlyExports, vendor } from './scripts/bundling.js';
import { fastSpreads } from './scripts/fast-spreads.js';

/** Each workspace lists under `entries` the files of `dist` that it is the source of. */
function entriesOf(workspace: string): [string, string][] {
  const folder = `packages/${workspace}`;
  const { entries = {} } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  return Object.entries(entries).map(([name, source]) => [name, `${folder}/${source}`]);
}

/** Finding and loading these as separate modules would add a fifth to the time to the first frame. */
const INLINED = [
  'eventemitter3',
  'get-east-asian-width',
  'unicode-segmenter',
  'valibot',
  'yoga-layout',
];

/** These are loaded only when they are needed. They ship as CommonJS, which Jest can `require` too. */
const VENDORED = [
  'commander',
  'csv-parse',
  'diff',
  'entities',
  'highlight.js',
  'jpeg-js',
  'marked',
  'pngjs',
  'yaml',
];

/** These are inside the page that is served to browsers. */
const IN_PAGE = [
  '@xterm/xterm',
  '@xterm/addon-fit',
  '@xterm/addon-unicode11',
  '@xterm/addon-webgl',
];

// The workspaces are inlined into the one package, and its entry points share one copy of core.
export default defineConfig({
  entry: Object.fromEntries(readdirSync('packages').flatMap(entriesOf)),
  tsconfig: 'tsconfig.base.json',
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: { oxc: true },
  checks: { pluginTimings: false },
  inputOptions: { experimental: { attachDebugInfo: 'none' } },
  deps: {
    alwaysBundle: [/^@mullion\//],
    onlyBundle: INLINED,
    // Jest gives its own module to whatever imports it.
    neverBundle: [...VENDORED, '@jest/globals'].map((name) => new RegExp(`^${name}(/|$)`)),
  },
  // A bare `require` is left as it is, for users' bundlers to follow.
  outputOptions: { comments: { jsdoc: false }, polyfillRequire: false },
  plugins: [
    {
      // Without @types/blessed, the bridge's types then fall back to `any` instead of failing.
      name: 'optional-types',
      generateBundle(_options, bundle) {
        const types = bundle['blessed.d.ts'];
        if (types?.type !== 'chunk') return;
        types.code = types.code.replace(/^import .* from "blessed";$/m, '// @ts-ignore\n$&');
      },
    },
    typeOnlyExports(),
    fastSpreads(),
    vendor(VENDORED),
    commandBundle('packages/cli/src/start/dashboard-command.ts', VENDORED),
    page({
      loader: 'packages/serve/src/page/loader.ts',
      main: 'packages/serve/src/page/main.ts',
      xterm: '@xterm/xterm/css/xterm.css',
    }),
    licences([...INLINED, ...IN_PAGE, ...VENDORED]),
  ],
  logLevel: 'warn',
});
