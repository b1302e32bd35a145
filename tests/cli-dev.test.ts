import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { describe, expect, test } from 'vitest';
import 'mullion/testing/vitest';
import { cli, lend, sandbox, write } from './fixtures/cli/sandbox.ts';

const LEAVE_ALTERNATE_SCREEN = '\x1b[?1049l';

/** An app that shows the word of word.ts, with `more` before it runs. */
const main = (more = '') => `import { App, Box, Text, Widget } from 'mullion';
import { word } from './word.ts';

const text: Text = new Text({ id: 'word', content: word, width: 20, border: 'round' });
const app = new App({ root: new Box({ padding: 1, children: [text] }) });
app.bind('q', () => app.exit());
${more}
await app.run();
`;
const word = (text) => `export const word: string = '${text}';\n`;

async function dev(files = {}, { args = [], handshake } = {}) {
  const cwd = join(sandbox(), 'my app (é)');
  const save = (changes) => write(cwd, changes);
  save({
    'package.json': '{"type":"module"}',
    'main.ts': main(),
    'word.ts': word('first'),
    ...files,
  });
  lend(cwd, 'mullion', 'tsx');

  const options = { cwd, handshake, widgetErrors: 'ignore', width: 100, timeout: 30_000 };
  const term = await launch('node', { args: [cli, 'dev', 'main.ts', ...args], ...options });
  return { term, save, cwd };
}

async function quit(term, code = 0) {
  await term.press('q');
  expect(await term.waitForExit()).toMatchObject({ code });
  await expect(term).toBeRestored();
}

describe('reloading', () => {
  test('each kind of save reloads, good or bad, and the shell never shows', async () => {
    const { term, save, cwd } = await dev();
    await term.waitForText('first');

    save({ 'word.ts': word('second') });
    await term.waitForText('second');

    save({ 'word.ts': 'export const word = ;' });
    await term.waitForText('SyntaxError');

    save({ 'word.tmp': word('third') });
    renameSync(join(cwd, 'word.tmp'), join(cwd, 'word.ts'));
    await term.waitForText('third');

    expect(term.output()).not.toContain(LEAVE_ALTERNATE_SCREEN);
    await quit(term);
  });

  test("the app's arguments, output and status pass through", async () => {
    const more = 'console.log(process.argv.slice(2).join()); process.exitCode = 4;';
    const { term, save } = await dev({ 'main.ts': main(more) }, { args: ['--port', '80'] });
    await term.waitForText('first');
    save({ 'main.ts': `${main(`${more} console.log('again');`)}console.log('after');` });
    save({ 'word.ts': word('second') });
    await term.waitForText('second');

    await quit(term, 4);
    expect(term.text()).toBe('--port,80\n--port,80\nagain\nafter');
  });

  test('an inline app is replaced where it stands', async () => {
    const { term, save } = await dev({ 'main.ts': main("app.mode = 'inline';") });
    await term.waitForText('first');
    const before = term.text();

    save({ 'word.ts': word('later') });
    await term.waitForText('later');
    expect(term.text()).toBe(before.replace('first', 'later'));
    await quit(term);
  });

  test('an app that is stuck in a loop is replaced too', async () => {
    const more = "app.once('frame', () => setTimeout(() => { for (;;); }));";
    const { term, save } = await dev({ 'main.ts': main(more) }, { handshake: 'off' });
    await term.waitForText('first');

    save({ 'main.ts': main("text.content = 'free';") });
    await term.waitForText('free');
    await quit(term);
  });

  test('a save waits while another program has the terminal', async () => {
    const editor = `echo "export const word = 'edited'" > word.ts; sleep 3; echo saved; read line`;
    const { term } = await dev({
      'main.ts': main(`const { spawnSync } = await import('node:child_process');
app.bind('e', () => app.handOver(() => spawnSync(${JSON.stringify(editor)}, { shell: true, stdio: 'inherit' })));`),
    });
    await term.waitForText('first');
    await term.press('e');
    await term.waitForText('saved');
    expect(term.modes()).toMatchObject({ alternateScreen: false, raw: false });

    await term.press('enter');
    await term.waitForText('edited');
    await quit(term);
  });

  test('SIGTERM ends both processes, and gives the terminal back', async () => {
    const { term } = await dev({ 'main.ts': main("text.content = 'pid ' + process.pid;") });
    await term.waitForText('pid');
    const pid = Number(/pid (\d+)/.exec(term.text())[1]);
    await term.signal('SIGTERM');

    expect(await term.waitForExit()).toMatchObject({ code: 143 });
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
    await expect(term).toBeRestored();
  });
});

