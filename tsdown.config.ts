import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'tsdown';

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

function noticeOf(name: string): string {
  const folder = `node_modules/${name}`;
  const { version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));

  // Yoga's package names its licence and its owner, but has no copy of the text.
  const text = file
    ? readFileSync(`${folder}/${file}`, 'utf8')
    : readFileSync('LICENSE', 'utf8').replace(
        /^Copyright.*/m,
        'Copyright (c) Meta Platforms, Inc. and affiliates.',
      );
  return `${name} ${version} (${license})\n\n${text}`;
}

// The workspaces are inlined into the one package, and its entry points share one copy of core.
export default defineConfig({
  entry: Object.fromEntries(readdirSync('packages').flatMap(entriesOf)),
  tsconfig: 'tsconfig.base.json',
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: { oxc: true },
  deps: { alwaysBundle: [/^@mullion\//], onlyBundle: INLINED },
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
    {
      name: 'licences',
      generateBundle() {
        const source = INLINED.map(noticeOf).join('\n\n');
        this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
      },
    },
  ],
  logLevel: 'warn',
});
