import blessed from 'blessed';
import contrib from 'blessed-contrib';
import { load, marker } from '../scenes.mjs';

const { places, titles, script } = load('widgets');
const screen = blessed.screen({ smartCSR: true });

function panel(type, label, { x, y, width, height }, options) {
  const widget = type({ label, left: x, top: y, width, height, border: 'line', ...options });
  screen.append(widget);
  return widget;
}

const charts = places.charts.map((place) =>
  panel(contrib.line, 'Chart', place, { minY: 0, maxY: 100, showLegend: true }),
);
const gauges = places.gauges.map((place) => panel(contrib.gauge, 'Gauge', place));
const table = panel(contrib.table, 'Table', places.table, {
  columnWidth: titles.map(() => 16),
  columnSpacing: 2,
});
const log = panel(contrib.log, 'Log', places.log);
const status = blessed.box({ parent: screen, bottom: 0, height: 1 });

let frame = 0;
function show() {
  const data = script[frame];
  for (const [index, chart] of charts.entries()) {
    chart.setData(
      data.charts[index].map((y, line) => ({
        title: `line ${line}`,
        x: data.times,
        y,
        style: { line: ['cyan', 'magenta'][line] },
      })),
    );
  }
  for (const [index, gauge] of gauges.entries()) gauge.setPercent(data.gauges[index]);
  table.setData({ headers: titles, data: data.rows });
  log.log(data.line);
  status.setContent(marker(frame));
  screen.render();
}

screen.key('n', () => {
  frame++;
  show();
});
show();
