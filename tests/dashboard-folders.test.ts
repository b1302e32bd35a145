// `mullion run FOLDER`, with a terminal and without one.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { mullion, sandbox } from './fixtures/cli/sandbox.ts';
import { eventually, launchRun } from './fixtures/dashboard/running.ts';

const LINK = 'http://127.0.0.1:1/$(touch%20pwned);x?a=1&b=2';
const FILES = {
  'boards/db.yaml': `version: 1
title: Databases
tags: [prod, sql]
rows: [{ type: text, source: { command: 'touch ran; echo replicating' } }]`,
  'boards/team/home.json': JSON.stringify({
    schemaVersion: 41,
    title: 'Home',
    links: [{ title: 'Runbook', url: LINK }],
    panels: [{ type: 'dashlist', gridPos: { x: 0, y: 0, w: 24, h: 8 } }],
  }),
};

test('--check, --once and --json list a folder, run nothing, and fail for a bad file', async () => {
  const cwd = sandbox({
    ...FILES,
    'boards/bad.yaml': 'version: 1\nrows: 5',
    'boards/data.json': '[]',
  });
  const [checked, once, json] = await Promise.all(
    ['--check', '--once', '--json'].map((flag) => mullion(['run', 'boards', flag], { cwd })),
  );

  for (const { status, stderr } of [checked, once, json])
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^boards\/bad.yaml:2:7: /)]);
  expect(checked.stdout.split('\n')).toEqual([
    'boards/db.yaml is valid.',
    'boards/team/home.json is valid.',
    'boards/data.json is not a dashboard, and is left out.',
    '',
  ]);
  expect(once.stdout.split('\n')).toEqual([
    'bad.yaml              bad.yaml has a mistake',
    'Databases  prod, sql  db.yaml',
    'Home                  team/home.json',
    '',
  ]);
  expect(JSON.parse(json.stdout).dashboards[1]).toEqual({
    file: 'db.yaml',
    title: 'Databases',
    tags: ['prod', 'sql'],
    problem: null,
  });
  expect(existsSync(join(cwd, 'boards/ran'))).toBe(false);
});

test('a link gives its address to the browser as one argument, and another opens a dashboard', async () => {
  const cwd = sandbox({ ...FILES, browser: '#!/bin/sh\necho "$#:$1" > opened' });
  const term = await launchRun(['boards'], { cwd, env: { BROWSER: join(cwd, 'browser') } });
  onTestFinished(() => term.close());

  await term.waitForText('Databases');
  await term.type('hom\r');
  await term.getByText('Runbook').click();
  await eventually(() => expect(readFileSync(join(cwd, 'opened'), 'utf8')).toBe(`1:${LINK}\n`));

  await term.getByText('Databases').click();
  await term.waitForText('db.yaml runs commands');
  await term.press('y');
  await term.waitForText('replicating');
  await term.press('backspace');
  await term.waitForText('Runbook');
});
