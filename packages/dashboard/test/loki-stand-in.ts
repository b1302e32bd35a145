// Answers as Loki 3.7 does, for a part of LogQL. docs/loki.md says how that was checked.
import { text as readText } from 'node:stream/consumers';
import { compileLogQuery, compileMetricQuery, labelsOf, milliseconds } from './logql.ts';

const MS = 1_000_000n;
const MAX_RANGE = (30n * 24n + 1n) * 3_600_000n * MS;
const LEVEL_KEY = /\b(?:level|severity)"?[=:]"?(debug|info|warn|error|critical|fatal)/i;
const LEVEL_WORD = /\b(debug|info|warn|error|critical|fatal)/i;

function refuse(message, status = 400) {
  throw Object.assign(new Error(message), { status });
}

/** Up to ten digits are seconds, and more are nanoseconds. */
function timeOf(text) {
  if (/^\d+$/.test(text)) return BigInt(text) * (text.length > 10 ? 1n : 1000n * MS);
  if (/^\d+\.\d+$/.test(text)) return BigInt(Math.round(text * 1000)) * MS;
  return refuse(`could not parse parameter: parsing "${text}": invalid syntax`);
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return [...groups];
}

/** With `hasTenants`, a request must name one. `listener` is for an HTTP server. */
export function createLoki({ hasTenants = false, maxEntries = 5000, maxSeries = 500 } = {}) {
  const stored = new Map();
  /** The parameters of each request, with its `path` and its `headers`. */
  const asked = [];

  /** Each value is `[nanoseconds, text, metadata?]`. An exact repeat is kept once. */
  function push(labels, values, tenant = '') {
    const stream = { service_name: labels.app ?? 'unknown_service', ...labels };
    for (const [time, text, own] of values) {
      const level = (LEVEL_KEY.exec(text) ?? LEVEL_WORD.exec(text))?.[1].toLowerCase();
      const metadata = { detected_level: level ?? 'unknown', ...own };
      const line = { tenant, stream, time: BigInt(time), text, metadata };
      stored.set(JSON.stringify([tenant, stream, `${time}`, text, own]), line);
    }
  }

  function streams(lines, call) {
    const { query, start, end, limit = 100, direction = 'backward', headers } = call;
    const isCategorized = headers['x-loki-response-encoding-flags'] === 'categorize-labels';
    if (+limit < 1) refuse('limit must be a positive value');
    if (+limit > maxEntries) {
      const reason = `limit > max_entries_limit_per_query (${limit} > ${maxEntries})`;
      refuse(`max entries limit per query exceeded, ${reason}`);
    }
    if (!/^(?:back|for)ward$/.test(direction)) refuse(`invalid direction '${direction}'`);

    const [from, to] = [timeOf(start), timeOf(end)];
    const inRange = lines.filter(({ time }) => time >= from && time < to);
    const all = compileLogQuery(query).run(inRange);
    const sign = direction === 'backward' ? -1 : 1;
    if (sign < 0) all.reverse();

    // At one instant, the streams have the same order in both directions.
    all.sort(
      (a, b) =>
        sign * Number(a.time - b.time) ||
        b.stream.service_name.localeCompare(a.stream.service_name),
    );
    const page = all.slice(0, limit);

    const entryOf = ({ time, text, metadata: structuredMetadata, parsed }) =>
      isCategorized ? [`${time}`, text, { structuredMetadata, parsed }] : [`${time}`, text];
    const nameOf = (line) => JSON.stringify(isCategorized ? line.stream : labelsOf(line));
    const result = groupBy(page, nameOf).map(([name, some]) => ({
      stream: JSON.parse(name),
      values: some.map(entryOf),
    }));
    return { resultType: 'streams', result };
  }

  function series(evaluate, lines, times) {
    const points = times.flatMap((time) =>
      evaluate(lines, time).map(([key, value]) => [key, time / 1000, `${value}`]),
    );
    const groups = groupBy(points, ([key]) => key);
    if (groups.length > maxSeries) refuse(`maximum number of series (${maxSeries}) reached`);

    return groups.map(([key, some]) => ({
      metric: Object.fromEntries(JSON.parse(key)),
      values: some.map((point) => point.slice(1)),
    }));
  }

  function range(lines, call) {
    const [start, end] = [timeOf(call.start), timeOf(call.end ?? call.start)];
    if (end < start) refuse('end timestamp must not be before or equal to start time');
    if (end - start > MAX_RANGE) refuse('the query time range exceeds the limit');

    const [from, to] = [Number(start / MS), Number(end / MS)];
    const step = call.step && milliseconds(+call.step ? `${call.step}s` : call.step);
    if ((to - from) / step > 11_000) refuse('exceeded maximum resolution of 11,000 points');

    const evaluate = compileMetricQuery(call.query);
    if (!evaluate) return streams(lines, call);

    const [first, last] = [Math.floor(from / step), Math.ceil(to / step)];
    const times = Array.from({ length: last - first + 1 }, (_, at) => (first + at) * step);
    return { resultType: 'matrix', result: series(evaluate, lines, times) };
  }

  function instant(lines, { query, time }) {
    const evaluate = compileMetricQuery(query);
    if (!evaluate) refuse('log queries are not supported as an instant query type');

    const all = series(evaluate, lines, [Number(timeOf(time) / MS)]);
    const result = all.map(({ metric, values: [value] }) => ({ metric, value }));
    return { resultType: 'vector', result };
  }

  function labels(lines, { query, start, end }, name) {
    const selector = query && compileLogQuery(query);
    if (selector && !selector.isBare) refuse('only label matchers are supported');

    const inRange = lines.filter(({ time }) => time >= timeOf(start) && time <= timeOf(end));
    const found = (selector ? selector.run(inRange) : inRange).flatMap(({ stream }) =>
      name ? (stream[name] ?? []) : Object.keys(stream),
    );
    return found.length > 0 ? [...new Set(found)].sort() : undefined;
  }

  function answer(call) {
    const tenant = hasTenants ? (call.headers['x-scope-orgid'] ?? refuse('no org id\n', 401)) : '';
    if (tenant.includes('|')) refuse('multiple org IDs present', 500);

    const lines = [...stored.values()].filter((line) => line.tenant === tenant);
    const label = /^\/loki\/api\/v1\/(?:labels|label\/(\w+)\/values)$/.exec(call.path);
    if (label) return labels(lines, call, label[1]);
    if (call.path === '/loki/api/v1/query') return instant(lines, call);
    if (call.path === '/loki/api/v1/query_range') return range(lines, call);
    return refuse('404 page not found\n', 404);
  }

  async function listener(request, response) {
    const { pathname: path, searchParams } = new URL(request.url, 'http://localhost');
    const form = new URLSearchParams(await readText(request));
    const { headers } = request;
    const call = { query: '', ...Object.fromEntries([...searchParams, ...form]), path, headers };
    asked.push(call);

    try {
      const body = JSON.stringify({ status: 'success', data: answer(call) });
      response.writeHead(200, { 'content-type': 'application/json; charset=UTF-8' }).end(body);
    } catch ({ status = 400, message }) {
      response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(message);
    }
  }

  return { push, asked, listener };
}
