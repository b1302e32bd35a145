// What the harness can find, what it hides, and what its failures say.
import { App, Box, Text } from 'mullion';
import { launch, mount } from 'mullion/testing';
import 'mullion/testing/vitest';
import { Button, TextInput } from 'mullion/widgets';
import { expect, onTestFinished, test, vi } from 'vitest';

const NOW = { timeout: 0 };
const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    ({ message }) => message,
  );

async function printed(format, options) {
  const term = await launch('printf', { args: [format], width: 10, height: 3, ...options });
  await term.waitForExit();
  return term;
}

test('the scrollback is searched only on request', async () => {
  const term = await printed('it was built well\\n1\\n2\\n3\\n');
  await expect(term).not.toShowText('built');
  await expect(term).toShowText('built well', { scrollback: true });
  await term.waitForText(/^it was built well$/m, { scrollback: true });
  await expect(term.waitForText('built')).rejects.toThrow('Waited for text "built"');
});

test('text is found where the terminal has wrapped it, and not across a line break', async () => {
  const term = await printed('see ticket 47110 at日本\\nend', { height: 4 });
  expect(term.lines()).toEqual(['see ticket', ' 47110 at', '日本', 'end']);

  await term.waitForText('ticket 47110 at日本');
  await expect(term).not.toShowText('本end');
  await expect(term.getByText(/ticket \d+/)).toShowText('ticket 47110');
  expect(await term.getByText('at日').bounds()).toEqual({ x: 7, y: 1, width: 2, height: 1 });
  expect(await term.snapshot({ mask: [/ticket \d+/] })).toContain('0│see ▒▒▒▒▒▒│\n1│▒▒▒▒▒▒ at │');
});

test('concealed text is not found, on the screen or above it', async () => {
  const term = await printed('a\\033[8m47日\\033[0mb\\n\\nc\\033[8m11\\033[0m\\n');
  expect([...term.scrollback(), ...term.lines()]).toEqual(['a    b', '', 'c', '']);
  await expect(term).not.toShowText(/\d/, { scrollback: true });
});

test('a program is not told that it is in CI, unless the test tells it', async () => {
  for (const name of ['CI', 'GITHUB_ACTIONS', 'CI_JOB_ID', 'LC_TIME']) vi.stubEnv(name, 'yes');
  onTestFinished(() => vi.unstubAllEnvs());

  const args = ['-c', 'echo "[$CI$GITHUB_ACTIONS$CI_JOB_ID$LC_TIME]"'];
  await expect(await launch('sh', { args })).toShowText('[]');
  await expect(await launch('sh', { args, env: { CI: '1' } })).toShowText('[1]');
});

test.each([
  ['throws', 'node', ['-e', 'Error.stackTraceLimit = 99; throw new Error("no such " + "user")']],
  ['prints and exits', 'sh', ['-c', 'echo no such "user" >&2; seq 200; exit 2']],
  [
    'dies on the full screen',
    'sh',
    ['-c', 'printf "\\033[?1049hno such user\\n1\\n2\\n"; kill -9 $$'],
  ],
])(
  'a failure has the error of a program that %s, on the smallest screen',
  async (_, command, args) => {
    const term = await launch(command, { args, width: 2, height: 1 });
    expect(await failureOf(term.waitForText('never'))).toContain('no such user');
  },
);

test('a query that finds nothing lists the widgets that are there', async () => {
  const children = [
    new Button({ label: 'Save', id: 'ok' }),
    new TextInput({ placeholder: 'Name' }),
  ];
  const term = await mount(new Box({ children }));
  const missing = term.getByRole('button', { label: 'Send' });

  for (const ask of [
    () => missing.bounds(NOW),
    () => expect(missing).toBeOnScreen(NOW),
    () => expect(missing).toShowText('Send', NOW),
    () => expect(term.getByText('Send')).toMatchScreen(NOW),
  ]) {
    expect(await failureOf(ask())).toContain('button "Save" with id "ok"\n  textbox "Name"');
  }
});

test('the last actions do not have what went into a secret field', async () => {
  const children = [new TextInput(), new TextInput({ password: true })];
  const term = await mount(new Box({ children }));
  await term.type('ada\t');
  await term.paste('hunter');
  await term.press('2', 'enter');

  expect(await failureOf(term.waitForText('never', NOW))).toContain(
    'Last actions: type "ada\\t", type a secret, type a secret, press "enter"',
  );
});

test('collapsed masks give one text for any length', async () => {
  const snapshotOf = async (content) => {
    const term = await mount(new Text({ content, border: 'round' }), { width: 24, height: 3 });
    return term.snapshot({ mask: [/\d+ ms/], collapseMasks: true });
  };
  expect(await snapshotOf('in 9 ms, ok')).toBe(await snapshotOf('in 102 ms, ok'));
  expect(await snapshotOf('in 9 ms, ok')).not.toBe(await snapshotOf('in 9 ms, no'));
});

test('a moving picture has each screen in turn, and is the same in every run', async () => {
  async function film() {
    const app = new App({ root: new Text({ content: '<zero>' }) });
    app.bind('a', () => (app.root.content = 'one'));
    app.after(1000, () => (app.root.content = 'two'));
    app.bind('q', () => app.exit());

    const term = await mount(app, { width: 10, height: 1 });
    await term.press('a');
    await term.advance(1000);
    await term.press('q');
    return term.toAnimatedSvg({ label: 'Counting' });
  }

  const svg = await film();
  expect(svg.match(/(?<=>)[^<>]+(?=<\/text>)/g)).toEqual(['&lt;zero&gt;', 'one', 'two']);
  expect(svg.match(/%\{transform/g)).toHaveLength(3);
  expect(await film()).toBe(svg);
});
