import { text as textOf } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { fromHttp } from '@mullion/sources/http/http.ts';
import { request } from '@mullion/sources/http/request.ts';
import { describe, expect, test } from 'vitest';
import { eventually, listen, serve } from './running.ts';

const ask = (url, options = {}) => request(new URL(url), new AbortController().signal, options);
const heard = async (url, options) => JSON.parse((await ask(url, options)).text);

/** Tells what it was sent, except at `/STATUS?LOCATION`, where it redirects. */
function mirror() {
  return serve(async (incoming, response) => {
    const [, status, location] = /^\/(3\d\d)\?(.*)/.exec(incoming.url) ?? [];
    if (status) return response.writeHead(Number(status), { location }).end();

    const { method, headers } = incoming;
    response.end(JSON.stringify({ method, headers, body: await textOf(incoming) }));
  });
}

test('a Host header is sent', async () => {
  const { headers } = await heard(await mirror(), { headers: { Host: 'metrics.internal' } });
  expect(headers.host).toBe('metrics.internal');
});

test('a packed answer is unpacked, and its limit is on what it unpacks to', async () => {
  const packed = gzipSync('x'.repeat(2 ** 21));
  const url = await serve((_, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(packed),
  );

  expect((await ask(url)).text).toHaveLength(2 ** 21);
  await expect(ask(url, { maxMiB: 1 })).rejects.toThrow('sent over 1 MiB.');
});

describe('a redirect', () => {
  const secrets = { headers: { 'X-Api-Key': 'key-1' }, tokenEnv: 'T', env: { T: 'token-1' } };

  test('keeps the secrets within an origin, and takes none out of it', async () => {
    const [home, away] = [await mirror(), await mirror()];

    expect((await ask(`${home}/302?/`, secrets)).text).toMatch(/key-1.*token-1/);
    expect((await ask(`${home}/302?${away}`, secrets)).text).not.toMatch(/key-1|token-1/);
    expect((await ask(`${home}/302?${away}/302?${home}`, secrets)).text).not.toMatch(
      /key-1|token-1/,
    );
  });

  test('says so where the secrets were missed', async () => {
    const away = await serve((_, response) => response.writeHead(401).end());
    const { refusal } = await ask(`${await mirror()}/302?${away}`, secrets);

    expect(refusal).toBe(`HTTP 401 Unauthorized from ${away}, as secrets do not follow a redirect`);
  });

  test.each([301, 302, 307, 308])('of status %i keeps a POST', async (status) => {
    const form = new URLSearchParams({ query: 'up' });
    expect(await heard(`${await mirror()}/${status}?/`, { form })).toMatchObject({
      method: 'POST',
      body: 'query=up',
    });
  });

  test('is not followed in a ring, or out of HTTP', async () => {
    const ring = await serve((_, response) => response.writeHead(302, { location: '/' }).end());

    await expect(ask(ring)).rejects.toThrow('redirected over 10 times.');
    await expect(ask(`${await mirror()}/302?data:,1`)).rejects.toThrow('not an HTTP URL.');
  });
});

describe('a refusal', () => {
  test.each([
    ['no org id\n', 'HTTP 401 Unauthorized: no org id'],
    ['{"message": "Expired."}', 'HTTP 401 Unauthorized: Expired'],
    ['Unauthorized', 'HTTP 401 Unauthorized'],
    ['<html>Sign in', 'HTTP 401 Unauthorized'],
  ])('with the body %j gives its reason', async (body, refusal) => {
    const url = await serve((_, response) => response.writeHead(401).end(body));
    expect(await ask(url)).toMatchObject({ status: 401, refusal });
  });

  test('repeats no secret', async () => {
    const url = await serve(({ url, headers }, response) =>
      response.writeHead(403).end(`${url} ${headers.authorization} ${headers['x-key']} hunter2`),
    );
    const { refusal } = await ask(`${url.replace('//', '//ann:hunter2@')}/?token=a%2Fb1`, {
      headers: { 'x-key': 'k3y' },
    });

    expect(refusal).toBe('HTTP 403 Forbidden: /?token=*** Basic *** *** ***');
  });

  test.each([
    { 'retry-after': '120' },
    { 'retry-after': 'Mon, 01 Jan 2001 00:02:00 GMT', date: 'Mon, 01 Jan 2001 00:00:00 GMT' },
  ])('with %j is not followed by a request for so long', async (headers) => {
    const times = [];
    const url = await serve((_, response) => {
      times.push(clock.now());
      response.writeHead(429, headers).end();
    });
    const { clock, failures, advance } = listen(fromHttp(url));
    await eventually(() => expect(failures[0]).toMatch('It asks for a wait of 2m.'));

    await advance(120_000);
    await eventually(() => expect(times).toEqual([0, 120_000]));
  });
});

describe('a password in a URL', () => {
  test('may have a bare percent sign', async () => {
    const { headers } = await heard((await mirror()).replace('//', '//ann:100%@'));
    expect(headers.authorization).toBe(`Basic ${btoa('ann:100%')}`);
  });

  test.each(['http://ann:s3c/ret@localhost/', 'ann:s3cret@localhost', 'localhost/?key=s3cret'])(
    'is left out of the complaint about %s',
    (url) => {
      expect(() => fromHttp(url)).toThrow(/^(?!.*s3c).*must be a URL/);
    },
  );
});

test("a token that is given in the place of its variable's name is not shown", async () => {
  await expect(ask(await mirror(), { tokenEnv: 'glsa_8fK2' })).rejects.toThrow(
    /^(?!.*glsa).*not its value/,
  );
});
