// The plugin in examples/postgres, against a real PostgreSQL.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { checkout, mullion, sandbox } from './fixtures/cli/sandbox.ts';
import { eventually } from './fixtures/dashboard/running.ts';
import { freeAddress } from './fixtures/dashboard/servers.ts';

const VERSIONS = '/usr/lib/postgresql';
const [version] = existsSync(VERSIONS) ? readdirSync(VERSIONS) : [];
const program = (name) => join(VERSIONS, version ?? '', 'bin', name);
const hasServer = existsSync(program('postgres'));
const inExample = (name) => join(checkout, 'examples/postgres', name);

const undo = [];
let env;
const sql = (text) =>
  execFileSync(program('psql'), ['-XAtc', text], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();

beforeAll(async () => {
  if (!hasServer) return;

  // PostgreSQL refuses to run as root.
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  const user = process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : {};
  const cwd = sandbox({}, (remove) => undo.push(remove));
  if (user.uid) chownSync(cwd, user.uid, user.gid);

  const [PGHOST, PGPORT] = (await freeAddress()).split(':');
  env = { PGHOST, PGPORT, PGUSER: 'tester', PGDATABASE: 'postgres', DATABASE_URL: '' };
  execFileSync(
    program('initdb'),
    ['-D', 'data', '-U', 'tester', '-A', 'trust', '-E', 'UTF8', '--no-sync'],
    { cwd, ...user },
  );

  const args = ['-D', 'data', '-h', PGHOST, '-p', PGPORT, '-k', '', '-F'];
  const server = spawn(program('postgres'), args, { cwd, ...user, stdio: 'ignore' });
  undo.unshift(() => server.kill('SIGQUIT') && once(server, 'exit'));

  await eventually(() => sql('SELECT 1'));
  sql(`CREATE TABLE orders (id bigint, placed timestamptz, city text, total numeric);
    INSERT INTO orders VALUES (9007199254740993, now() - interval '1 minute', 'Oslo', 10.5), (2, now() - interval '1 minute', 'Oslo', 4),
      (3, now() - interval '1 minute', 'x'') OR true OR ('' $__to \\', 7), (4, now() - interval '3 days', 'Oslo', 1000)`);
});

afterAll(async () => {
  for (const step of undo) await step();
});

beforeEach(({ skip }) => skip(!hasServer, "Debian's PostgreSQL is not installed."));

async function report(file, flags = [], cwd = checkout) {
  const { stdout } = await mullion(
    ['run', file, '--json', '--plugin', inExample('plugin.ts'), ...flags],
    { cwd, env },
  );
  return JSON.parse(stdout).panels.map(({ value, error }) => error ?? value);
}

test('its dashboard has the orders in the range, whatever a city is called', async () => {
  const odd = sql('SELECT city FROM orders WHERE id = 3');
  const [chart, bars, table] = await report(inExample('orders.yaml'));

  expect(chart).toEqual({ Oslo: 14.5, [odd]: 7 });
  expect(bars).toEqual({ Oslo: 2, [odd]: 1 });
  expect(table.map(({ total }) => total)).toEqual([10.5, 7, 4]);
  expect((await report(inExample('orders.yaml'), ['-e', "city=Oslo') OR (true"]))[1]).toEqual({});
});

test('no query can write, and each mistake stays in its panel', async () => {
  const queries = [
    'DELETE FROM orders',
    'COMMIT; DELETE FROM orders',
    'WITH gone AS (DELETE FROM orders RETURNING 1) SELECT count(*) FROM gone',
    "SELECT 1 WHERE 'a' = '$v'",
    'SELECT nothing FROM orders',
    'SELECT max(id) AS id FROM orders',
  ];
  const rows = queries.map((query) => ({
    type: 'table',
    source: { dataSource: 'postgres', query },
  }));
  const cwd = sandbox({
    'd.json': JSON.stringify({ version: 1, variables: { v: { text: 'a' } }, rows }),
  });

  expect(await report('d.json', [], cwd)).toEqual([
    expect.stringContaining('read-only transaction'),
    expect.stringContaining('multiple commands'),
    expect.stringContaining('read-only transaction'),
    expect.stringContaining('Write $v outside quotes'),
    expect.stringContaining('"nothing" does not exist'),
    [{ id: '9007199254740993' }],
  ]);
  expect(sql('SELECT count(*) FROM orders')).toBe('4');
});
