// A data source may be a user's, so nothing that it returns is trusted until it has been checked.
import { setImmediate } from 'node:timers/promises';
import { type Column, type Dataset, lengthOf } from '@mullion/data/dataset/dataset.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { checkSize } from '@mullion/data/transform/columns.ts';
import { SourceError } from '../source/failure.ts';
import type { DataSource, QueryRequest } from './data-source.ts';

export interface Answer {
  readonly datasets: readonly Dataset[];
  readonly notices: readonly string[];
  readonly dependsOnRange?: boolean;
  readonly cursor?: unknown;
}

/** The furthest from 1970 that a `Date` can be. */
const MAX_TIME = 8.64e15;

/** After an answer of so many cells, keys have their turn before it is used. */
const HEAVY_CELLS = 100_000;

/** Sends a request, and rejects with the cause if the answer is malformed. */
export async function fetchAnswer(source: DataSource, request: QueryRequest): Promise<Answer> {
  const result: unknown = await source.query(request);
  const { datasets, notices, dependsOnRange, cursor } = isRecord(result) ? result : ({} as Answer);
  const list = Array.isArray(result) ? result : datasets;
  if (!Array.isArray(list)) malformed(`it must be a list of datasets, not ${describe(result)}`);

  // Series often share their times, which are then checked once.
  const goodTimes = new Set<unknown>();
  const checked: Dataset[] = [];
  const all = [...checkNotices(notices)];
  let cells = 0;

  for (const given of list) {
    const dataset = checkDataset(given, goodTimes);
    checked.push(dataset);
    if (dataset.notices) all.push(...dataset.notices);
    cells += lengthOf(dataset) * dataset.columns.length;
  }

  if (cells > HEAVY_CELLS) await setImmediate();
  return {
    datasets: checked,
    notices: [...new Set(all)],
    dependsOnRange: dependsOnRange === true,
    cursor,
  };
}

function checkDataset(given: unknown, goodTimes: Set<unknown>): Dataset {
  if (!isRecord(given) || !Array.isArray(given.columns)) {
    malformed(`each dataset needs a list of 'columns'`);
  }

  const columns = [...given.columns].map((column) => checkColumn(column, goodTimes));
  const rows = columns[0]?.values.length ?? 0;
  const odd = columns.find(({ values }) => values.length !== rows);
  if (odd) {
    const first = `${quote(columns[0]!.name)} has ${rows}`;
    malformed(`the column ${quote(odd.name)} has ${odd.values.length} values, and ${first}`);
  }
  checkSize(rows, columns.length);

  const { step, notices } = given;
  if (step != null && !(typeof step === 'number' && step > 0)) {
    malformed(`a dataset's 'step' must be a number over 0, not ${describe(step)}`);
  }
  return {
    query: '',
    columns,
    step: step ?? undefined,
    notices: notices == null ? undefined : checkNotices(notices),
  };
}

function checkColumn(given: unknown, goodTimes: Set<unknown>): Column {
  if (!isRecord(given) || typeof given.name !== 'string') malformed(`each column needs a 'name'`);

  const { name, type, values, title, settings, printed } = given;
  const labels = given.labels ?? {};
  const refuse = (problem: string): never => malformed(`the column ${quote(name)} ${problem}`);

  if (type !== 'time' && type !== 'number' && type !== 'text') {
    refuse(`must have the type 'time', 'number' or 'text', not ${describe(type)}`);
  }
  if (!isRecord(labels) || !Object.values(labels).every(isText)) {
    refuse(`must have text for each of its 'labels'`);
  }
  if (title != null && !isText(title)) refuse(`must have text for its 'title'`);
  if (settings != null && !isRecord(settings)) refuse(`must have an object for its 'settings'`);
  if (printed != null && !Array.isArray(printed)) refuse(`must have a list for 'printed'`);

  const isTyped = ArrayBuffer.isView(values) && 'length' in values;
  if (!Array.isArray(values) && !isTyped) refuse(`must have a list of 'values'`);

  const cells = values as unknown[];
  const fits = type === 'text' ? isText : type === 'time' ? isTime : isNumber;
  const isKnownToFit =
    type === 'number' ? values instanceof Float64Array : type === 'time' && goodTimes.has(values);
  const row = isKnownToFit ? -1 : cells.findIndex((cell) => cell !== null && !fits(cell));
  if (row >= 0) refuse(`has ${describe(cells[row])} in row ${row + 1}, which is not a ${type}`);
  if (type === 'time') goodTimes.add(values);

  return { name, type, labels, values, title, settings, printed } as Column;
}

function checkNotices(given: unknown): string[] {
  const notices = given ?? [];
  if (Array.isArray(notices) && notices.every(isText)) return notices;
  return malformed(`'notices' must be a list of text`);
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}

function isTime(value: unknown): boolean {
  return isNumber(value) && Math.abs(value) <= MAX_TIME;
}

function describe(value: unknown): string {
  if (value instanceof Date) return 'a Date';
  if (typeof value === 'object' && value !== null) return 'an object';
  return isText(value) ? quote(value) : typeof value === 'bigint' ? 'a bigint' : String(value);
}

function malformed(problem: string): never {
  const summary = 'The data source gave a malformed answer';
  throw new SourceError('unreadable', `${summary}: ${problem}.`, { summary: `${summary}.` });
}
