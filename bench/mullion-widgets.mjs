// Mullion's entry for the scene of real widgets.
import { App, Box, Text } from 'mullion';
import { Gauge, LineChart, Log, Table } from 'mullion/widgets';
import { load, marker } from './scenes.mjs';

const { places, titles, script } = load('widgets');
const panel = (title, { width, height }) => ({ title, width, height, border: 'single' });
const row = (children) => new Box({ flexDirection: 'row', children });

const charts = places.charts.map(
  (place) => new LineChart({ ...panel('Chart', place), min: 0, max: 100 }),
);
const gauges = places.gauges.map((place) => new Gauge(panel('Gauge', place)));
const columns = titles.map((title, index) => ({
  key: title,
  width: 16,
  value: (cells) => cells[index],
}));
const table = new Table({ ...panel('Table', places.table), columns });
const log = new Log(panel('Log', places.log));
const status = new Text({ height: 1 });

let frame = 0;
function show() {
  const data = script[frame];
  for (const [index, chart] of charts.entries())
    chart.series = data.charts[index].map((values, line) => ({ label: `line ${line}`, values }));
  for (const [index, gauge] of gauges.entries()) gauge.value = data.gauges[index];
  table.rows = data.rows;
  log.append(data.line);
  status.content = marker(frame);
}

const root = new Box({ children: [row(charts), row(gauges), row([table, log]), status] });
const app = new App({ root, maxFps: Infinity });
app.bind('n', () => {
  frame++;
  show();
});
show();
await app.run();
