import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from 'mullion/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

const EXAMPLES = fileURLToPath(new URL('../examples/', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'mullion-git-'));
const repository = join(folder, 'repository');
const env = { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CEILING_DIRECTORIES: tmpdir() };

const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=Tester', '-c', 'user.email=test@example.com', ...args], {
    cwd: repository,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  }).trim();

function commit(subject, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(repository, name), text);
  git('add', '--all');
  git('commit', '--message', subject);
}

beforeAll(() => {
  execFileSync('git', ['init', '--quiet', '--initial-branch=main', repository]);
  commit('Greet the world', { 'greet.ts': "export const greeting = 'hello';\n" });
  git('tag', 'first-words');
  commit('Greet louder', {
    'a-long-list.txt': Array.from({ length: 80 }, (_, line) => `item ${line}\n`).join(''),
    'greet.ts': "export const greeting = 'HELLO';\n",
    '日本語.md': '# Notes',
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

async function browse(path) {
  const args = [`${EXAMPLES}dist/git-browser.js`, path];
  const terminal = await launch(process.execPath, { args, env, width: 110, height: 30 });
  onTestFinished(() => terminal.close());
  return terminal;
}

test('the git browser is about 120 lines', () => {
  expect(readFileSync(`${EXAMPLES}git-browser.ts`, 'utf8').split('\n').length).toBeLessThan(125);
});

test('it goes from a commit to a file to its changes, and copies them', async () => {
  const terminal = await browse(repository);
  await terminal.waitForText('日本語.md');
  expect(terminal.text()).toMatch(/Greet louder +Tester.*Greet the world +Tester/s);
  expect(terminal.text()).toMatch(/\+1 -1 +greet\.ts/);
  expect(terminal.text()).not.toContain('HELLO');

  await terminal.press('c');
  expect(terminal.clipboard).toBe(git('rev-parse', '--short', 'HEAD'));

  await terminal.press('enter', 'down', 'down');
  expect(terminal.text()).toContain("export const greeting = 'HELLO';");

  await terminal.press('enter', 'Y');
  expect(terminal.clipboard.trim()).toBe(git('show'));

  await terminal.press('q');
  expect(await terminal.waitForExit()).toMatchObject({ code: 0 });
});

test('it follows the selection, and a sequence of keys goes back to the top', async () => {
  const terminal = await browse(repository);
  await terminal.waitForText('日本語.md');

  await terminal.press('down');
  await terminal.waitForText("'hello'");
  expect(terminal.text()).not.toContain('日本語.md');

  await terminal.press('g', 'g');
  await terminal.waitForText('日本語.md');
});

test('its palette has the bindings, and goes to a tag', async () => {
  const terminal = await browse(repository);
  await terminal.waitForText('日本語.md');

  await terminal.press('ctrl+p');
  await terminal.waitForText('Commands');
  expect(terminal.text()).toMatch(/newest +g g/);
  await terminal.type('fwords');
  await terminal.press('enter');

  await terminal.waitForText("'hello'");
  expect(terminal.text()).toContain('Commits of first-words');
  expect(terminal.text()).not.toContain('Greet louder');
});

test('outside a repository it shows what git says', async () => {
  const terminal = await browse(folder);
  await terminal.waitForText('not a git repository');
  await terminal.press('q');
  expect(await terminal.waitForExit()).toMatchObject({ code: 0 });
});
