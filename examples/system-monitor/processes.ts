import { Box } from 'mullion';
import { type Column, drawBar, formatValue, Table, TextInput } from 'mullion/widgets';
import { machine, type Process } from './machine/machine.ts';
import { HEAT, PANEL } from './panel.ts';

const muted = (text: string) => ({ text, fg: 'muted' }) as const;

/** Each column, with the width of table that it needs. */
const COLUMNS: [number, Column<Process>][] = [
  [0, { key: 'pid', title: 'PID', format: (pid) => muted(`${pid}`) }],
  [0, { key: 'name', title: 'Name', flex: 1, maxWidth: 24 }],
  [72, { key: 'params', title: 'Arguments', flex: 2, format: muted }],
  [48, { key: 'user', title: 'User', maxWidth: 10 }],
  [0, { key: 'memRss', title: 'Memory', format: (kib) => formatValue(kib * 1024, 'bytes') }],
  [
    0,
    { key: 'cpu', title: 'CPU %', format: (cpu) => (cpu < 0.05 ? muted('0.0') : cpu.toFixed(1)) },
  ],
  [
    56,
    {
      key: 'cpu',
      title: '',
      width: 8,
      sortable: false,
      draw: (view, cpu) => drawBar(view, cpu / 100, { color: HEAT, look: 'line' }),
    },
  ],
];

const table = new Table<Process>({
  flex: 1,
  rowKey: 'pid',
  sort: { key: 'cpu', order: 'descending' },
  emptyText: 'No process',
});
const filter = new TextInput({ placeholder: 'filter', visible: false });

export const processes = new Box({
  ...PANEL,
  id: 'processes',
  paddingRight: 0,
  title: 'Processes',
  children: [filter, table],
});

table.focus();
table.on('resize', ({ width }) => {
  table.columns = COLUMNS.filter(([needs]) => width >= needs).map(([, column]) => column);
});

filter.on('change', ({ value }) => (table.filter = value));
filter.on('blur', () => (filter.visible = filter.value !== ''));
filter.bind(['enter', 'down'], () => table.focus(), { description: 'done' });
processes.bind('escape', () => {
  filter.value = '';
  filter.visible = false;
});

export function startFilter() {
  filter.visible = true;
  filter.focus();
}

export async function updateProcesses() {
  const { list, running } = await machine.processes();
  table.rows = list;
  processes.subtitle = `${list.length} · ${running} running`;
}
