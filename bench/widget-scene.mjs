// A dashboard of real widgets on the 200x50 terminal. In each frame all of them get new data: two
// line charts move by a point, four gauges and a table's figures change, and a log gets a line.

const POINTS = 120;
const TABLE_ROWS = 15;
const PATHS = ['/orders', '/orders/cart', '/users/me', '/search?q=boots', '/health'];

const range = (length) => Array.from({ length }, (_, index) => index);
const noise = (a, b) => (Math.imul(a + 1, 2654435761) ^ (Math.imul(b + 7, 40503) * 977)) >>> 8;

const places = {
  charts: range(2).map((index) => ({ x: 100 * index, y: 0, width: 100, height: 22 })),
  gauges: range(4).map((index) => ({ x: 50 * index, y: 22, width: 50, height: 7 })),
  table: { x: 0, y: 29, width: 100, height: 20 },
  log: { x: 100, y: 29, width: 100, height: 20 },
};

const valueAt = (series, time) =>
  Math.round(50 + 35 * Math.sin(time / (9 + 4 * series) + series) + (noise(series, time) % 10));

function changes(frame) {
  const times = range(POINTS).map((index) => frame + index);

  return {
    times: times.map(String),
    charts: range(2).map((chart) =>
      range(2).map((line) => times.map((time) => valueAt(2 * chart + line, time))),
    ),
    gauges: range(4).map((gauge) => 10 + (noise(gauge, frame) % 90)),
    rows: range(TABLE_ROWS).map((row) => [
      `worker-${10 + row}`,
      `${1000 + 37 * row}`,
      `${noise(row, frame) % 100}%`,
      `${noise(frame, row) % 10_000} MB`,
    ]),
    line: `${100_000 + frame} GET ${PATHS[noise(frame, 0) % PATHS.length]} took ${noise(frame, 1) % 900} ms`,
  };
}

/** A pattern for each area, since the frameworks place things differently inside it. */
function expected({ gauges, rows, line }) {
  const literally = (text) => text.replace(/[?]/g, '\\$&');

  return [
    { ...places.log, pattern: literally(line) },
    ...places.charts.map((place) => ({
      ...place,
      pattern: '([\u2801-\u28ff][^\u2801-\u28ff]*){150}',
    })),
    ...places.gauges.map((place, index) => ({ ...place, pattern: `${gauges[index]}%` })),
    ...rows.map((cells) => ({ ...places.table, pattern: cells.join(' +') })),
  ];
}

export const widgetScene = {
  places,
  titles: ['Name', 'Pid', 'CPU', 'Memory'],
  changes,
  expected,
};
