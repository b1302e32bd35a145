import { expect, test } from 'vitest';
import { flow } from '../src/page/flow.ts';
import { dashboard, panel, prometheus } from './grafana-server.ts';

const chart = (query, rest?) => panel('timeseries', query, { title: query, ...rest });
const folded = (...panels) => ({ type: 'row', title: 'More', collapsed: true, panels });

test.each([
  [200, [0, 0, 0, 0, 0, 0]],
  [80, [0, 0, 0, 5, 5, 5]],
  [45, [0, 0, 5, 5, 10, 10]],
])('in %i columns, panels that would be too narrow flow on in even lines', (width, tops) => {
  const tiles = tops.map((_, at) => ({
    cell: { x: 4 * at, y: 0, width: 4, height: 4 },
    leastWidth: 20,
    height: 5,
  }));
  const places = tiles.map((tile) => flow(tiles, width).get(tile));

  expect(places.map(({ y }) => y)).toEqual(tops);
  expect(places.filter(({ y }) => y === 0).reduce((sum, each) => sum + each.width, 0)).toBe(width);
});

test('a folded row asks nothing until it is opened, though a report has it', async () => {
  const server = await prometheus({ inner: [[{}, 42]] });
  const file = dashboard([chart('outer'), folded(chart('inner'))]);
  const { press, sees } = server.show(file);

  await sees('No series');
  expect(server.queries()).toEqual(['outer']);
  press(']', 'enter');
  await sees('inner 42');

  expect((await server.sample(file)).panels[1].value).toEqual({ inner: 42 });
});

test('only panels near the view are asked, and equal queries go out once', async () => {
  const server = await prometheus();
  const queries = ['same', 'same', ...'abcdefgh', 'last'];
  const { press, sees, until } = server.show(dashboard(queries.map((query) => chart(query))));

  await until(() => expect(server.queries().sort()).toEqual(['a', 'b', 'same']));

  press('ctrl+p', ...'last', 'enter');
  await sees(/last ─[\s│]*[─╮\s│]*No series/);
  expect(server.queries()).toContain('last');
  expect(server.queries()).not.toContain('d');
});

test('few queries are out at once, and keys answer and cancel them meanwhile', async () => {
  const slow = [...'abcdefghij'];
  const server = await prometheus(Object.fromEntries(slow.map((query) => [query, null])));
  const { press, until, sees } = server.show(
    dashboard([{ type: 'row', title: 'Slow' }, panel('timeseries', slow)]),
  );

  await until(() => expect(server.asked).toHaveLength(6));
  press('enter');
  await sees('1 panel');
  await until(() =>
    expect(server.asked.map(({ isCancelled }) => isCancelled)).toEqual(Array(6).fill(true)),
  );
});

test("the file's refresh asks again, and keys move and widen the range", async () => {
  const server = await prometheus({ up: [[{}, 1]] });
  const { press, until, sees, advance } = server.show(
    dashboard(chart('up'), [], { refresh: '30s' }),
  );
  await sees('up 1');

  const first = server.asked[0];
  const asks = (length, moved) =>
    until(() => {
      const { start, end } = server.asked.at(-1);
      expect(end - start).toBe(length);
      expect(Math.sign(end - first.end)).toBe(moved);
    });

  await advance(31_000);
  await asks(3600, 1);
  expect(server.asked).toHaveLength(2);
  press('<');
  await asks(3600, -1);
  press('l');
  await asks(3600, 1);
  press('t', ...'24h', 'enter');
  await asks(86_400, 1);
});

test('a picker filters as one types, and its value goes to the title, the text and the query', async () => {
  const server = await prometheus({
    'label/host/values': ['db', 'mail', 'web'],
    'up{h="web"}': [[{}, 7]],
  });
  const note = { type: 'text', options: { content: 'About **$host**' } };
  const { press, sees } = server.show(
    dashboard(
      [chart('up{h="$host"}', { title: 'On $host' }), note],
      [{ name: 'host', type: 'query', query: 'label_values(host)' }],
    ),
  );

  await sees('On db');
  press('v', 'w', 'enter');
  await sees(/On web[\s\S]*"} 7[\s\S]*About web/);
});

test('the inspector has the queries as they were sent, and the data', async () => {
  const expr = 'rate(m[$__rate_interval])';
  const server = await prometheus({ 'rate(m[1m])': [[{}, 0.125, 1536]] });
  const { press, sees } = server.show(
    dashboard(
      chart({ expr, refId: 'Q', legendFormat: 'm' }, { title: 'Rate', description: 'How fast.' }),
    ),
  );

  await sees('m 1536');
  press('i');
  await sees(/How fast\.[\s\S]*Query Q +step 15s, took \d+ ms[\s\S]*rate\(m\[1m\]\)/);
  press('right');
  await sees(/2030-01-02 12:00:30 +0\.125[\s\S]*12:00:45 +1536/);
});
