// Writes the JSON Schema of a dashboard file as TypeScript, so that the two cannot part.

/** A file's text may be written as a number. For a program that is of use only under these keys. */
const TEXT = '__text__';
const TAKE_NUMBERS = [
  'value',
  'equals',
  'options',
  'variables',
  'add',
  'subtract',
  'multiply',
  'divide',
];

/** What a program would write, where a file may have text that is converted. */
function scalarOf({ type, pattern = '' }) {
  const types = [type].flat();
  if (pattern.includes('[Tt]rue')) return 'boolean';
  if (pattern.includes('[eE]')) return 'number';
  return types.join(' | ');
}

function membersOf({ properties, required = [] }, names, write) {
  const members = names.map((name) => {
    const { description } = properties[name];
    const isPattern = ['pattern', 'matches', 'fields'].includes(name) && properties[name].$ref;
    const text = TAKE_NUMBERS.includes(name) ? 'string | number | boolean' : 'string';
    const type = write(properties[name]).replaceAll(TEXT, text) + (isPattern ? ' | RegExp' : '');
    const comment = description ? `/** ${description} */\n` : '';
    return `${comment}${name}${required.includes(name) ? '' : '?'}: ${type};`;
  });
  return `{\n${members.join('\n')}\n}`;
}

/** The keys that all of several objects have alike are written once. */
function unionOf(choices, write) {
  if (choices.length < 2 || !choices.every(({ properties }) => properties)) {
    return choices.map(write).join(' | ');
  }

  const textOf = ({ properties, required }, name) =>
    JSON.stringify([properties[name], required.includes(name)]);
  const [first] = choices;
  const shared = Object.keys(first.properties).filter((name) =>
    choices.every((choice) => textOf(choice, name) === textOf(first, name)),
  );
  const own = choices.map((choice) =>
    membersOf(
      choice,
      Object.keys(choice.properties).filter((name) => !shared.includes(name)),
      write,
    ),
  );
  return shared.length > 0
    ? `${membersOf(first, shared, write)} & (${own.join(' | ')})`
    : own.join(' | ');
}

export function typesOf({ $ref, $defs }) {
  const keyOf = (reference) => reference.split('/').at(-1);
  const names = new Map();
  for (const [key, schema] of Object.entries($defs)) {
    if (/^\d/.test(key) || key === 'flag') continue;

    const name = `${key[0].toUpperCase()}${key.slice(1)}Definition`;
    names.set(key, name).set(keyOf(schema.$ref ?? key), name);
  }

  const nested = ['NodeDefinition', 'PanelDefinition'];
  const declared = new Map();

  function write(schema) {
    const name = names.get(keyOf(schema.$ref ?? ''));
    if (!name) return writeOut(schema);

    if (!declared.has(name)) declared.set(name, '').set(name, writeOut(schema));
    return nested.includes(name) ? `${name}<Own>` : name;
  }

  function writeOut(schema) {
    if (schema.$ref) return writeOut($defs[keyOf(schema.$ref)]);
    if (schema.anyOf) return unionOf(schema.anyOf, write);
    if ('const' in schema) return JSON.stringify(schema.const);
    if (schema.enum?.length > 200) return 'string';
    if (schema.enum) return schema.enum.map((each) => JSON.stringify(each)).join(' | ');
    if (schema.type === 'array') return `readonly (${write(schema.items)})[]`;
    if (schema.properties) return membersOf(schema, Object.keys(schema.properties), write);
    if (schema.type === 'object')
      return `Readonly<Record<string, ${write(schema.additionalProperties)}>>`;
    if (!schema.type) return 'unknown';
    return schema.type.length === 3 ? TEXT : scalarOf(schema);
  }

  const top = writeOut({ $ref });
  const parts = [...declared].map(([name, type]) => {
    const head = nested.includes(name) ? `${name}<Own extends string = never>` : name;
    return `export type ${head} = ${type.replaceAll('"__own__"', 'Own')};`;
  });

  return [
    '// Made from the schema by `npx vitest run json-schema -u`. Do not change it by hand.',
    "/** A dashboard file's content, as an object. `Own` stands for the names of your own panel types. */\n" +
      `export type DashboardDefinition<Own extends string = never> = ${top};`,
    ...parts,
  ]
    .join('\n\n')
    .replaceAll(TEXT, 'string');
}
