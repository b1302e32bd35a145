import { between, datasetOf, joined, type Points, pointAt } from '@mullion/data/dataset/series.ts';
import { parseDuration } from '@mullion/data/read/duration.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { formatInterval } from '@mullion/data/time/intervals.ts';
import type { QueryRequest, QueryResult } from '../data-source/data-source.ts';
import { withBuiltIns } from '../data-source/steps.ts';
import { PackedPoints } from '../query-api/packed-points.ts';
import { readSeries } from '../query-api/series.ts';
import type { Call, Server } from '../query-api/server.ts';
import { SourceError } from '../source/failure.ts';
import { ask, formatTime } from './api.ts';
import { withAuto } from './logql.ts';

export async function queryMetrics(server: Server, request: QueryRequest): Promise<QueryResult> {
  return request.instant ? queryInstant(server, request) : queryRange(server, request);
}

async function queryInstant(server: Server, request: QueryRequest): Promise<QueryResult> {
  const { text, from, to, step, latest, signal } = request;

  // A poll stands for the next point of a series, and so has the window of the others.
  const parameters = { query: withAuto(text, latest ? step : to - from), time: formatTime(to) };
  const { all, notices } = await askSeries(server, { path: 'query', parameters }, signal);

  // Loki gives a scalar a wrong time.
  const datasets = all.map((series) => datasetOf({ ...series, times: series.times.map(() => to) }));
  return { datasets, notices };
}

async function queryRange(server: Server, request: QueryRequest): Promise<QueryResult> {
  const { text, from, to, options, signal } = request;
  const step = stepOf(request);
  const parameters = {
    query: withAuto(text, step),
    // Equal ends give no dependable answer.
    start: formatTime(from < to ? from : to - step),
    end: formatTime(to),
    step: step % 1000 === 0 ? String(step / 1000) : `${step}ms`,
  };
  const { all, notices } = await askSeries(server, { path: 'query_range', parameters }, signal);

  const datasets = all.flatMap((series) => {
    const unfinished = options.verbatim ? unfinishedStep(series, to) : undefined;
    const points = joined([between(series, from - step, to), unfinished]);
    return points.times.length > 0 ? datasetOf({ ...series, ...points }, '', step) : [];
  });
  return { datasets, notices };
}

async function askSeries(server: Server, call: Call, signal: AbortSignal) {
  const packed = new PackedPoints();
  const { data, notices } = await ask(server, call, signal, packed);
  return { all: readSeries(data, packed, 'Loki'), notices };
}

/** Loki rounds the end up to a whole step. That point has the newest lines, and is put at the range's end. */
function unfinishedStep(points: Points, to: number): Points | undefined {
  const [value] = between(points, to, Infinity).values;
  return value === undefined || points.times.includes(to) ? undefined : pointAt(to, value);
}

/** A target of Grafana's has a `step` and a `resolution` of its own, which leave `$__interval` as it is. */
function stepOf({ from, to, step: interval, options }: QueryRequest): number {
  const written = withBuiltIns(String(options.step ?? '').trim(), { from, to }, { interval });
  const step = written ? parseDuration(withAuto(written, interval), 's') : interval;
  if (!step) {
    const message = `The step ${quote(written)} is not a time such as ${formatInterval(interval)}.`;
    throw new SourceError('query', message, { summary: message });
  }

  const resolution = Number(options.resolution);
  return Math.ceil(step * ([2, 3, 4, 5, 10].includes(resolution) ? resolution : 1));
}
