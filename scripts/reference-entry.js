// Writes one export of the API reference as Markdown: its comment, signature, members and examples.
import { resolve } from './declarations.js';

const FUNCTIONS = new Set([
  'TSDeclareFunction',
  'TSMethodSignature',
  'TSCallSignatureDeclaration',
  'TSConstructSignatureDeclaration',
  'MethodDefinition',
  'TSAbstractMethodDefinition',
]);

/** A type whose signature would be longer keeps the lines that it was written on. */
const MAX_SIGNATURE = 240;

/** The doc comment before a node, in its parts. */
function commentOf(text, node) {
  const before = text.slice(0, node.start).trimEnd();
  const start = before.endsWith('*/') ? before.lastIndexOf('/**') : before.length;
  const body = before.slice(start + 3, -2).replace(/^[ \t]*\* ?/gm, '');

  const [summary, ...tags] = body.split(/(?:^|\s)@(?=defaultValue\b|example\b)/);
  const tagged = (name) =>
    tags.filter((tag) => tag.startsWith(name)).map((tag) => tag.slice(name.length).trim());
  return {
    summary: summary.trim(),
    byDefault: tagged('defaultValue')[0] ?? '',
    examples: tagged('example'),
  };
}

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();
const codeBlock = (code) => `\`\`\`ts\n${code}\n\`\`\``;
const inlineCode = (code) => (code.includes('`') ? `\`\` ${code} \`\`` : `\`${code}\``);

