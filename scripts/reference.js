// Makes docs/reference from the doc comments in the built declarations: one page for each entry point.
// Usage: node scripts/reference.js [--check]
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parseArgs } from 'node:util';
import { entries, exportsOf, namesIn, resolve } from './declarations.js';
import { describeDeclaration } from './reference-entry.js';

const folder = join(import.meta.dirname, '../docs/reference');
const { values: flags } = parseArgs({ options: { check: { type: 'boolean' } } });

/** A merged declaration is of the first kind that it has. */
const KINDS = {
  Classes: ['ClassDeclaration'],
  Functions: ['TSDeclareFunction'],
  Constants: ['VariableDeclaration', 'TSModuleDeclaration'],
  Types: ['TSInterfaceDeclaration', 'TSTypeAliasDeclaration'],
};

function kindOf({ name, nodes }) {
  const kind = Object.keys(KINDS).find((each) =>
    nodes.some(({ type }) => KINDS[each].includes(type)),
  );
  if (!kind) throw new Error(`The reference has no place for ${name}, a ${nodes[0].type}.`);
  return kind;
}

/** An entry point's exports in alphabetical order, which puts a widget just before its options. */
function readPage(entry) {
  const title = posix.join('mullion', entry);
  const file = `${title.replace('mullion/', '').replaceAll('/', '-')}.md`;
  const sorted = [...exportsOf(entry)].sort(([a], [b]) => a.localeCompare(b, 'en'));

  // GitHub numbers the anchors of headings that differ only in case.
  const slugs = [];
  const items = sorted.map(([name, declaration]) => {
    const slug = name.toLowerCase().replaceAll('.', '');
    const earlier = slugs.filter((each) => each === slug).length;
    slugs.push(slug);
    return { name, declaration, file, anchor: earlier ? `${slug}-${earlier}` : slug };
  });
  return { title, file, items };
}

const pages = entries.map(readPage);
const allItems = pages.flatMap(({ items }) => items);

function linkTo({ name, file, anchor }, page) {
  return `[${name}](${file === page.file ? '' : file}#${anchor})`;
}

/** What an override names is linked from its base class. */
function withoutOverrides(node) {
  if (node.type !== 'ClassDeclaration') return node;
  return { ...node, body: node.body.body.filter((member) => !member.override) };
}

/** Links to what a declaration names. For a React component, that includes its widget. */
function seeAlso({ declaration }, page) {
  const { module, nodes } = declaration;
  const code = nodes.map(({ start, end }) => module.text.slice(start, end)).join('\n');
  const names = [
    ...(code.match(/(?<=<typeof )[\w$]+/g) ?? []),
    ...namesIn(nodes.map(withoutOverrides)),
  ];

  const links = [...new Set(names.map((name) => resolve(module, name)))]
    .filter((used) => used !== declaration)
    .map((used) => [...page.items, ...allItems].find((item) => item.declaration === used))
    .filter(Boolean)
    .map((item) => linkTo(item, page));
  return links.length > 0 ? [`See also: ${links.join(', ')}.`] : [];
}

function writePage(page) {
  const contents = Object.keys(KINDS).flatMap((kind) => {
    const items = page.items.filter(({ declaration }) => kindOf(declaration) === kind);
    const links = items.map((item) => linkTo(item, page));
    return links.length > 0 ? [`**${kind}:** ${links.join(', ')}.`] : [];
  });

  const sections = page.items.flatMap((item) => [
    `## ${item.name}`,
    ...describeDeclaration(item.declaration),
    ...seeAlso(item, page),
  ]);

  const paragraphs = [
    '<!-- Made by `npm run reference`. To change this page, edit the doc comments in the source. -->',
    `# \`${page.title}\``,
    `This page lists all that you can import from \`${page.title}\`. A class or an interface also has the members of\n` +
      'those that it extends. [The manual](../README.md) explains how to use them.',
    ...contents,
    ...sections,
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

const wanted = new Map(pages.map((page) => [page.file, writePage(page)]));
const present = existsSync(folder) ? readdirSync(folder) : [];

if (flags.check) {
  const read = (file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n');
  const stale = [...new Set([...wanted.keys(), ...present])].filter(
    (file) => !present.includes(file) || read(file) !== wanted.get(file),
  );

  for (const file of stale)
    console.error(`docs/reference/${file} is out of date. Run: npm run reference`);
  if (stale.length > 0) process.exitCode = 1;
} else {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [file, text] of wanted) writeFileSync(join(folder, file), text);
}
console.log(`${allItems.length} exports in ${pages.length} pages of reference`);
