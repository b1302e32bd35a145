import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import { expect, test } from 'vitest';
import { createSchema } from '../src/files/schema.ts';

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

test('dashboard.schema.json is up to date: `npx vitest run json-schema -u` writes it', async () => {
  const { dashboard, definitions } = createSchema();
  const { $schema, ...schema } = toJsonSchema(dashboard, {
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

  const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
  const text = execFileSync(process.execPath, [biome, 'format', '--stdin-file-path=schema.json'], {
    input: JSON.stringify({ $schema, title: 'Mullion dashboard', ...schema }),
    encoding: 'utf8',
  });
  await expect(text).toMatchFileSnapshot('../../../dashboard.schema.json');
});
