// Turns a command line into the panels of a dashboard file.
import { basename, resolve } from 'node:path';
import { nearest } from '@mullion/data/read/nearest.ts';
import { messageOf, quote } from '@mullion/data/read/quote.ts';
import { hasNamedGroup } from '@mullion/data/read/selection.ts';
import { quoteForShell } from '../run/controls.ts';
import type { DashboardFlags } from '../run/flags.ts';
import { untilSignalled } from '../run/run.ts';
import { type Peek, peekCommand, peekFile, peekPipe, peekUrl } from './peek.ts';
import { chooseView, PANEL_TYPES, type View } from './view.ts';

export interface ShowFlags extends DashboardFlags {
  readonly query?: string;
  readonly type?: string;
  readonly interval?: string;
  readonly fields?: string;
  readonly yaml?: boolean;
}

/** A file is there to be searched, so more of it is kept than of a stream. */
const FILE_LINES = 100_000;
const IS_URL = /^https?:\/\//i;
/** A stream selector with a line filter or a stage after it, which PromQL does not have. */
const IS_LOGQL = /\}\s*(?:\||![=~]\s*["`])/;

/** `ownTypes` are the panel types of plugins. */
export async function describeInputs(
  inputs: readonly string[],
  command: readonly string[] | undefined,
  flags: ShowFlags,
  ownTypes: readonly string[],
): Promise<object[]> {
  checkType(flags.type, [...PANEL_TYPES, ...ownTypes]);
  checkFields(flags.fields);

  if (command && (inputs.length > 0 || flags.query !== undefined)) {
    throw new Error('A command after -- is shown by itself, with no file, URL or --query.');
  }
  if (command) return [await describeCommand(command, flags)];
  if (flags.query !== undefined) return [describeQuery(flags.query, inputs, flags)];

  const isPipe = (input: string): boolean => input === '-' || input === '/dev/stdin';
  const paths = [...new Set(inputs.filter((input) => !IS_URL.test(input) && !isPipe(input)))];
  return [
    ...(await describeFiles(paths, flags)),
    ...(await Promise.all(
      inputs.filter((input) => IS_URL.test(input)).map((url) => describeUrl(url, flags)),
    )),
    ...(inputs.length === 0 || inputs.some(isPipe) ? [await describePipe(flags)] : []),
  ];
}

function toPanel(
  title: string,
  source: object,
  view: View,
  { interval, fields }: ShowFlags,
): object {
  const { type, format, ...options } = view;
  const reading = {
    ...(interval && { interval }),
    ...(fields ? { fields } : format && { format }),
  };
  return { type, title, source: { ...source, ...reading }, ...options };
}

/** Logs share one panel, and any other file has its own. */
async function describeFiles(paths: readonly string[], flags: ShowFlags): Promise<object[]> {
  const files: { path: string; peek: Peek; view: View }[] = [];
  for (const path of paths) {
    const peek = await peekFile(path);
    files.push({ path, peek, view: chooseView(peek, flags) });
  }

  const logs = files.filter(
    ({ peek, view }) =>
      view.type === 'log' || chooseView(peek, { fields: flags.fields }).type === 'log',
  );
  const first = logs.find(({ peek }) => peek.text.trim() !== '') ?? logs[0];

  return files.flatMap((file) => {
    if (logs.includes(file) && file !== first) return [];

    const own = file === first ? logs : [file];
    const names = own.map(({ path }) => basename(path));
    const title = names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(', ');
    const resolved = own.map(({ path }) => resolve(path));
    const view = file.view.type === 'log' ? { ...file.view, maxLines: FILE_LINES } : file.view;
    return toPanel(title, { file: own.length > 1 ? resolved : resolved[0] }, view, flags);
  });
}

async function describeUrl(url: string, flags: ShowFlags): Promise<object> {
  if (!URL.canParse(url)) throw new Error(`${quote(url)} is not a URL.`);

  // The rest of a URL may hold a secret.
  const { host, pathname } = new URL(url);
  const title = host + pathname.replace(/^\/$/, '');
  return toPanel(title, { url }, chooseView(await peekUrl(url), flags), flags);
}

async function describePipe(flags: ShowFlags): Promise<object> {
  if (process.stdin.isTTY) {
    throw new Error('Name a file, a URL, a --query or a command after --, or pipe something in.');
  }
  if (flags.interval) throw new Error('A pipe is read as it comes, so it takes no --interval.');

  return toPanel('stdin', { stdin: true }, chooseView(await peekPipe(), flags), flags);
}

async function describeCommand(command: readonly string[], flags: ShowFlags): Promise<object> {
  if (!command[0]) throw new Error('Name a command after --, as in: mullion show -- df -h');

  const isPolled = flags.interval !== undefined;
  const peek = await untilSignalled((signal) => peekCommand(command, isPolled, signal));
  const source = { [peek.kind === 'polled' ? 'command' : 'stream']: command };
  return toPanel(command.map(quoteForShell).join(' '), source, chooseView(peek, flags), flags);
}

function describeQuery(query: string, inputs: readonly string[], flags: ShowFlags): object {
  const [url, ...others] = inputs;
  if (query.trim() === '') throw new Error('--query is empty.');
  if (others.length > 0 || (url !== undefined && !IS_URL.test(url))) {
    throw new Error('--query takes no file. It may have one URL, which is that of its server.');
  }
  if (flags.fields)
    throw new Error("--fields is for a file, a pipe or a command. In LogQL, use '| regexp'.");

  const { LOKI_URL, PROMETHEUS_URL } = process.env;
  const isSelector = query.trimStart().startsWith('{');
  const hasOnlyLoki = !url && !!LOKI_URL && !PROMETHEUS_URL && !flags.dataSources;
  const isLoki = IS_LOGQL.test(query) || hasOnlyLoki || (isSelector && flags.type === 'log');

  const type = flags.type ?? (isLoki && isSelector ? 'log' : 'lineChart');
  const source = { [isLoki ? 'loki' : 'prometheus']: query, ...(url && { url }) };
  return toPanel(query.trim().replace(/\s+/g, ' '), source, { type }, flags);
}

function checkType(type: string | undefined, known: readonly string[]): void {
  if (type === undefined || known.includes(type)) return;

  const likely = nearest(type, known);
  const advice = likely ? `Did you mean ${likely}?` : `It takes ${known.join(', ')}.`;
  throw new Error(`--type cannot be ${quote(type)}. ${advice}`);
}

function checkFields(fields: string | undefined): void {
  try {
    if (fields === undefined || hasNamedGroup(new RegExp(fields))) return;
  } catch (error) {
    throw new Error(
      `--fields is not a regular expression: ${messageOf(error).split(': ').at(-1)}.`,
    );
  }
  throw new Error(String.raw`--fields needs a named group, such as (?<ms>\d+).`);
}
