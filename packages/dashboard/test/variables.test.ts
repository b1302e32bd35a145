// Variables in our own files. grafana-queries.test.ts has the rules that both formats share.
import { expect, test } from 'vitest';
import { loadDashboard } from '../src/index.ts';
import { prometheus } from './prometheus-mock.ts';
import { eventually, run, sample, save } from './running.ts';

async function server() {
  const mock = await prometheus(() => [[{}, 1]]);
  mock.intercept = ({ query }, response) =>
    query === null && response.end('{"status":"success","data":["web.10","web.9"]}');
  return {
    url: mock.url,
    queries: () => mock.calls.flatMap(({ query, isRange }) => (query && !isRange ? query : [])),
  };
}

const file = (url, host) => `
  version: 1
  x-server: &server { url: "${url}" }
  variables:
    word: hello
    host: { <<: *server, prometheus: "label_values(up, host)", ${host} }
  rows:
    - { type: stat, title: Up on $host, repeat: host, source: { <<: *server, prometheus: 'up{host=~"$host"}' } }
    - { type: text, title: shell, source: { command: 'echo "$word/$host"' } }`;

test('a panel repeats over the options of a query, and no pick reaches a command', async () => {
  const { url, queries } = await server();
  const panels = await sample(file(url, 'all: true, value: all'));

  expect(Object.keys(panels)).toEqual(['Up on web.9', 'Up on web.10', 'shell']);
  expect(queries().sort()).toEqual(['up{host=~"web\\\\.10"}', 'up{host=~"web\\\\.9"}']);
  expect(panels.shell.value).toBe('hello/');
});

test('the command line sets a variable, and its value stays inside the string', async () => {
  const { url, queries } = await server();
  const panels = await sample(file(url, 'label: Host'), { host: 'a"} or b{c="' });

  expect(queries()).toEqual(['up{host=~"a\\"} or b{c=\\""}']);
  expect(panels.shell.value).toBe('hello/');
});

test('a pick changes the title and the query', async () => {
  const { url, queries } = await server();
  const { press, text } = run(loadDashboard(save(file(url, 'label: Host'))), { height: 20 });
  await eventually(() => expect(text()).toContain('Up on web.9'));

  press('v', '1', '0', 'enter');
  await eventually(() => expect(queries()).toContain('up{host=~"web.10"}'));
  expect(text()).toMatch(/Host web\.10[\s\S]*Up on web\.10/);
});
