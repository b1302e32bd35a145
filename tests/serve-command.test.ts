import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import 'mullion/testing/vitest';
import { expect, onTestFinished, test } from 'vitest';
import { isAlive } from '../packages/dashboard/test/running.ts';
import { cli, mullion, sandbox, write } from './fixtures/cli/sandbox.ts';
import { eventually, rows, serve, writtenPid } from './fixtures/dashboard/running.ts';
import { launchSsh, makeKey, NO_SSH } from './fixtures/serve/programs.ts';
import { watch } from './fixtures/serve/socket-viewer.ts';

const text = (title, source) => ({ type: 'text', title, source });
const HELLO = rows(text('Greeting', { command: 'echo >> ran; echo hello', interval: '1h' }));

async function start(cwd, flags = ['--port', '0'], env = {}) {
  const child = spawn(process.execPath, [cli, 'serve', 'board.yaml', ...flags], {
    cwd,
    env: { ...process.env, XDG_STATE_HOME: join(cwd, 'state'), ...env },
  });
  const server = { child, stdout: '', stderr: '', exited: once(child, 'exit') };
  onTestFinished(() => void (child.kill() && server.exited));
  for (const name of ['stdout', 'stderr']) child[name].on('data', (more) => (server[name] += more));

  await eventually(() => expect(server.stdout, server.stderr).toContain('Serving board.yaml'));
  return Object.assign(server, {
    url: /http:\S+/.exec(server.stdout)?.[0],
    sshPort: /ssh -p (\d+)/.exec(server.stdout)?.[1],
    logs: (pattern) => eventually(() => expect(server.stderr).toMatch(pattern)),
  });
}

test('viewers share one run of a source, leave one by one, and all see the file reloaded', async () => {
  const cwd = sandbox({ 'board.yaml': HELLO });
  const { url, logs } = await start(cwd);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);

  const viewers = await Promise.all([watch(url), watch(url), watch(url, { width: 40 })]);
  for (const viewer of viewers) await viewer.sees('hello');
  viewers.pop().type('q');
  await logs(/A browser at 127\.0\.0\.1 left \(2 viewing\)/);

  write(cwd, { 'board.yaml': HELLO.replace('Greeting', 'Welcome') });
  for (const viewer of viewers) await viewer.sees(/Welcome.*hello/s);
  expect(readFileSync(join(cwd, 'ran'), 'utf8')).toBe('\n');

  write(cwd, { 'board.yaml': HELLO.replace('"text"', '"hunter2"') });
  await viewers[0].sees('The file has a mistake.');
  await logs(/Not reloaded: board\.yaml:1.*hunter2/);
  expect(viewers[0].text()).not.toContain('hunter2');
});

test('it goes on when its log cannot be written, and Ctrl+C in a browser does not quit', async () => {
  const { child, url } = await start(sandbox({ 'board.yaml': HELLO }));
  child.stderr.destroy();

  for (let count = 0; count < 3; count++) {
    const viewer = await watch(url);
    await viewer.sees('hello');
    viewer.type('\x03?');
    await viewer.sees(/Keys/);
    viewer.type('\x03\x03');
    viewer.say({ type: 'resize', width: 50, height: 24 });
    await viewer.sees(/^.{49}╮/);
  }
});

test('in a narrow browser the panels stack and scroll, and in a wide one they go back', async () => {
  const columns = ['One', 'Two', 'Three', 'Four'].map((title) =>
    text(title, { command: `echo in ${title}` }),
  );
  const { url } = await start(
    sandbox({ 'board.yaml': JSON.stringify({ version: 1, pages: [{ title: 'All', columns }] }) }),
  );
  const viewer = await watch(url, { width: 48, height: 20 });

  await viewer.sees(/╭─ One ─{38,}╮.*\n│ in One.*\n╭─ Two ─{38,}╮/s);
  viewer.type('\x1b[<65;5;5M'.repeat(10));
  await viewer.sees('in Four');

  viewer.terminal.resize(120, 20);
  viewer.say({ type: 'resize', width: 120, height: 20 });
  await viewer.sees(/in One.*in Two.*in Three.*in Four/);
});

test('it takes the flags of run, and what is piped to it', async () => {
  const board = rows(text('A', { command: 'echo "$WHO"' }), text('B', { stdin: true }));
  const cwd = sandbox({ 'board.yaml': board });
  const { child, url } = await start(cwd, ['--port', '0', '-e', 'WHO=everyone', '--from', '2h']);
  child.stdin.write('piped\n');

  await (await watch(url)).sees(/everyone.*piped.*last 2h/s);
  expect((await mullion(['serve', 'board.yaml', '--check'], { cwd })).stdout).toContain('is valid');
});

