// Log queries. A refresh reads only the end of the range, and keeps the lines that it has of the rest.
import { createLogDataset } from '@mullion/data/logs/dataset.ts';
import { compileFields } from '@mullion/data/logs/entry.ts';
import { quote } from '@mullion/data/read/quote.ts';
import type { QueryRequest, QueryResult } from '../data-source/data-source.ts';
import type { Server } from '../query-api/server.ts';
import { SourceError } from '../source/failure.ts';
import { ask, formatNanoseconds, toNanoseconds } from './api.ts';
import { fetchPages, type LineRequest, type Page, type Pages } from './pages.ts';
import { readLines } from './streams.ts';

export const MAX_LINES = 100_000;
const DEFAULT_LINES = 10_000;
const DEFAULT_LINES_IN_GRAFANA = 1000;

/** Lines reach Loki late, so a refresh reads some milliseconds again: enough for `lines`, within these bounds. */
const OVERLAP = { most: 30_000, least: 2000, lines: 500 };
/** The lines that came later still are found by reading the whole range this often. */
const READ_ALL_EVERY = toNanoseconds(60_000);

/** What was read last. */
interface Cursor extends Pages {
  readonly text: string;
  readonly wanted: LineRequest;
  /** The end of the last range that was read whole. */
  readonly wholeAt: bigint;
}

export async function queryLogs(server: Server, request: QueryRequest): Promise<QueryResult> {
  const { text, from, to, options, signal } = request;
  const wanted: LineRequest = {
    start: toNanoseconds(from),
    end: toNanoseconds(to),
    limit: limitOf(server, options),
    direction: options.direction === 'forward' ? 'forward' : 'backward',
  };

  const fields = options.fields instanceof RegExp ? compileFields(options.fields) : undefined;
  const reading = { hasLabelsOnly: options.verbatim === true, fields };

  async function fetchPage({ start, end, limit, direction }: LineRequest): Promise<Page> {
    const times = { start: formatNanoseconds(start), end: formatNanoseconds(end) };
    const parameters = { query: text, ...times, limit: String(limit), direction };
    const { data, notices } = await ask(server, { path: 'query_range', parameters }, signal);
    return { lines: readLines(data, direction, reading), notices };
  }

  const last = request.cursor as Cursor | undefined;
  const base = last?.text === text && canBuildOn(last, wanted) ? last : undefined;
  const start = base ? startOfOverlap(base, wanted) : wanted.start;
  const fresh = await fetchPages({ ...wanted, start }, fetchPage, last?.serverLimit);

  const kept = base?.lines.filter(
    ({ timestamp }) => timestamp >= wanted.start && timestamp < start,
  );
  const lines = (kept ?? []).concat(fresh.lines).slice(-wanted.limit);
  const notices = [...new Set([...(base?.notices ?? []), ...fresh.notices])];
  const wholeAt = base?.wholeAt ?? wanted.end;
  const cursor: Cursor = { ...fresh, lines, notices, text, wanted, wholeAt };

  return {
    datasets: [createLogDataset(lines)],
    notices: lines.length < wanted.limit ? notices : [describeLimit(wanted), ...notices],
    cursor,
  };
}

function limitOf(server: Server, { maxLines, verbatim }: QueryRequest['options']): number {
  const usual = server.maxLines || (verbatim ? DEFAULT_LINES_IN_GRAFANA : DEFAULT_LINES);
  const limit = Number(maxLines || usual);
  if (Number.isInteger(limit) && limit > 0) return Math.min(limit, MAX_LINES);

  const message = `'maxLines' must be a whole number over 0, not ${quote(String(maxLines))}.`;
  throw new SourceError('query', message, { summary: message });
}

function canBuildOn({ wanted: before, wholeAt }: Cursor, wanted: LineRequest): boolean {
  const hasMovedOn = wanted.start >= before.start && wanted.end >= before.end;
  return hasMovedOn && wanted.direction === 'backward' && wanted.end - wholeAt < READ_ALL_EVERY;
}

function startOfOverlap({ lines, wanted: before }: Cursor, { start }: LineRequest): bigint {
  const held = Number(before.end - (lines.at(-OVERLAP.lines)?.timestamp ?? 0n)) / 1e6;
  const overlap = toNanoseconds(Math.min(Math.max(held, OVERLAP.least), OVERLAP.most));
  return before.end - start > overlap ? before.end - overlap : start;
}

function describeLimit({ limit, direction }: LineRequest): string {
  const count = limit === 1 ? 'line' : `${limit.toLocaleString('en')} lines`;
  const end = direction === 'backward' ? 'newest' : 'oldest';
  return `Limited to the ${end} ${count} (maxLines). There may be more.`;
}