describe('errors', () => {
  test.each([
    ['bad syntax', 'const é = ;', 'SyntaxError: Unexpected ";"'],
    ['a bad property', "text.border = 'rond';", "not 'rond'"],
    ['a missing export', "import { gone } from './word.ts'; gone();", "export named 'gone'"],
    ['a missing package', "import 'left-out';", "Cannot find package 'left-out'"],
    ["a throw in the app's timer", "app.after(1, () => { throw new Error('boom'); });", 'boom'],
    ['a stray rejection', "setTimeout(async () => { throw new Error('boom'); });", 'boom'],
    [
      'a throw in draw',
      'app.root.add(new (class extends Widget { draw() { null.x; } })({ height: 1 }));',
      'TypeError: Cannot read',
    ],
  ])('%s is shown with its line, and the next save recovers', async (_, line, message) => {
    const { term, save } = await dev({ 'main.ts': main(line) });
    await term.waitForText(`> 7 │ ${line.slice(0, 40)}`);
    expect(term.text()).toContain(message);
    expect(term.text()).toContain('main.ts:7');

    save({ 'main.ts': main("text.content = 'good again';") });
    await term.waitForText('│good again');
    expect(term.output()).not.toContain(LEAVE_ALTERNATE_SCREEN);
    await quit(term);
  });

  test('an app that is killed outright is reported, and its modes are switched off', async () => {
    const { term } = await dev(
      { 'main.ts': main("text.content = 'pid ' + process.pid;") },
      { handshake: 'off' },
    );
    await term.waitForText('pid');
    process.kill(Number(/pid (\d+)/.exec(term.text())[1]), 'SIGKILL');
    await term.waitForText('killed by SIGKILL');

    await quit(term, 1);
  });

  test('making a missing file recovers', async () => {
    const { term, save } = await dev({ 'main.ts': main("import './parts/later.js';") });
    await term.waitForText('Cannot find module');

    save({ 'parts/later.ts': '' });
    await term.waitForText('│first');
  });

  test('a program that ends with no app shows its output, and is waited on', async () => {
    const { term } = await dev({ 'main.ts': "console.error('no config'); process.exit(2);" });
    await term.waitForText('ended with status 2');
    expect(term.text()).toContain('no config');

    await quit(term, 1);
    expect(term.text()).toContain('mullion: The program ended with status 2');
  });
});

describe('the inspector', () => {
  test('shows the tree, the picked widget, the console and the cost of frames', async () => {
    const more = "console.log('early'); app.bind('p', () => console.error('late'));";
    const { term } = await dev({ 'main.ts': main(more) });
    await term.waitForText('first');
    await term.press('f12', 'down', 'p');

    const pane = async (title) => (await term.getByLabel(title).lines()).join('\n');
    expect(await pane('Widgets')).toMatch(/Box.*\n.*└ Text #word/);
    expect(await pane('Properties')).toMatch(/20×3 at 1,1.*content 'first'.*border 'round'/s);
    expect(await pane('Console')).toMatch(/early.*\n.*late/);
    expect(term.text()).toMatch(/frame \d+: [\d.]+ ms, \d+ B/);

    await term.press('f12');
    expect(term.text()).not.toContain('Widgets');
  });

  test('spells out plain data, and only names an instance', async () => {
    const more = `const { LineChart, TimeSeries } = await import('mullion/widgets');
const series = [{ label: 'a', values: new TimeSeries() }];
app.root.add(new LineChart({ series, height: 5 }));`;
    const { term } = await dev({ 'main.ts': main(more) });
    await term.waitForText('first');
    await term.resize({ width: 200, height: 24 });
    await term.press('f12', 'end');

    expect(term.text()).toContain("series [{label: 'a', values: TimeSeries}]");
  });

  test('a click picks a widget, and tints its rectangle alone', async () => {
    const { term } = await dev();
    await term.waitForText('first');
    await term.press('f12');
    await term.getByText('│first').click();

    expect(term.text()).toContain('20×3 at 1,1');
    const tinted = (x, y) => term.cell(x, y).bg !== 'default';
    expect([tinted(1, 1), tinted(20, 3)]).toEqual([true, true]);
    expect([tinted(0, 1), tinted(21, 3), tinted(20, 4)]).toEqual([false, false, false]);
  });

  test('lists the open layers, and stays open over a reload', async () => {
    const more = "app.on('start', () => app.open(new Text({ id: 'modal', content: word })));";
    const { term, save } = await dev({ 'main.ts': main(more) });
    await term.waitForText('first');
    await term.press('f12');
    expect(term.text()).toContain('Text #modal');

    save({ 'main.ts': main("text.id = 'renamed';") });
    await term.waitForText('Text #renamed');
  });
});
