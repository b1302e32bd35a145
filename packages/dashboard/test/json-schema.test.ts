import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import { expect, test } from 'vitest';
import { createSchema } from '../src/files/schema.ts';
import { typesOf } from './schema-types.ts';

/** A choice between scalars as one list of types, and an optional key without its null. */
function shorten({ anyOf, ...rest }: JsonSchema): JsonSchema | undefined {
  const choices = (anyOf as JsonSchema[] | undefined)?.filter(({ type }) => type !== 'null');
  if (!choices) return undefined;
  if (choices.length === 1) return { ...choices[0], ...rest };

  const isScalar = ({ type, pattern, ...others }: JsonSchema) =>
    typeof type === 'string' && Object.keys(others).length === 0;
  if (!choices.every(isScalar)) return undefined;
  return Object.assign({}, ...choices, rest, { type: choices.map(({ type }) => type) });
}

function jsonSchemaOf(panelTypes) {
  const { dashboard, definitions } = createSchema(panelTypes);
  return toJsonSchema(dashboard, {
    target: 'draft-2020-12',
    typeMode: 'input',
    definitions,
    // JSON Schema cannot say these, so an editor accepts a little more than `--check` does.
    ignoreActions: ['check', 'raw_check'],
    overrideSchema({ valibotSchema, jsonSchema }) {
      if (valibotSchema.type !== 'object_with_rest') return shorten(jsonSchema);

      const scratch = jsonSchema.properties?.version && { patternProperties: { '^x-': {} } };
      return { ...jsonSchema, ...scratch, additionalProperties: false };
    },
  });
}

function formatted(input, name) {
  const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
  const args = [biome, 'format', `--stdin-file-path=${name}`];
  return execFileSync(process.execPath, args, { input, encoding: 'utf8' });
}

test('dashboard.schema.json is up to date: `npx vitest run json-schema -u` writes it', async () => {
  const { $schema, ...schema } = jsonSchemaOf({});
  const text = JSON.stringify({ $schema, title: 'Mullion dashboard', ...schema });

  await expect(formatted(text, 'schema.json')).toMatchFileSnapshot(
    '../../../dashboard.schema.json',
  );
});

test('so are the types of a dashboard that is given as an object', async () => {
  const text = typesOf(jsonSchemaOf({ __own__: {} }));

  await expect(formatted(text, 'definition.ts')).toMatchFileSnapshot('../generated/definition.ts');
});
