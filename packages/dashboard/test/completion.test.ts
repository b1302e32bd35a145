import { prometheusAt } from '@mullion/sources/prometheus/prometheus.ts';
import { expect, test } from 'vitest';
import { serve } from './running.ts';

const ANSWERS = {
  'label/__name__/values': ['http_up', 'job:up:sum', 'up'],
  labels: ['__name__', 'instance', 'job', 'path'],
  'labels up': ['__name__', 'instance', 'job'],
  'label/job/values up': ['api', 'api (old)', 'say "hi"'],
};

async function prometheus() {
  const calls = [];
  const url = await serve((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://mock');
    const call = [pathname.replace('/api/v1/', ''), ...searchParams.getAll('match[]')].join(' ');
    calls.push(call);
    response.end(JSON.stringify({ status: 'success', data: ANSWERS[call] }));
  });
  const { signal } = new AbortController();
  const complete = (text) => prometheusAt({ url }).complete({ text, from: 0, to: 1000, signal });
  return { calls, complete };
}

test.each([
  ['sum(rate(u', ['up', 'http_up', 'job:up:sum']],
  ['job:u', ['job:up:sum']],
  ['up{', ['instance', 'job']],
  ['up{instance="a}{", j', ['job']],
  ['up{job="a', ['api', 'api (old)']],
  ['up{job="s', ['say \\"hi\\"']],
  ['up{job=~"x|api ', ['\\\\(old\\\\)']],
  ['sum(up) by (job, p', ['path']],
  ['up{job="api"} + ht', ['http_up']],
  ['rate(up[5', []],
  ['up > 1', []],
  ['up + $u', []],
])('PromQL is completed after %s', async (text, choices) => {
  expect(await (await prometheus()).complete(text)).toEqual(choices);
});

test('an editor asks for each list once', async () => {
  const { calls, complete } = await prometheus();
  await Promise.all(['h', 'ht', 'htt'].map(complete));
  expect(calls).toEqual(['label/__name__/values']);
});
