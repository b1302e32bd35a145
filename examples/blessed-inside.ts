// blessed inside Mullion: five panels of blessed-contrib beside two of ours, under our modal.
import contrib from 'blessed-contrib';
import { App, Box, type Widget } from 'mullion';
import { BlessedHost } from 'mullion/blessed';
import { BarChart, confirm, KeyHints, LineChart, toast } from 'mullion/widgets';

const regions = ['us', 'eu', 'ap'];
const wave = (tick: number) => Math.round(50 + 25 * Math.sin(tick / 4) + 10 * Math.sin(tick));
const history = (tick: number) => Array.from({ length: 30 }, (_, age) => wave(tick + age));

/** Mullion draws the border and does the layout. What is inside is blessed-contrib as it was. */
function panel<Element>(title: string, create: () => Element) {
  return new BlessedHost({ title, create, border: 'round', flex: 1 });
}

// These leave room for a border of their own, which they can use for the chart instead.
const height = '100%+2';
// They take any of the 256 colours, though their types have only names.
const deepBlue = 24 as unknown as string;
const style = { line: 'yellow', text: 'white', baseline: 'white' };
const line = panel('contrib.line', () => contrib.line({ height, style }));
const bar = panel('contrib.bar', () =>
  contrib.bar({ height, barWidth: 4, barSpacing: 4, maxHeight: 90, barBgColor: deepBlue }),
);
const donut = panel('contrib.donut', () => contrib.donut({ height, radius: 8, arcWidth: 3 }));
const map = panel('contrib.map', () => contrib.map({ height }));
const table = panel('contrib.table', () =>
  contrib.table({
    keys: true,
    fg: 'white',
    selectedBg: deepBlue,
    columnWidth: [8, 8],
    columnSpacing: 2,
    data: { headers: ['region', 'servers'], data: regions.map((name, i) => [name, `${9 - i}`]) },
  }),
);

const chart = new LineChart({ title: 'LineChart', border: 'round', flex: 1 });
const bars = new BarChart({
  title: 'BarChart',
  border: 'round',
  flex: 1,
  labels: regions,
  direction: 'vertical',
});

const row = (...children: Widget[]) => new Box({ flexDirection: 'row', flex: 1, children });
const root = new Box({
  children: [row(line, chart), row(bar, donut, bars), row(map, table), new KeyHints()],
});
const app = new App({ root });
let tick = 0;

function update(): void {
  const values = history(tick++);
  const loads = regions.map((_, index) => values[index * 8] ?? 0);
  chart.series = [{ label: 'requests', values }];
  bars.series = [{ values: loads }];

  line.element?.setData([{ x: values.map((_, index) => `${index}`), y: values }]);
  bar.element?.setData({ titles: regions, data: loads });
  donut.element?.setData([{ percent: `${loads[0]}`, label: 'disk', color: 'green' }]);
  for (const { element } of [line, bar, donut]) element?.screen.render();
}

async function restart(): Promise<void> {
  const options = { title: 'Restart', okLabel: 'Restart', danger: true };
  if (await confirm(app, 'Restart every server?', options)) toast(app, 'Restarted');
}

root.bind('r', restart, { description: 'restart' });
app.bind('q', () => app.exit(), { description: 'quit' });
table.focus();

// A host makes its element in the first frame, once it knows its size.
app.once('frame', update);
app.every(1000, update);
await app.run();
