// A live dashboard of this machine: what `npm start` runs.
import { App, Box, themes } from 'mullion';
import { Grid, KeyHints, showHelp, toggleZoom } from 'mullion/widgets';
import { cpu, updateCpu } from './cpu.ts';
import { disks, updateDisks } from './disks.ts';
import { memory, updateMemory } from './memory.ts';
import { network, updateNetwork } from './network.ts';
import { poll } from './panel.ts';
import { processes, startFilter, updateProcesses } from './processes.ts';

const grid = new Grid({ flex: 1, children: [cpu, memory, disks, network, processes] });
const root = new Box({ children: [grid, new KeyHints({ paddingInline: 1 })] });
const app = new App({ root, theme: themes.dark });

grid.on('resize', ({ width, height }) => {
  const top = Math.max(5, Math.round(height * 0.28));

  if (width >= 170) {
    grid.areas = ['cpu cpu cpu', 'memory disks processes', 'network network processes'];
    Object.assign(grid, { columns: ['1fr', '1fr', '2fr'], rows: [top, 6, '1fr'] });
  } else if (width >= 80 && height >= 23) {
    grid.areas = ['cpu cpu', 'memory processes', 'disks processes', 'network processes'];
    Object.assign(grid, { columns: ['2fr', '3fr'], rows: [top, 6, height > 40 ? 6 : 3, '1fr'] });
  } else {
    grid.areas = ['cpu cpu', 'memory network', 'disks network', 'processes processes'];
    Object.assign(grid, { columns: 2, rows: [top, 4, 3, '1fr'] });
  }
});

function nextTheme() {
  const all = Object.values(themes);
  app.theme = all[(all.indexOf(app.theme) + 1) % all.length]!;
}

root.bind('/', startFilter, { description: 'filter' });
app.bind(
  'z',
  () => toggleZoom(grid.children.find((panel) => panel.contains(app.focused)) ?? processes),
  { description: 'zoom' },
);
app.bind('t', nextTheme, { description: 'theme' });
app.bind('?', () => showHelp(app), { description: 'help' });
app.bind('q', () => app.exit(), { description: 'quit' });

app.on('start', async () => {
  await Promise.all([
    poll(cpu, 500, updateCpu),
    poll(memory, 1000, updateMemory),
    poll(network, 1000, updateNetwork),
    poll(disks, 10_000, updateDisks),
    poll(processes, 2000, updateProcesses),
  ]);
  // A pipe gets one frame, as soon as there is something in it.
  if (!app.device.interactive) app.exit();
});

await app.run();
