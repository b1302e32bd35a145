// Reads the declarations of the built package, and follows a name from one file of them to another.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';

const root = join(import.meta.dirname, '..');
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The package's entry points, such as `.` and `./widgets`. */
export const entries = Object.keys(exports).filter((path) => exports[path].endsWith('.js'));

const modules = new Map();

/** The text, declarations, imports and exports of one of the built package's files of types. */
function moduleOf(script) {
  const file = join(root, 'dist', script.replace(/^.*\/(.*)\.js$/, '$1.d.ts'));
  if (modules.has(file)) return modules.get(file);

  const text = readFileSync(file, 'utf8');
  const module = { text, declared: new Map(), imported: new Map(), exported: new Map() };
  modules.set(file, module);

  for (const node of parseAst(text, { lang: 'dts' }).body) {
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
export function resolve(module, name) {
  const link = module.imported.get(name);
  if (!link) return module.declared.get(name);

  const other = moduleOf(link.from);
  return resolve(other, other.exported.get(link.name));
}

/** The names that a declaration's public members use as types. */
export function* namesIn(node, shadowed = []) {
  if (typeof node !== 'object' || node === null) return;
  if (node.accessibility === 'private' || node.accessibility === 'protected') return;

  const own = [...shadowed, ...(node.typeParameters?.params ?? []).map(({ name }) => name.name)];
  const isHeritage = node.type === 'TSInterfaceHeritage' || node.type === 'TSClassImplements';
  const name = (node.typeName ?? node.superClass ?? (isHeritage && node.expression))?.name;
  if (name && !own.includes(name)) yield name;
  for (const child of Object.values(node)) yield* namesIn(child, own);
}

/** All that an entry point exports, by name. A member of a namespace has a name such as `is.string`. */
export function exportsOf(entry) {
  const module = moduleOf(exports[entry]);
  const found = new Map();

  for (const [name, local] of module.exported) {
    const declaration = resolve(module, local);
    found.set(name, declaration);

    const members = declaration.nodes[0].body?.body?.flatMap((node) => node.specifiers ?? []);
    for (const { local, exported } of members ?? [])
      found.set(`${name}.${exported.name}`, resolve(declaration.module, local.name));
  }
  return found;
}
