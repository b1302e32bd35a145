// A frame of a table or a log costs the same, however many rows are out of sight.
import { setImmediate as turn } from 'node:timers/promises';
import { Log, Table } from 'mullion/widgets';
import { compareSizes, startApp } from './frame-cost.mjs';
import { range } from './scenes.mjs';

const constant = { sizes: [100, 1_000_000], repeats: 300, limit: 1.5 };

/** The rows are as wide at both sizes, so that each frame has as much to draw and to write. */
function startTable(count) {
  const rows = range(count).map((index) => ({
    pid: 1_000_000 + index,
    name: `worker-${100 + ((index * 7) % 900)}`,
    cpu: (index * 37) % 100,
  }));
  const columns = [
    { key: 'pid' },
    { key: 'name', flex: 1 },
    { key: 'cpu', format: (cpu) => `${cpu.toFixed(1)}%` },
    { key: 'cpu', width: 20, draw: (view, cpu) => view.size(cpu / 5, 1).fill('■') },
  ];
  const table = new Table({ columns, rows, border: 'round', sort: { key: 'cpu' } });
  return { table, app: startApp(table) };
}

/** Both tables go to and fro over 50 rows, which is all that the small one has out of sight. */
const swing = (step) => Math.abs((step % 100) - 50);

compareSizes('scrolling a table of so many rows by one', constant, (count) => {
  const { table, app } = startTable(count);
  return (step) => {
    table.scrollY = (count - 100) / 2 + swing(step);
    app.flush();
  };
});

compareSizes('moving the selection in a table of so many rows', constant, (count) => {
  const { table, app } = startTable(count);
  table.moveSelection(count - 99);
  return (step) => {
    app.press(step % 198 < 99 ? 'down' : 'up');
    app.flush();
  };
});

/** The keys go over the last hundred rows, which are loaded first: a load costs what the source makes it. */
async function startSourced(count) {
  const rowAt = (index) => ({ id: 1_000_000 + index, name: `worker-${100 + (index % 900)}` });
  const load = async ({ start, end }) => range(end - start).map((index) => rowAt(start + index));
  const table = new Table({
    columns: [{ key: 'id' }, { key: 'name', flex: 1 }],
    rowSource: { count, load },
    border: 'round',
  });
  const app = startApp(table);

  for (const rows of [count, -99]) {
    table.moveSelection(rows);
    app.flush();
    await turn();
  }
  return (step) => {
    app.press(step % 198 < 99 ? 'down' : 'up');
    app.flush();
  };
}

const sourced = new Map();
for (const count of constant.sizes) sourced.set(count, await startSourced(count));
compareSizes('a key in a table over a rowSource of so many rows', constant, (count) =>
  sourced.get(count),
);

const entry = (number) =>
  `12:00:00 GET /orders/${1_000_000 + number} 200 in ${10 + (number % 90)} ms`;

compareSizes('appending to a full log of so many lines', constant, (count) => {
  const log = new Log({ maxLines: count, border: 'round' });
  for (let number = 0; number < count; number++) log.append(entry(number));

  const app = startApp(log);
  return (step) => {
    log.append(entry(count + step));
    app.flush();
  };
});
