// What `mullion run` lets its user do with the terminal, the clipboard and the working folder.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { controlsFor } from '../packages/cli/src/run/controls.ts';
import { sandbox, succeed } from './fixtures/cli/sandbox.ts';
import { eventually, launchRun } from './fixtures/dashboard/running.ts';

const FILE = "it's here.yaml";
const DASHBOARD = `version: 1
variables:
  ZONE: west
  DB_PASSWORD: none
  host: { options: [a b, $c], value: $c }
rows:
  - type: table
    title: Services
    source: { command: "printf 'NAME UP\\\\napi 1\\\\ndb 0\\\\n'" }
    actions:
      - { key: L, label: shell, terminal: true, command: 'echo "say to $ROW_NAME:"; read word; echo "$word" > said; exit 4' }
      - { key: o, label: open, open: sub/service.yaml, set: { service: NAME } }
`;
const SERVICE = `version: 1
variables:
  service: { options: [api, db] }
rows:
  - { type: stat, title: Only $service, source: { command: echo 1 } }
`;

test('an operator hands a row the terminal, saves, copies the command and opens the row', async () => {
  const cwd = sandbox({ [FILE]: DASHBOARD, 'sub/service.yaml': SERVICE });
  const secrets = [
    'DB_PASSWORD=hunter2',
    'OTHER=hunter2',
    'PROMETHEUS_URL=http://u:hunter2@127.0.0.1:1',
  ];
  const flags = ['ZONE=east', ...secrets].flatMap((pair) => ['-e', pair]);
  const term = await launchRun([FILE, '--from', '6h', '--refresh', '5s', ...flags], { cwd });
  onTestFinished(() => term.close());

  await term.getByText('db').click();
  await term.press('L');
  await term.waitForText('say to db:');
  await term.type('q\r');
  await term.waitForText('Exit status 4');
  expect(readFileSync(join(cwd, 'said'), 'utf8')).toBe('q\n');

  await term.press('x');
  await term.waitForText('Saved');
  const csv = readdirSync(cwd).find((name) => name.endsWith('.csv'));
  expect(readFileSync(join(cwd, csv), 'utf8')).toBe('NAME,UP\napi,1\ndb,0\n');

  await term.press('c');
  await eventually(() => expect(term.clipboard).toBeDefined());
  const words = await succeed('sh', ['-c', `printf '%s\\n' ${term.clipboard}`]);
  expect(words.trimEnd().split('\n')).toEqual([
    ...['mullion', 'run', join(cwd, FILE), '--from', 'now-6h'],
    ...['-e', 'ZONE=east', '-e', 'host=$c', '--refresh', '5s'],
  ]);

  await term.press('o');
  await term.waitForText('Only db');
});

test('saving never overwrites', () => {
  const folder = sandbox();
  const name = join(folder, 'a.csv');
  writeFileSync(name, 'mine');

  const { save } = controlsFor({});
  expect([save(name, 'one'), save(name, 'two')]).toEqual(
    ['a-2.csv', 'a-3.csv'].map((each) => join(folder, each)),
  );
  expect(readFileSync(name, 'utf8')).toBe('mine');
});
