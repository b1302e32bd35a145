import { type App, Box, type Content, type Widget } from 'mullion';
import { List, Log, Split, Table, TextInput, Tree } from 'mullion/widgets';
import { panel } from '../panel.ts';
import { eachSecond, noise, wander } from '../signals.ts';

const SERVICES = ['api', 'auth', 'billing', 'cache', 'search', 'web'];
const PODS = SERVICES.flatMap((service) => [1, 2, 3, 4, 5].map((each) => `${service}-${each}`));

export function dataPage(app: App): Widget {
  const table = new Table({
    flex: 1,
    rows: podsAt(0),
    sort: { key: 'cpu', order: 'descending' },
    columns: [
      { key: 'name', title: 'Pod' },
      {
        key: 'state',
        title: 'State',
        mappings: [
          { value: 'running', color: 'success' },
          { value: 'starting', color: 'warning' },
        ],
      },
      { key: 'memory', title: 'Memory', unit: 'bytes' },
      { key: 'cpu', title: 'CPU', unit: 'percent', decimals: 1, colorize: 'bar', flex: 1 },
    ],
  });
  const log = new Log({ ...panel('Log'), maxLines: 500, wrap: 'none' });

  eachSecond(app, 0, (second) => {
    table.rows = podsAt(second);
  });
  eachSecond(app, 40, (second) => log.append(logLine(second)));

  const filter = new TextInput({ placeholder: 'filter the pods' });
  filter.on('change', ({ value }) => {
    table.filter = value;
  });

  const pods = new Box({
    ...panel('Table'),
    subtitle: 'Split: drag a border',
    children: [filter, table],
  });

  const list = new List({ ...panel('List'), items: SERVICES });
  list.on('activate', ({ item }) => {
    filter.value = item;
  });

  const tree = new Tree({
    ...panel('Tree'),
    nodes: ['eu-west', 'us-east'].map((label, index) => ({
      label,
      expanded: index === 0,
      children: SERVICES.slice(0, 4).map((service) => ({
        label: service,
        expanded: service === 'api',
        children: () =>
          PODS.filter((pod) => pod.startsWith(service))
            .slice(0, 3)
            .map((pod) => ({ label: pod })),
      })),
    })),
  });

  return new Split({
    flexDirection: 'row',
    sizes: [1, 3],
    children: [
      new Split({ sizes: [3, 2], children: [tree, list] }),
      new Split({ sizes: [3, 2], children: [pods, log] }),
    ],
  });
}

function podsAt(second: number) {
  return PODS.map((name, index) => ({
    name,
    state: index % 11 === 4 ? 'starting' : 'running',
    cpu: 100 * wander(index, second / 4) ** 2,
    memory: (40 + 900 * noise(index, 0)) * 2 ** 20,
  }));
}

function logLine(second: number): Content {
  const isSlow = noise(1, second) > 0.8;
  const ms = Math.round((isSlow ? 2000 : 90) * (0.3 + noise(2, second)));

  return [
    { text: `${new Date(second * 1000).toTimeString().slice(0, 8)} `, fg: 'muted' },
    isSlow ? { text: 'WARN ', fg: 'warning' } : { text: 'INFO ', fg: 'info' },
    `${PODS[Math.floor(noise(3, second) * PODS.length)]} answered in ${ms} ms`,
  ];
}
