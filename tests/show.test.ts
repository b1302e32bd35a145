import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { expect, onTestFinished, test } from 'vitest';
import { cli, mullion, run, sandbox, succeed } from './fixtures/cli/sandbox.ts';
import { eventually, launchRun, rows, serve } from './fixtures/dashboard/running.ts';
import { onPath } from './fixtures/serve/programs.ts';

const MULLION = `"${process.execPath}" "${cli}"`;
const entry = (second) => `2024-03-01T12:00:0${second}Z INFO step ${second}`;

async function valuesOf(line, cwd = sandbox()) {
  const output = await succeed('sh', ['-c', line.replaceAll('mullion', MULLION)], { cwd });
  return JSON.parse(output).panels.map(({ value }) => value);
}

test('rotated parts are one log, and --yaml prints a file that shows the same from elsewhere', async () => {
  const cwd = sandbox({ 'app.log': `${entry(3)}\n`, 'app.log.1': `${entry(1)}\n${entry(2)}\n` });
  writeFileSync(join(cwd, 'app.log.2.gz'), gzipSync(`${entry(0)}\n`));

  expect(await valuesOf('mullion show app.log* --json', cwd)).toEqual([[0, 1, 2, 3].map(entry)]);

  const args = ['show', 'app.log', 'app.log.1', '--from', '2024-03-01T12:00:02Z', '--yaml'];
  const elsewhere = sandbox({ 'board.yaml': (await mullion(args, { cwd })).stdout });
  expect(await valuesOf('mullion run board.yaml --json', elsewhere)).toEqual([[2, 3].map(entry)]);
});

test('a pipe may hold a table, or JSON on many lines or on a long one', async () => {
  const items = Array.from({ length: 3000 }, (_, id) => ({ id, name: `name of ${id}` }));
  const cwd = sandbox({
    pods: 'NAME   READY\nweb-1  1/1\n',
    records: 'id|1\nname|web\n\nid|2\nname|db\n',
    long: JSON.stringify(items),
    indented: JSON.stringify(items.slice(0, 2), null, 2),
  });
  const piped = async (name) => (await valuesOf(`cat ${name} | mullion show --json`, cwd))[0];

  expect(await piped('pods')).toEqual([{ NAME: 'web-1', READY: '1/1' }]);
  expect((await piped('records')).map(({ name }) => name)).toEqual(['web', 'db']);
  expect(await piped('long')).toEqual(items);
  expect(await piped('indented')).toEqual(items.slice(0, 2));
});

test('a command gets its arguments as they are, and one that goes on is a stream', async () => {
  const cwd = sandbox();
  const text = '$HOME; touch made --json';
  const { stdout } = await mullion(['show', '--', 'echo', text], { cwd });
  expect([stdout.includes(`│ ${text} `), existsSync(join(cwd, 'made'))]).toEqual([true, false]);

  const stream = await mullion(['show', '--yaml', '--', 'sh', '-c', 'echo 1; sleep 60']);
  expect(stream.stdout).toMatch(/type: lineChart.*stream:\n +- sh\n/s);
});

test('a URL is shown, and a query goes to the server that is named', async () => {
  const port = await serve((_, response) => response.end('[{"id":12345678901234567890}]'));
  const url = `http://127.0.0.1:${port}`;
  expect(await valuesOf(`mullion show ${url}/ids --json`)).toEqual([
    [{ id: '12345678901234567890' }],
  ]);

  const yamlOf = async (query) => (await mullion(['show', url, '--query', query, '--yaml'])).stdout;
  expect(await yamlOf('up')).toMatch(new RegExp(`lineChart.*prometheus: up\\s+url: ${url}`, 's'));
  expect(await yamlOf('{app="api"} |= "x"')).toMatch(/type: log.*loki: /s);
});

test.each([
  [['missing.csv'], 'missing.csv does not exist.'],
  [['--type', 'tabel', 'a'], 'Did you mean table?'],
  [['--', 'no-such-program'], "'no-such-program' was not found."],
  [['binary'], 'binary is not text.'],
])('show %j says what is wrong', async (args, message) => {
  const cwd = sandbox({ binary: '\x7fELF\x02\x01\x01\0\0\0' });
  const { status, stderr } = await mullion(['show', ...args], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test('keys come from the terminal while stdin is the pipe', async () => {
  const line = `printf 'NAME   READY\\nweb-1  yes\\ndb-1   no\\n' | ${MULLION} show`;
  const term = await launch('sh', { args: ['-c', line] });
  await term.waitForText('db-1');

  await term.press('/', 'w', 'e', 'b', 'enter');
  await term.waitFor(() => !term.text().includes('db-1'));
  await term.press('q');
  expect(await term.waitForExit()).toEqual({ code: 0, signal: null });
  await expect(term).toBeRestored();
});

test("the counts of nginx's access log equal awk's, though it is rotated in the middle", async ({
  skip,
}) => {
  const nginx = onPath('nginx') ?? ['/usr/sbin/nginx'].find(existsSync);
  skip(!nginx, 'nginx is not installed');

  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));

  const statuses = [200, 404, 500, 200, 403, 200, 404];
  const places = [...new Set(statuses)].map((code) => `location /${code} { return ${code}; }`);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const source = { file: 'access.log', interval: 50 };
  const transforms = [{ count: { by: 'status' } }];
  const cwd = sandbox({
    'board.json': rows({ type: 'table', source, transforms }),
    'nginx.conf': `daemon off; master_process off; pid pid; events {}
      http { ${temporary.join(' ')} access_log access.log;
        server { listen 127.0.0.1:${port}; ${places.join(' ')} } }`,
  });
  const server = spawn(nginx, ['-p', cwd, '-c', 'nginx.conf', '-e', 'error.log']);
  onTestFinished(async () => void (server.kill() && (await once(server, 'exit'))));

  let sent = 0;
  async function send(count) {
    for (const end = sent + count; sent < end; sent++) {
      const url = `http://127.0.0.1:${port}/${statuses[sent % statuses.length]}?n=${sent}`;
      await (await fetch(url, { headers: { 'user-agent': `a "quoted" agent 500` } })).text();
    }
  }
  await eventually(() => send(1));
  await send(700);
  const term = await launchRun(['board.json'], { cwd });
  await term.waitForText('404');

  // As logrotate does it. Until the signal, nginx writes to the file under its new name.
  renameSync(join(cwd, 'access.log'), join(cwd, 'access.log.1'));
  await send(50);
  server.kill('SIGUSR1');
  await eventually(async () => {
    await send(1);
    expect(readFileSync(join(cwd, 'access.log'), 'utf8')).not.toBe('');
  });
  await send(100);

  const program = '{ count[$9]++ } END { for (code in count) print code, count[code] }';
  const countsIn = (text) =>
    Object.fromEntries([...text.matchAll(/\b(\d{3}) +(\d+)\b/g)].map(([, code, n]) => [code, +n]));
  const expected = await eventually(async () => {
    const { stdout } = await run('awk', [program, 'access.log', 'access.log.1'], { cwd });
    expect(Object.values(countsIn(stdout)).reduce((a, b) => a + b)).toBe(sent);
    return countsIn(stdout);
  });

  await eventually(() => expect(countsIn(term.text())).toEqual(expected));
  expect(
    await valuesOf('gzip access.log.1; mullion show access.log* --type barChart --json', cwd),
  ).toEqual([expected]);
});
