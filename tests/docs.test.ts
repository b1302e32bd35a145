import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { anchorsIn, linksIn } from './markdown-links.ts';
import { typeErrors } from './type-check.ts';

const root = join(import.meta.dirname, '..');
const manual = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) =>
  name.endsWith('.md'),
);
const pages = ['README.md', 'CONTRIBUTING.md', ...manual.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), 'utf8');

// The reference has signatures and fragments, which are not whole modules.
const written = pages.filter((page) => !page.startsWith('docs/reference/'));

const blocks = written.flatMap((page) =>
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

const links = pages.flatMap((page) =>
  linksIn(read(page)).map(({ path, anchor }) => ({
    page,
    target: path ? join(dirname(page), path) : page,
    anchor,
  })),
);

test('each link and picture leads to a file', () => {
  expect(links.length).toBeGreaterThan(0);
  expect(links.filter(({ target }) => !existsSync(join(root, target)))).toEqual([]);
});

test('the index lists every page of the manual', () => {
  const listed = links.filter(({ page }) => page === 'docs/README.md').map(({ target }) => target);
  const unlisted = manual.filter((name) => !listed.includes(join('docs', name)));
  expect(unlisted).toEqual(['README.md']);
});

test('each link to a part of a page leads to a heading', () => {
  const anchors = new Map(pages.map((page) => [page, anchorsIn(read(page))]));
  const lost = links.filter(({ target, anchor }) => anchor && !anchors.get(target)?.has(anchor));
  expect(lost).toEqual([]);
});
