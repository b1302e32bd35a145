import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { run } from './fixtures/cli/sandbox.ts';
import { onPath } from './fixtures/serve/programs.ts';
import { createProject } from './fixtures/testing/vitest-project.ts';

const executablePath = process.env.CHROMIUM_PATH ?? onPath('chromium', 'chromium-browser');
const FLAGS = ['--disable-background-networking', '--disable-component-update'];

const reportIn = (folder) => join(folder, 'test-results/mullion/index.html');
const titlesIn = (folder) => readFileSync(reportIn(folder), 'utf8').match(/(?<=<h2>).*(?=<\/h2>)/g);

test('tests that fail in parallel leave one page, with no secret in it', {
  timeout: 240_000,
}, async ({ skip }) => {
  const { folder, failures } = createProject();
  failures(['report-a.js', '-t', 'snapshot'], { HI: 'Hello' });
  expect(existsSync(reportIn(folder))).toBe(false);

  const env = { HI: 'Hallo', INHERITED: 'inherited-value', CI: 'true' };
  const messages = failures(['report-', '--maxWorkers=2'], env);
  expect(messages['fails by a crash']).toContain('test-results/mullion/index.html');
  expect(readdirSync(join(folder, 'test-results/mullion'))).toEqual(['index.html']);

  const html = readFileSync(reportIn(folder), 'utf8');
  expect(html).not.toMatch(/hunter2|908172|tok-4711|zqx7|inherit\b[^ ]*-|ed-value/);

  skip(!executablePath, 'Chromium is not on PATH, and CHROMIUM_PATH is not set');
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(reportIn(folder)).href);

  expect(requests).toEqual([page.url()]);
  expect(await page.locator('img, script').count()).toBe(0);
  expect(await page.locator('h2').allInnerTexts()).toEqual([
    'fails a snapshot, <i>with secrets</i>',
    'fails after it has closed its terminal',
    'fails by a crash',
    'fails in a shell',
  ]);

  const [snapshot, closed, crash] = await page.locator('article').all();
  const steps = await snapshot.locator('.timeline li').allInnerTexts();
  expect(steps.map((text) => /s (.*)/.exec(text)[1])).toEqual([
    'start',
    'type "ada\\t"',
    'type a secret',
    'press "f1"',
    'press "shift+tab"',
    'type "Hallo"',
    'resize to 44x8',
    'expect the screen to match its snapshot',
  ]);
  expect(steps[2]).toContain('│Sign in');
  expect(steps[3]).toContain('│Got ▒▒▒▒▒▒▒ ');
  expect(steps[3]).toContain('<img src=x onerror=alert(1)> 日本');
  expect(await snapshot.locator('mark').allInnerTexts()).toEqual(['e', 'a']);
  expect(await snapshot.locator('.tree').innerText()).toContain('textbox "User" = adaHallo');
  expect(await snapshot.innerText()).toContain('<b>warning</b> about ▒▒▒ and $API_TOKEN');

  expect(await closed.locator('.screen').first().innerText()).toContain('Closed early');
  expect(await closed.locator('.tree').innerText()).toContain('button "Go"');
  expect(await crash.innerText()).toContain('Error: The user database has gone away');

  // What an earlier run left must not be taken for this run's.
  failures(['report-a.js', '-t', 'closed'], env);
  expect(titlesIn(folder)).toEqual(['fails after it has closed its terminal']);
  failures(['report-b.js', '-t', 'retried'], env);
  expect(existsSync(reportIn(folder))).toBe(false);
});

test('node --test ends though its tests leave programs running, and has a report', async () => {
  const { folder } = createProject('runners');
  const { status, stdout } = await run(
    process.execPath,
    ['--test', '--test-reporter=tap', 'node.js'],
    { cwd: folder },
  );

  expect(status).toBe(1);
  expect(stdout).toMatch(/# pass 2\n# fail 2/);
  expect(titlesIn(folder)).toEqual(['fails in a pty', 'fails in memory']);
});
