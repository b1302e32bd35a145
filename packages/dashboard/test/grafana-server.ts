import { expect } from 'vitest';
import { loadDashboard } from '../src/board/load.ts';
import { eventually, run, save, serve } from './running.ts';

export const NOW = Date.UTC(2030, 0, 2, 12, 0, 50);

/**
 * Speaks Prometheus's API on loopback, and keeps what it is asked. `answers` has, by query, a list
 * of `[labels, ...values]`, or of label values, or an error's text. `null` is never answered.
 */
export async function prometheus(answers = {}) {
  const asked = [];

  const url = await serve((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const call = { ...Object.fromEntries(searchParams), path: pathname.slice('/api/v1/'.length) };
    const answer = answers[call.query ?? call['match[]'] ?? call.path];
    asked.push(call);
    response.on('close', () => Object.assign(call, { isCancelled: !response.writableEnded }));

    if (answer === null) return;
    const body =
      typeof answer === 'string'
        ? { status: 'error', error: answer }
        : { status: 'success', data: dataOf(call, answer ?? []) };
    response.end(JSON.stringify(body));
  });

  const queries = () => asked.flatMap(({ query }) => query ?? []);
  const load = (dashboard, { variables, ...options } = {}) =>
    loadDashboard(save(JSON.stringify(dashboard)), {
      variables: { PROMETHEUS_URL: url, ...variables },
      ...options,
    });

  return {
    url,
    asked,
    queries,
    load,
    /** The screen, and the report of each panel. */
    sample: (dashboard, options?) =>
      load(dashboard, options).sampleOnce({ width: 120, height: 40 }),

    show(dashboard, options?, size = { width: 120, height: 30 }) {
      const running = run(load(dashboard, options), { ...size, now: NOW });
      const until = (assertion) =>
        eventually(() => {
          running.text();
          running.clock.advance(20);
          assertion();
        });
      const sees = (text) => until(() => expect(running.text()).toMatch(text));
      return { ...running, until, sees };
    },
  };
}

function dataOf({ path, time, end, step }, answer) {
  if (path === 'query') {
    const result = answer.map(([metric, ...all]) => ({ metric, value: [+time, `${all.at(-1)}`] }));
    return { resultType: 'vector', result };
  }
  if (path !== 'query_range') return answer;

  const result = answer.map(([metric, ...all]) => ({
    metric,
    values: all.map((value, at) => [end - (all.length - 1 - at) * step, `${value}`]),
  }));
  return { resultType: 'matrix', result };
}

/** A panel of the whole width. Each query is its text, or a target. */
export function panel(type, queries, rest = {}) {
  const targets = [queries]
    .flat()
    .map((each) => (typeof each === 'string' ? { expr: each } : each));
  return { type, title: type, targets, ...rest };
}

/** Panels that have no place go one under another. */
export function dashboard(panels, variables = [], rest = {}) {
  return {
    schemaVersion: 41,
    timezone: 'utc',
    time: { from: 'now-1h', to: 'now' },
    templating: { list: variables },
    panels: [panels]
      .flat()
      .map((each, at) => ({ gridPos: { x: 0, y: 8 * at, w: 24, h: 8 }, ...each })),
    ...rest,
  };
}

export function override(id, options, properties) {
  const listed = Object.entries(properties).map(([key, value]) => ({ id: key, value }));
  return { matcher: { id, options }, properties: listed };
}
