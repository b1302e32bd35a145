import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const cwd = join(import.meta.dirname, '..');
const { exports } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
// The matchers can be loaded only inside their test runner.
const subpaths = Object.keys(exports)
  .filter((path) => exports[path].endsWith('.js') && !path.startsWith('./testing/'))
  .map((path) => `mullion${path.slice(1)}`);

function node(...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return stdout + stderr;
}

test('CommonJS can require every entry point, and gets the classes that import gets', () => {
  const program = `
    for (const path of ${JSON.stringify(subpaths)}) require(path);
    const { renderToString, Text } = require('mullion');
    console.log(renderToString(new Text({ content: 'one two' }), { width: 4 }));
    import('mullion').then((imported) => console.log(imported.Text === Text));`;

  expect(node('-e', program)).toBe('one\ntwo\ntrue\n');
});

test('what is loaded late is CommonJS, since Jest cannot require an ES module', () => {
  const program = `
    import { renderToString } from 'mullion';
    import { Diff, Markdown } from 'mullion/widgets';
    console.log(renderToString(new Markdown({ content: '&copy;\\n~~~js\\nlet a;\\n~~~' })));
    console.log(renderToString(new Diff({ patch: '@@ -1 +1 @@\\n-let a = 1;\\n+let a = 2;\\n' })));`;

  expect(node('--no-experimental-require-module', '--input-type=module', '-e', program)).toMatch(
    /^©\n\n {2}let a;\n.*let a = 2;/s,
  );
});
