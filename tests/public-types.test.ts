import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '..');
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.keys(exports).filter((path) => exports[path].endsWith('.js'));

const modules = new Map();

/** The declarations, imports and exports of one of the built package's files of types. */
function moduleOf(script) {
  const file = join(root, 'dist', script.replace(/^.*\/(.*)\.js$/, '$1.d.ts'));
  if (modules.has(file)) return modules.get(file);

  const module = { declared: new Map(), imported: new Map(), exported: new Map() };
  modules.set(file, module);

  for (const node of parseAst(readFileSync(file, 'utf8'), { lang: 'dts' }).body) {
    const from = node.source?.value;
    for (const { local, imported, exported } of node.specifiers ?? []) {
      if (exported) module.exported.set(exported.name, local.name);
      else if (from.startsWith('.')) module.imported.set(local.name, { from, name: imported.name });
    }

    const name = (node.declarations?.[0] ?? node).id?.name;
    if (name && !module.declared.has(name)) module.declared.set(name, { name, module, nodes: [] });
    module.declared.get(name)?.nodes.push(node);
  }
  return module;
}

/** What a name stands for in a module, unless it is a global or another package's. */
function resolve(module, name) {
  const link = module.imported.get(name);
  if (!link) return module.declared.get(name);

  const other = moduleOf(link.from);
  return resolve(other, other.exported.get(link.name));
}

/** The names that a declaration uses as types, and those that a namespace exports. */
function* namesIn(node, shadowed = []) {
  if (typeof node !== 'object' || node === null) return;
  if (node.accessibility === 'private' || node.accessibility === 'protected') return;

  const own = [...shadowed, ...(node.typeParameters?.params ?? []).map(({ name }) => name.name)];
  const isHeritage = node.type === 'TSInterfaceHeritage' || node.type === 'TSClassImplements';
  const name = (node.typeName ?? node.superClass ?? (isHeritage && node.expression))?.name;
  if (name && !own.includes(name)) yield name;
  for (const child of Object.values(node)) yield* namesIn(child, own);
}

/** All that an entry point exports, with the members of its namespaces. */
function exportsOf(entry) {
  const module = moduleOf(exports[entry]);
  return [...module.exported.values()].flatMap((local) => {
    const declaration = resolve(module, local);
    const specifiers = declaration.nodes[0].body?.body?.flatMap((node) => node.specifiers ?? []);
    const members = (specifiers ?? []).map(({ local }) => resolve(declaration.module, local.name));
    return [declaration, ...members];
  });
}

test.each(entries)('every type that a signature of %s names can be imported', (entry) => {
  const importable = new Set(entries.flatMap(exportsOf));
  const reached = new Set(exportsOf(entry));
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
