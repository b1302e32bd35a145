import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { expect, test } from 'vitest';
import { entries, exportsOf, namesIn, resolve } from '../scripts/declarations.js';

const root = join(import.meta.dirname, '..');
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const declarationsOf = (entry) => [...exportsOf(entry).values()];

test.each(entries)('every type that a signature of %s names can be imported', (entry) => {
  const importable = new Set(entries.flatMap(declarationsOf));
  const reached = new Set(declarationsOf(entry));
  const missing = [];

  for (const { name, module, nodes } of reached) {
    for (const used of namesIn(nodes)) {
      const declaration = resolve(module, used);
      if (!declaration || reached.has(declaration)) continue;

      reached.add(declaration);
      if (!importable.has(declaration)) missing.push(`${declaration.name}, in ${name}`);
    }
  }
  expect(missing).toEqual([]);
});

test.each(entries.filter((entry) => !entry.startsWith('./testing/')))(
  'the types of %s promise no value that it lacks',
  async (entry) => {
    const types = readFileSync(join(root, exports[entry].replace(/js$/, 'd.ts')), 'utf8');
    const values = parseAst(types, { lang: 'dts' })
      .body.flatMap((node) => node.specifiers ?? [])
      .filter(({ exported, exportKind }) => exported && exportKind !== 'type')
      .map(({ exported }) => exported.name);

    expect(values.sort()).toEqual(Object.keys(await import(join(root, exports[entry]))).sort());
  },
);
