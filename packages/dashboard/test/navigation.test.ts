import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DashboardView } from '../src/board/dashboard-view.ts';
import { loadDashboard } from '../src/board/load.ts';
import { eventually, isAlive, run, scratchFolder } from './running.ts';

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content.trim ? content : JSON.stringify(content));
  }
  return folder;
}

const HOME = `version: 1
title: Home
rows:
  - { type: log, title: Noise, source: { stream: 'echo $$ > pid; echo started; exec sleep 600' } }
  - type: table
    title: Services
    source: { command: 'printf "name,errors\\\\napi,1\\\\ndb,2\\\\nweb,3\\\\n"' }
`;
const SERVICE = `version: 1
title: Service
variables:
  SECRET: kept
  service: { options: [api, db, web] }
rows:
  - { type: text, title: 'Of $service', source: { command: 'echo "[$SECRET] [$service]"' } }
`;

test('another file opens with its variables set, the first stops, and the way back finds it as it was', async () => {
  const folder = folderWith({ 'home.yaml': HOME, 'service.yaml': SERVICE });
  const shown = vi.spyOn(DashboardView.prototype, 'show');
  onTestFinished(() => shown.mockRestore());
  const { app, text, press } = run(loadDashboard(join(folder, 'home.yaml')), {
    width: 100,
    height: 20,
  });
  await eventually(() => expect(text()).toMatch(/started[\s\S]*web/));
  const pid = Number(readFileSync(join(folder, 'pid'), 'utf8'));
  press('tab', 'down', 'down', 'z');
  const row = app.focused.selected;

  const variables = { service: 'db', SECRET: 'changed' };
  shown.mock.contexts[0].open(join(folder, 'service.yaml'), { variables });
  await eventually(() => expect(text()).toMatch(/Of db[\s\S]*\[kept\] \[\]/));
  expect(text()).toContain("no variable 'SECRET'");
  await eventually(() => expect(isAlive(pid)).toBe(false));

  press('escape');
  await eventually(() => expect(text()).toContain('web'));
  expect(text()).not.toContain('Noise');
  expect(row).toBeDefined();
  expect(app.focused.selected).toEqual(row);
});
