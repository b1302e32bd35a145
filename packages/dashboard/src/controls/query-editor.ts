// A screen on which one query of a panel is edited, over a copy of that panel. The panel itself, and
// so its alerts, go on with the file's query.
import { type App, Box, type Content, Text, type Widget } from '@mullion/core';
import type { DataSource } from '@mullion/sources/data-source/data-source.ts';
import { toFailure } from '@mullion/sources/source/failure.ts';
import { showPicker, TextArea } from '@mullion/widgets';
import { Dashboard } from '../panels/dashboard.ts';
import { spanAt } from '../panels/time-context.ts';

const MAX_ROWS = 6;
const PREVIEWED_CHOICES = 12;
/** The time that names are looked for in, where the dashboard has no range. */
const RECENT = 3_600_000;

export interface EditableQuery {
  readonly id: string;
  /** As the file has it, with the names of its variables. */
  readonly text: string;
  /** It throws if there is none. */
  findDataSource(): DataSource;
  /** A copy of the panel that has another text for this query. */
  preview(text: string): Widget;
}

/** What has been run on each screen, for Up to recall. */
const histories = new WeakMap<App, readonly string[]>();

export async function editQuery(
  app: App,
  original: Dashboard,
  queries: readonly EditableQuery[],
): Promise<void> {
  const query = queries.length > 1 ? await pickQuery(app, queries) : queries[0];
  if (!query) return;

  const { from, to, time, history, settings } = original;
  const dashboard = new Dashboard({ from, to, time, history, label: 'Edit' });
  const result = new Box({ flex: 1, children: [query.preview(query.text)] });
  const choices = new Text({ fg: 'muted', wrap: 'none', textOverflow: 'ellipsis', height: 1 });
  const completer = new AbortController();

  const complete = async (text: string): Promise<readonly string[]> => {
    try {
      return await completionsOf(text, query.findDataSource(), dashboard, completer.signal);
    } catch (error) {
      const failure = toFailure(error);
      if (!completer.signal.aborted) {
        const { message } = settings.disclose?.('Completion', failure) ?? failure;
        choices.content = `No completion: ${message}`;
      }
      return [];
    }
  };
  const editor = new TextArea({
    title: queries.length > 1 ? `Query ${query.id}` : 'Query',
    subtitle: 'the file is not changed',
    border: 'round',
    paddingInline: 1,
    flexShrink: 0,
    bg: 'transparent',
    value: query.text,
    maxRows: MAX_ROWS,
    history: histories.get(app) ?? [],
    submitOn: 'enter',
    complete,
  });

  editor.select(Infinity, Infinity);
  editor.on('change', async ({ value }) => {
    choices.content = '';
    const found = /[\w"{]$/.test(value) ? await complete(value) : [];
    if (editor.value === value && found.length > 0) choices.content = hintOf(found);
  });
  editor.on('submit', ({ value }) => {
    if (value.trim() === '') return;
    choices.content = '';
    result.children = [query.preview(value)];
    dashboard.refresh();
  });

  const hint = new Box({ paddingInline: 2, flexShrink: 0, children: [choices] });
  const content = new Box({ flexBasis: 0, children: [editor, hint, result] });
  content.bind('escape', () => app.close(dashboard), { description: 'back', priority: 1 });
  dashboard.settings = settings;
  dashboard.content = content;

  const unfollow = original.on('timeChange', () =>
    dashboard.moveTo({ from: original.from, to: original.to, time: original.time }),
  );
  await app.open(dashboard, { layer: 'screen' });
  unfollow();
  completer.abort();
  histories.set(app, editor.history ?? []);
}

async function pickQuery(
  app: App,
  queries: readonly EditableQuery[],
): Promise<EditableQuery | undefined> {
  const choices = queries.map(({ id, text }, index) => ({
    value: String(index),
    label: `${id}  ${text}`,
  }));
  const [index] = (await showPicker(app, { title: 'Which query?', choices })) ?? [];
  return queries[Number(index)];
}

async function completionsOf(
  text: string,
  source: DataSource,
  { currentTime }: Dashboard,
  signal: AbortSignal,
): Promise<readonly string[]> {
  const to = currentTime.time ?? currentTime.now;
  const span = currentTime.range ? spanAt(to, currentTime) : { from: to - RECENT, to };
  return Array.from((await source.complete?.({ text, ...span, signal })) ?? [], String);
}

function hintOf(found: readonly string[]): Content {
  return [{ text: 'tab  ', fg: 'accent' }, found.slice(0, PREVIEWED_CHOICES).join('  ')];
}
