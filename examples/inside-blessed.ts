// Mullion inside blessed: a plain blessed app that has moved one panel over.
import blessed from 'blessed';
import { embed } from 'mullion/blessed';
import { LineChart } from 'mullion/widgets';

const hosts = ['db-1', 'db-2', 'web-1', 'web-2'];

// blessed misreads today's xterm-256color. Where a path has no file, it takes its own of that name.
const screen = blessed.screen({ terminal: '/dev/null/xterm-256color', forceUnicode: true });
const list = blessed.list({
  parent: screen,
  label: ' blessed.list ',
  width: 20,
  height: '100%-1',
  border: 'line',
  items: hosts,
  keys: true,
  mouse: true,
  style: { selected: { inverse: true } },
});
blessed.text({ parent: screen, bottom: 0, content: ' up, down: host   tab: panel   q: quit' });

const chart = new LineChart({ title: 'LineChart', border: 'round', unit: 'percent' });
embed(chart, { parent: screen, left: 20, height: '100%-1' });

function showHost(index: number): void {
  const load = (x: number) => Math.round(45 + 30 * Math.sin(x / (5 + 3 * index)) + 8 * Math.sin(x));
  chart.series = [{ label: hosts[index], values: Array.from({ length: 60 }, (_, x) => load(x)) }];
}

list.on('select item', (_item, index) => showHost(index));
screen.key('tab', () => screen.focusNext());
screen.key(['q', 'C-c'], () => screen.destroy());

showHost(0);
list.focus();
screen.render();