/** Code on one line, without its comments and the suffixes that the bundler gives to equal names. */
function tidy(code) {
  return oneLine(code.replace(/\/\*\*.*?\*\//gs, ''))
    .replace(/(?<=\w)\$\d+\b/g, '')
    .replace(/"([^"']*)"/g, "'$1'")
    .replace(/^declare |;$|;(?= \})/g, '');
}

/** Code on its own lines. The bundler may have put a field's comment at the end of the line before. */
function reindent(code) {
  return code
    .replace(/(?<=\w)\$\d+\b/g, '')
    .replace(/^( *)(\/\*\*.*\*\/)(?=\S)/gm, '$1$2\n$1')
    .replace(/; (\/\*\*.*\*\/)\n( *)/g, ';\n$2$1\n$2')
    .replace(/^( *)\*/gm, '$1 *');
}

const sourceOf = (text, node) => (node ? tidy(text.slice(node.start, node.end)) : '');

/** The object types that together make up a type, and whether `Options` makes their fields optional. */
function* objectTypesIn(type, isOptional = false) {
  if (type.type === 'TSTypeLiteral') yield { literal: type, isOptional };

  if (type.type === 'TSIntersectionType')
    for (const part of type.types) yield* objectTypesIn(part, isOptional);

  const wrapper = type.typeName?.name;
  if (wrapper === 'Options' || wrapper === 'Readonly')
    yield* objectTypesIn(type.typeArguments.params[0], isOptional || wrapper === 'Options');
}

/** The fields with comments of their own inside a node, named like `options.signal`. */
function* nestedFieldsIn(text, node, path = []) {
  for (const child of Object.values(node)) {
    if (typeof child !== 'object' || child === null) continue;

    const name = child.type === 'TSPropertySignature' ? sourceOf(text, child.key) : child.name;
    const inner = typeof name === 'string' ? [...path, name] : path;
    if (child.type === 'TSPropertySignature') {
      const field = { ...fieldOf(text, child), name: inner.join('.') };
      if (field.summary || field.byDefault) yield field;
    }
    yield* nestedFieldsIn(text, child, inner);
  }
}

function fieldOf(text, node, isOptional = false) {
  const type = node.typeAnnotation ?? (node.value ?? node).returnType;
  const key = node.key ? sourceOf(text, node.key) : `[${sourceOf(text, node.parameters[0])}]`;
  return {
    ...commentOf(text, node),
    name: `${node.static ? 'static ' : ''}${key}${isOptional || node.optional ? '?' : ''}`,
    type: sourceOf(text, type?.typeAnnotation ?? node.value),
  };
}

function tableOf(fields) {
  const columns = [
    ['name', ({ name }) => inlineCode(name)],
    ['type', ({ type, isReadOnly }) => `${inlineCode(type)}${isReadOnly ? ', read-only' : ''}`],
    ['default', ({ byDefault }) => byDefault],
    ['meaning', ({ summary, examples }) => [summary, ...examples.map(inlineExample)].join(' ')],
  ].filter(([, cellOf]) => fields.some(cellOf));
  if (columns.length === 0) return '';

  const row = (cells) =>
    `| ${cells.map((cell) => oneLine(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [
    row(columns.map(([title]) => title)),
    `${'|---'.repeat(columns.length)}|`,
    ...fields.map((field) => row(columns.map(([, cellOf]) => cellOf(field)))),
  ].join('\n');
}

const inlineExample = (example) => `Example: ${inlineCode(oneLine(example))}`;

function methodOf(text, node, inherited) {
  const own = commentOf(text, node);
  const { summary, examples } = own.summary ? own : (inherited.get(node.key?.name) ?? own);
  const options = [...nestedFieldsIn(text, node)].map(({ name, summary, byDefault }) =>
    oneLine(`- ${inlineCode(name)}: ${summary} ${byDefault && `Default: ${byDefault}`}`),
  );

  const details = [oneLine(summary), options.join('\n'), ...examples.map(codeBlock)];
  const indented = details.filter(Boolean).map((part) => part.replace(/^(?=.)/gm, '  '));
  return [`- ${inlineCode(sourceOf(text, node))}`, ...indented].join('\n\n');
}

/** An override with no comment adds nothing to what its base class says. */
function isListed(text, node) {
  const isPrivate = node.accessibility === 'private' || node.key?.type === 'PrivateIdentifier';
  const isInternal = node.computed && node.key.type === 'Identifier';
  return !isPrivate && !isInternal && !(node.override && !commentOf(text, node).summary);
}

/** A table of the fields, and a list of the methods. */
function membersOf(text, members, inherited = new Map()) {
  const setters = members.filter(({ node }) => node.kind === 'set');
  const settable = new Set(setters.map(({ node }) => node.key.name));
  const fields = [];
  const methods = [];

  for (const { node, isOptional } of members) {
    if (!isListed(text, node) || node.kind === 'set') continue;

    if (FUNCTIONS.has(node.type) && node.kind !== 'get') {
      methods.push(methodOf(text, node, inherited));
      continue;
    }

    const isReadOnly = node.kind === 'get' && !settable.has(node.key.name);
    const path = [sourceOf(text, node.key)];
    fields.push({ ...fieldOf(text, node, isOptional), isReadOnly });
    fields.push(...nestedFieldsIn(text, node, path));
  }
  return [tableOf(fields), ...methods];
}

/** The comments on the members of the interfaces that a class implements, by name. */
function interfaceCommentsOf(module, node) {
  const interfaces = (node.implements ?? []).flatMap(
    ({ expression }) => resolve(module, expression.name) ?? [],
  );
  return new Map(
    interfaces.flatMap(({ module: { text }, nodes }) =>
      (nodes[0].body?.body ?? []).map((member) => [member.key?.name, commentOf(text, member)]),
    ),
  );
}

/** A declaration's first line, and the members that are listed under it. */
function outlineOf(module, node) {
  const { text } = module;
  if (node.type === 'ClassDeclaration' || node.type === 'TSInterfaceDeclaration') {
    const signature = tidy(text.slice(node.start, node.body.start));
    const members = node.body.body.map((member) => ({ node: member }));
    return { signature, details: membersOf(text, members, interfaceCommentsOf(module, node)) };
  }

  const type = (node.declarations?.[0].id.typeAnnotation ?? node).typeAnnotation;
  const objects = type ? [...objectTypesIn(type)] : [];
  const starts = [node.start, ...objects.map(({ literal }) => literal.end)];
  const ends = [...objects.map(({ literal }) => literal.start), node.end];
  const signature = tidy(
    starts.map((start, index) => text.slice(start, ends[index])).join('{ … }'),
  );
  if (type && signature.length > MAX_SIGNATURE)
    return { signature: reindent(text.slice(node.start, node.end)), details: [] };
  if (objects.length === 0)
    return { signature, details: [tableOf([...nestedFieldsIn(text, node)])] };

  const members = objects.flatMap(({ literal, isOptional }) =>
    literal.members.map((member) => ({ node: member, isOptional })),
  );
  return { signature, details: membersOf(text, members) };
}

/** The paragraphs about a declaration, which has several nodes if it is overloaded or merged. */
export function describeDeclaration({ module, nodes }) {
  if (nodes[0].type === 'TSModuleDeclaration') return ['A namespace, whose members follow.'];

  const comments = nodes.map((node) => commentOf(module.text, node));
  const outlines = nodes.map((node) => outlineOf(module, node));
  const examples = comments.flatMap((comment) => comment.examples);

  return [
    ...comments.map(({ summary }) => summary),
    codeBlock(outlines.map(({ signature }) => signature).join('\n')),
    ...examples.flatMap((example) => ['Example:', codeBlock(example)]),
    ...outlines.flatMap(({ details }) => details),
  ].filter(Boolean);
}
