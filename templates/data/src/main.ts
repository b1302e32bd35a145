import { App, Box } from 'mullion';
import { confirm, KeyHints, showFilePicker, Table, TextInput, toast } from 'mullion/widgets';
import { type Csv, getCell, type Row, readCsv, saveCsv, setCell } from './csv.ts';

const cursor = { selectionMode: 'cell', frozenColumns: 1, markable: true } as const;
const table = new Table<Row>({ ...cursor, flex: 1, border: 'round', rowKey: 'id' });
const filter = new TextInput({ placeholder: 'Filter' });
const app = new App({ root: new Box({ children: [table, filter, new KeyHints()] }) });
let csv: Csv | undefined;

const mayLeave = async () => !csv?.unsaved || confirm(app, 'Drop your edits?', { danger: true });
const quit = async () => (await mayLeave()) && app.exit();

function showStatus(): void {
  const counts = `${table.rowCount} rows · ${table.markedKeys.length} marked`;
  table.subtitle = csv?.unsaved ? `${counts} · unsaved` : counts;
}

async function open(given?: string): Promise<void> {
  const path = given ?? (await showFilePicker(app, { extensions: ['.csv', '.tsv'] }));
  if (!path || !(await mayLeave())) return;

  csv = readCsv(path);
  const [header, ...rows] = csv.records.filter(({ fields }) => fields.join(',') !== '');
  table.columns = Array.from({ length: header ? csv.width : 0 }, (_, index) => ({
    key: String(index),
    title: getCell(header!, index),
    value: (row: Row) => getCell(row, index),
    editable: true,
  }));
  Object.assign(table, { title: path.split('/').at(-1), sort: undefined, rows, markedKeys: [] });
  table.moveSelection(-Infinity);
  showStatus();
}

function copyMarked(): void {
  const marked = table.markedKeys.map((id) => csv!.records[id as number]!);
  app.copy(marked.map(({ fields }) => `${fields.join(csv!.delimiter)}\n`).join(''));
}

table.on('edit', ({ row, column, value }) => setCell(csv!, row, Number(column), value));
table.bind('/', () => filter.focus(), { description: 'filter' });
table.bind('c', copyMarked, { description: 'copy marked', priority: -1 });
filter.bind(['enter', 'escape'], () => table.focus());
filter.on('change', ({ value }) => {
  table.filter = value;
});

app.bind('o', () => open(), { description: 'open' });
app.bind('ctrl+s', () => csv && saveCsv(csv), { description: 'save' });
app.bind(['q', 'ctrl+c'], quit, { description: 'quit' });
app.on('start', () => open(process.argv[2]));
app.on('afterInput', showStatus);
app.on('error', (event) => {
  event.preventDefault();
  toast(app, event.error.message, { status: 'danger' });
});

await app.run();
