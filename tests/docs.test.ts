import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { typeErrors } from './type-check.ts';

const root = join(import.meta.dirname, '..');
const manual = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) =>
  name.endsWith('.md'),
);
const pages = ['README.md', 'CONTRIBUTING.md', ...manual.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), 'utf8');

const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(tsx?|typescript)\n(.*?)^```/gms)].map(([, language, code]) => ({
    page,
    extension: language === 'tsx' ? 'tsx' : 'mts',
    code,
  })),
);
let errors;

beforeAll(() => {
  errors = typeErrors(
    blocks.map(({ code }) => code),
    blocks.map(({ extension }) => extension),
  );
});

test.each([...new Set(blocks.map(({ page }) => page))])(
  'each code block in %s compiles',
  (page) => {
    const failing = blocks.map((block, index) => ({ ...block, errors: errors[index] }));
    expect(failing.filter((block) => block.page === page && block.errors.length > 0)).toEqual([]);
  },
);

test('each link and picture leads to a file', () => {
  const targets = pages.flatMap((page) => {
    const prose = read(page).replace(/^```.*?^```|`[^`\n]*`/gms, '');
    return [...prose.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, path]) =>
      join(dirname(page), path),
    );
  });
  expect(targets.length).toBeGreaterThan(0);
  expect(targets.filter((path) => !existsSync(join(root, path)))).toEqual([]);
});