test("it takes plugins and data sources, and a plugin's open handles do not outlive it", async () => {
  const port = await serve((_, response) => {
    const result = [{ metric: {}, value: [Date.now() / 1000, '4242'] }];
    response.end(JSON.stringify({ status: 'success', data: { resultType: 'vector', result } }));
  });
  const servers = [{ name: 'far', type: 'prometheus', url: `http://127.0.0.1:${port}` }];
  const cwd = sandbox({
    'board.yaml': rows(
      { type: 'table', source: { dataSource: 'own', query: 'x' } },
      { type: 'table', source: { dataSource: 'far', query: 'x' } },
    ),
    'servers.yaml': JSON.stringify({ apiVersion: 1, datasources: servers }),
    'plugin.mjs': `setInterval(() => {}, 1000);
      export const dataSources = { own: { query: async () => [{ columns: [{ name: 'word', type: 'text', values: ['plugged'] }] }] } };`,
  });
  const flags = ['--plugin', 'plugin.mjs', '--data-sources', 'servers.yaml', '--port'];
  const { child, url, exited } = await start(cwd, [...flags, '0']);
  await (await watch(url)).sees(/plugged.*4242/s);

  const taken = await mullion(['serve', 'board.yaml', ...flags, new URL(url).port], { cwd });
  expect(taken.status).toBe(1);

  child.kill('SIGINT');
  await exited;
});

test("a viewer's terminal is not taken for the server's", async () => {
  const env = {
    MULLION_SCREEN_READER: '1',
    NO_COLOR: '1',
    LC_ALL: 'C',
    TERM: 'dumb',
    COLUMNS: '9',
  };
  const { url } = await start(sandbox({ 'board.yaml': HELLO }), undefined, env);
  const viewer = await watch(url, { width: 50 });
  await viewer.sees(/^╭─ Greeting ─{37}╮\n│ hello/);

  expect(viewer.terminal.buffer.active.getLine(0).getCell(0).isFgDefault()).toBe(false);
});

test("SIGTERM gives a viewer's terminal back, and leaves no child", async ({ skip }) => {
  skip(!!NO_SSH, NO_SSH);
  const cwd = sandbox({
    'board.yaml': rows(text('Feed', { stream: 'sleep 600 & echo $! > pid; echo going; wait' })),
  });
  write(cwd, { keys: makeKey(cwd, 'laptop') });
  const server = await start(cwd, ['--port', '0', '--ssh-port', '0', '--authorized-keys', 'keys']);
  const [term, page] = [
    await launchSsh(server.sshPort, join(cwd, 'laptop')),
    await watch(server.url),
  ];
  await term.waitForText('going');
  await server.logs('laptop over SSH at 127.0.0.1 joined');
  const pid = await writtenPid(cwd);

  server.child.kill('SIGTERM');
  expect(await server.exited).toEqual([null, 'SIGTERM']);
  expect(await page.closed).toEqual({ code: 1001, reason: 'The server has stopped.' });
  await term.waitForExit();
  await expect(term).toBeRestored();
  await eventually(() => expect(isAlive(pid)).toBe(false));
  expect(statSync(join(cwd, 'state/mullion/ssh_host_ed25519_key')).mode & 0o777).toBe(0o600);
});

test.each([
  ['--port BUSY', /Cannot listen on 127\.0\.0\.1:\d+: the port is in use/],
  ['--port http', 'Give a whole number from 0 to 65535.'],
  ['--ssh-port 0', 'SSH needs --authorized-keys'],
  ['--ssh-port 0 --authorized-keys missing', 'missing'],
  ['--authorized-keys keys --token-file token', 'they need --port'],
  ['--port 0 --public-url example.com', '--public-url must be a URL'],
  ['--port 0 --host=', '--host must be'],
])('with %s it says what is wrong, and runs nothing', async (flags, message) => {
  const cwd = sandbox({ 'board.yaml': HELLO });
  const args = flags.replace('BUSY', await serve(() => {})).split(' ');
  const { status, stdout, stderr } = await mullion(['serve', 'board.yaml', ...args], { cwd });

  expect(stderr).toMatch(message);
  expect([status, stdout, existsSync(join(cwd, 'ran'))]).toEqual([1, '', false]);
});
