import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '..');
const read = (path) => readFileSync(join(root, path), 'utf8');

/** The names in an entry point's `export { ... }`. */
function exportsOf(file) {
  const list = /^export \{(.*)\};$/m.exec(read(file))?.[1] ?? '';
  return list
    .split(',')
    .map((item) => item.trim().split(' ').at(-1))
    .filter(Boolean)
    .sort();
}

/** Each declaration without its comments, whichever file the bundler put it in. */
function declarationsOf(file) {
  const code = read(file).replace(/\/\*.*?\*\/|^\s*\/\/.*?$|^(import|export \{).*?;$/gms, '');
  return code
    .replace(/\s*\n/g, '\n')
    .split(/\n(?=\w)/)
    .map((text) => text.trim())
    .filter(Boolean);
}

test('the public API is what the report says', async () => {
  const entries = Object.entries(JSON.parse(read('package.json')).exports).filter(([, file]) =>
    file.endsWith('.js'),
  );
  const names = entries.map(([path, file]) =>
    [`# ${join('mullion', path)}`, ...exportsOf(file.replace(/\.js$/, '.d.ts'))].join('\n'),
  );

  const files = readdirSync(join(root, 'dist')).filter((name) => name.endsWith('.d.ts'));
  const nameOf = (text) =>
    text.replace(/^((declare|abstract|interface|type|class|function|const) )+/, '');
  const declarations = files
    .flatMap((name) => declarationsOf(`dist/${name}`))
    .sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));

  await expect(
    `${[...names, '# Declarations', ...declarations].join('\n\n')}\n`,
  ).toMatchFileSnapshot('api-report.txt');
});
