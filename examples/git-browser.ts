// Browses a repository: its commits, their files, and what changed. Usage: git-browser [FOLDER]
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { App, Box, load, type Span } from 'mullion';
import {
  Diff,
  type DiffFile,
  KeyHints,
  List,
  prompt,
  Split,
  showPalette,
  Table,
  toggleZoom,
} from 'mullion/widgets';

type Commit = Record<'hash' | 'date' | 'author' | 'subject', string>;

async function git(args: string[], signal?: AbortSignal): Promise<string> {
  const options = { signal, maxBuffer: 2 ** 28 };
  return promisify(execFile)('git', ['-C', process.argv[2] ?? '.', ...args], options).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(error.stderr || error.message)),
  );
}

const linesOf = (text: string): string[] => text.split('\n').filter(Boolean);

function parseCommit(line: string): Commit {
  const [hash = '', date = '', author = '', subject = ''] = line.split('\0');
  return { hash, date, author, subject };
}

const showFile = ({ path, added, removed }: DiffFile): Span[] => [
  { text: `+${added}`.padStart(5), fg: 'success' },
  { text: ` -${removed}`.padEnd(6), fg: 'danger' },
  { text: path },
];

const panel = { border: 'round', paddingInline: 1 } as const;
const commits = new Table<Commit>({
  ...panel,
  emptyText: 'No commits',
  columns: [
    { key: 'hash', title: 'Commit', format: (hash) => ({ text: hash, fg: 'accent' }) },
    { key: 'subject', title: 'Subject', flex: 1 },
    { key: 'author', title: 'Author', maxWidth: 20 },
    { key: 'date', title: 'Date' },
  ],
});
const files = new List<DiffFile>({ ...panel, title: 'Files', itemKey: 'path', format: showFile });
const diff = new Diff({ border: 'round', title: 'Changes' });

const details = new Split({ flexDirection: 'row', sizes: [1, 3], children: [files, diff] });
const panes = new Split({ flex: 1, sizes: [1, 2], children: [commits, details] });
const app = new App({ root: new Box({ children: [panes, new KeyHints({ paddingInline: 1 })] }) });

function showHistory(ref: string): Promise<boolean> {
  commits.title = `Commits of ${ref}`;
  return load(commits, async (signal) => {
    const log = await git(['log', '--format=%h%x00%as%x00%an%x00%s', ref, '--'], signal);
    const rows = linesOf(log).map(parseCommit);
    return { rows, selectedKey: rows[0]?.hash };
  });
}

async function showCommit(commit: Commit | undefined): Promise<void> {
  const show = (hash: string) => ['show', '--no-ext-diff', '--diff-merges=first-parent', hash];
  files.items = [];

  const isShown = await load(diff, async (signal) => ({
    patch: commit ? await git([...show(commit.hash), '--'], signal) : '',
    scrollY: 0,
  }));
  if (isShown) files.items = diff.files;
}

async function search(): Promise<void> {
  const text = await prompt(app, 'Find');
  if (text === undefined) return;

  if (commits.focused) commits.filter = text;
  else diff.search = text;
}

async function openPalette(): Promise<void> {
  const list = ['for-each-ref', '--format=%(refname:short)', 'refs/heads', 'refs/tags'];
  const refs = linesOf(await git(list).catch(() => ''));
  const entries = refs.map((ref) => ({ label: ref, detail: 'ref', run: () => showHistory(ref) }));
  await showPalette(app, { entries });
}

const copyHash = () => void (commits.selected && app.copy(commits.selected.hash));

commits.on('select', ({ row }) => showCommit(row));
commits.on('activate', () => files.focus());
files.on('select', ({ item }) => item && diff.scrollToFile(item));
files.on('activate', () => diff.focus());

commits.bind('g g', () => commits.moveSelection(-commits.rowCount), { description: 'newest' });
app.bind('ctrl+p', openPalette, { description: 'commands' });
app.bind('/', search, { description: 'find' });
app.bind('c', copyHash, { description: 'copy hash' });
app.bind('z', () => void toggleZoom(app.focused), { description: 'zoom' });
app.bind('q', () => app.exit(), { description: 'quit' });

void showHistory('HEAD');
await app.run();
