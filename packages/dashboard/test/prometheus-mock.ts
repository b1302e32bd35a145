import { serve } from './running.ts';

/**
 * A server on loopback. For a query, `seriesOf` gives each series' labels, and its value or a function
 * from seconds to that. Set `now` to its clock, and `intercept` to answer in another way.
 */
export async function prometheus(seriesOf) {
  const server = { url: '', calls: [], now: () => Date.now(), intercept: undefined };

  server.url = await serve((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://mock');
    const [start, end, step] = ['start', 'end', 'step'].map((name) => +searchParams.get(name));
    const call = {
      isRange: pathname.endsWith('range'),
      query: searchParams.get('query'),
      start,
      end,
      step,
    };
    server.calls.push(call);
    if (server.intercept?.(call, response)) return;

    const result = seriesOf(call.query).map(([metric, value]) => {
      const point = (time) => [time, `${typeof value === 'function' ? value(time) : value}`];
      if (!call.isRange) return { metric, value: point(server.now() / 1000) };

      const length = Math.round((end - start) / step) + 1;
      return { metric, values: Array.from({ length }, (_, n) => point(start + n * step)) };
    });
    const data = { resultType: call.isRange ? 'matrix' : 'vector', result };
    response.end(JSON.stringify({ status: 'success', data }));
  });
  return server;
}
