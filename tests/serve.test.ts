// What holds for every viewer, tried over the page's socket.
import { once } from 'node:events';
import { chmodSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { serve } from 'mullion/serve';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { sandbox } from './fixtures/cli/sandbox.ts';
import { eventually } from './fixtures/dashboard/running.ts';
import { demoApp, paintNoise, serveDemo } from './fixtures/serve/demo.ts';
import { socketUrl, watch } from './fixtures/serve/socket-viewer.ts';

async function get(url, options = {}) {
  const [response] = await once(request(url, options).end(), 'response');
  const body = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, body };
}

/** The status with which a socket is answered: 101 if it is opened. */
function handshake(url, options) {
  const socket = new WebSocket(url, options);
  onTestFinished(() => socket.terminate());
  return new Promise((resolve) => {
    socket.on('open', () => resolve(101));
    socket.on('error', ({ message }) => resolve(Number(/\d{3}/.exec(message))));
  });
}

async function idleConnection(url) {
  const socket = connect(new URL(url).port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return socket;
}

describe('viewers', () => {
  test('each has an app, a size and input of their own, and q ends that one alone', async () => {
    const { server } = await serveDemo();
    const events = [];
    server.on('join', ({ viewer }) => events.push(`${viewer.via} ${viewer.address}`));
    server.on('leave', ({ reason }) => events.push(reason));
    const [one, two] = [await watch(server.url), await watch(server.url, { width: 50, height: 9 })];

    one.type('a');
    await one.sees(/size 80x24\..*key a\./s);
    await two.sees(/size 50x9\..*no input/s);

    one.type('q');
    expect(await one.closed).toEqual({ code: 1000, reason: 'You have left.' });
    two.type('b');
    await two.sees('key b.');
    expect(server.viewers).toHaveLength(1);
    expect(events).toEqual(['browser 127.0.0.1', 'browser 127.0.0.1', undefined]);
  });

  test('Ctrl+Z suspends nothing, and Ctrl+C ends only the viewer', async () => {
    const { server } = await serveDemo();
    const viewer = await watch(server.url);

    viewer.type('\x1az');
    await viewer.sees('key z.');
    viewer.type('\x03');
    expect((await viewer.closed).code).toBe(1000);
    await (await watch(server.url)).sees('no input');
  });

  test('of many changes of size, the last counts', async () => {
    const { server, apps } = await serveDemo();
    const viewer = await watch(server.url);
    await viewer.sees('size 80x24.');

    let resizes = 0;
    apps[0].on('resize', () => resizes++);
    for (let width = 279; width >= 60; width--) viewer.say({ type: 'resize', width, height: 20 });
    await viewer.sees('size 60x20.');
    expect(resizes).toBeLessThan(100);
  });

  test('an error in an app ends that viewer alone, who is not told what it was', async () => {
    const { server, errors } = await serveDemo();
    const [one, two] = [await watch(server.url), await watch(server.url)];

    one.type('!');
    const { code, reason } = await one.closed;
    expect(code).toBe(1011);
    expect(reason + one.text()).not.toContain('secret');
    expect(errors).toEqual([new Error('a secret of the server')]);

    two.type('a');
    await two.sees('key a.');
  });

  test('one app cannot be given to two viewers', async () => {
    const app = demoApp();
    const { server, errors } = await serveDemo({}, () => app);
    const [one, two] = [await watch(server.url), await watch(server.url)];

    expect((await two.closed).code).toBe(1011);
    expect(errors[0].message).toContain('must return a new App for each viewer');
    one.type('a');
    await one.sees('key a.');
  });

  test('an app that is made after its viewer has gone is ended too', async () => {
    let exited = false;
    const { server } = await serveDemo({}, async () => {
      await new Promise((resolve) => server.once('leave', resolve));
      const app = demoApp();
      app.on('exit', () => (exited = true));
      return app;
    });

    (await watch(server.url)).socket.terminate();
    await eventually(() => expect(exited).toBe(true));
  });

  test('one who stops reading gets the newest frame later, and the others go on', async () => {
    const { server, apps } = await serveDemo();
    const [stalled, lively] = [await watch(server.url), await watch(server.url)];
    await stalled.sees('no input');

    stalled.socket.pause();
    for (let frame = 1; frame <= 100; frame++) paintNoise(apps[0], frame);
    lively.type('a');
    await lively.sees('key a.');

    stalled.socket.resume();
    await stalled.sees('frame 100.');
    // Each frame is about 17 kB.
    expect(stalled.received).toBeLessThan(100_000);
  });

  test('a flood of slow keys lets another viewer in between, and no key is cut in two', async () => {
    const { server, apps } = await serveDemo();
    const [busy, other] = [await watch(server.url), await watch(server.url)];
    await other.sees('no input');

    const keys = [];
    apps[1].on('key', () => keys.push('other'));
    apps[0].on('key', ({ key }) => {
      if (keys.push(key) === 1) other.type('a');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    });
    busy.type('é\x1b[1;5A'.repeat(25));
    await eventually(() => expect(keys).toHaveLength(51));

    expect(keys.indexOf('other')).toBeLessThan(20);
    expect(new Set(keys)).toEqual(new Set(['é', 'ctrl+up', 'other']));
  });

  test.each([
    ['at once', () => JSON.parse('{')],
    ['later', async () => JSON.parse('{')],
  ])("a tab's listener that fails %s ends that viewer alone", async (_, listener) => {
    const { server, errors } = await serveDemo();
    server.on('join', ({ viewer }) => viewer.tab.on('navigate', listener));
    const viewer = await watch(server.url);

    viewer.say({ type: 'navigate', query: '?a=1' });
    expect((await viewer.closed).code).toBe(1011);
    expect(errors).toEqual([expect.any(SyntaxError)]);
  });

  test('closing ends apps that object, and gives their terminals back', async () => {
    const { server, apps } = await serveDemo();
    const viewer = await watch(server.url);
    await viewer.sees('no input');
    apps[0].on('beforeExit', (event) => event.preventDefault());
    await idleConnection(server.url);

    await server.close();
    expect(await viewer.closed).toEqual({ code: 1001, reason: 'The server has stopped.' });
    expect(viewer.terminal.buffer.active.type).toBe('normal');
    expect(apps[0].running).toBe(false);
    await expect(get(server.url)).rejects.toThrow('ECONNREFUSED');
  });
});

describe('who gets in', () => {
  test('it listens on loopback, and each start has a token of its own', async () => {
    const [{ server }, other] = [await serveDemo(), await serveDemo()];

    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
    expect(server.exposed).toBe(false);
    expect(new URL(server.url).search).not.toBe(new URL(other.server.url).search);
  });

  test.each(['', '?token=', '?token=wrong', '?token=%00%ff'])(
    "with '%s' for a token, the page, its files and the socket are refused",
    async (query) => {
      const { server, apps } = await serveDemo();
      const { origin, host, searchParams } = new URL(server.url);

      for (const path of ['/', '/page.js', '/missing']) {
        const { status, body } = await get(origin + path + query);
        expect(status).toBe(401);
        expect(body).not.toContain(searchParams.get('token'));
      }
      expect(await handshake(`ws://${host}/socket${query}`, { origin })).toBe(401);
      expect(apps).toEqual([]);
    },
  );

  test.each([undefined, 'null', 'http://other.example', 'http://127.0.0.1:1'])(
    'a socket from the origin %s is refused',
    async (origin) => {
      const { server } = await serveDemo();
      expect(await handshake(socketUrl(server.url), { origin })).toBe(403);
    },
  );

  test.each([
    ['localhost:9000', 200, 101],
    ['[::1]', 200, 101],
    ['other.example', 403, 403],
    ['127.0.0.1.other.example', 403, 403],
    ['other.example@localhost', 403, 403],
    ['192.0.2.1', 403, 403],
  ])('the Host %s gets %i', async (host, page, socket) => {
    const { server } = await serveDemo();
    const options = { headers: { host }, origin: `http://${host}` };

    expect((await get(server.url, { headers: { host } })).status).toBe(page);
    expect(await handshake(socketUrl(server.url), options)).toBe(socket);
  });

  test("a proxy's name and origin are taken once they are given", async () => {
    const { server: first } = await serveDemo();
    const { port } = new URL(first.url);
    await first.close();

    const { server } = await serveDemo({ port: +port, publicUrl: 'https://ops.example/board' });
    expect(server.url).toMatch(/^https:\/\/ops\.example\/board\/\?token=/);

    const url = socketUrl(`http://127.0.0.1:${port}/${new URL(server.url).search}`);
    const headers = { host: 'ops.example' };
    expect(await handshake(url, { headers, origin: 'https://ops.example' })).toBe(101);
    expect(await handshake(url, { origin: 'https://ops.example' })).toBe(101);
    expect(await handshake(url, { headers, origin: 'https://other.example' })).toBe(403);
  });

  test('the health route needs no token, and neither it nor the sign-in page tells of the app', async () => {
    const { origin } = new URL((await serveDemo({ title: 'Payments' })).server.url);

    expect(await get(`${origin}/healthz`, { headers: { host: 'probe' } })).toMatchObject({
      status: 200,
      body: 'ok\n',
    });
    expect((await get(origin)).body).not.toContain('Payments');
  });

  test('a proxy may leave the public path on a request', async () => {
    const { server: first } = await serveDemo();
    const { origin, port } = new URL(first.url);
    await first.close();

    const { server } = await serveDemo({ port: +port, publicUrl: `${origin}/ops/board` });
    const { headers, status } = await get(server.url);
    expect([status, headers['set-cookie']]).toEqual([200, undefined]);
  });

  test('only its own files are served, and the title stays text', async () => {
    const { server } = await serveDemo({ title: '</title><b>' });
    const { search } = new URL(server.url);

    const page = await get(server.url);
    expect(page.body).not.toContain('<b>');
    expect(page.headers['referrer-policy']).toBe('no-referrer');
    expect((await get(server.url, { path: `/../package.json${search}` })).status).toBe(404);
    expect((await get(server.url, { method: 'POST' })).status).toBe(405);
  });

  test('a token file is made once, and must stay private', async () => {
    const tokenFile = join(sandbox(), 'state/token');
    const tokenOf = async () => new URL((await serveDemo({ tokenFile })).server.url).search;

    expect(await tokenOf()).toBe(await tokenOf());
    expect(statSync(tokenFile).mode & 0o777).toBe(0o600);
    chmodSync(tokenFile, 0o644);
    await expect(tokenOf()).rejects.toThrow('Other users have access to the token');
  });
});

describe('limits', () => {
  test('a viewer too many is refused, until another leaves', async () => {
    const { server, apps } = await serveDemo({ limits: { viewers: 1 } });
    const first = await watch(server.url);

    const { code, reason } = await (await watch(server.url)).closed;
    expect([code, reason]).toEqual([1013, 'The server is full: its limit of viewers is 1.']);
    expect(apps).toHaveLength(1);

    first.type('q');
    await first.closed;
    await (await watch(server.url)).sees('no input');
  });

  test('a pending login too many is refused, and viewers do not count', async () => {
    const { server } = await serveDemo({ limits: { pendingLogins: 2 } });
    for (let count = 0; count < 3; count++) await watch(server.url);
    await idleConnection(server.url);
    const last = await idleConnection(server.url);

    const answer = await (await idleConnection(server.url)).toArray();
    expect(String(answer)).toMatch(/^HTTP\/1.1 503 .*the limit is 2\./s);
    last.destroy();
    await eventually(async () => expect((await get(server.url)).status).toBe(200));
  });

  test('a connection that does not log in is closed in time', async () => {
    const { server } = await serveDemo({ limits: { loginTimeout: 50 } });
    expect(await (await idleConnection(server.url)).toArray()).toEqual([]);
  });

  test('a screen that is too large is refused, at first or later', async () => {
    const { server, apps } = await serveDemo();
    const refusal = (size) => ({
      code: 1008,
      reason: `A screen of ${size} is over the limit of 640 columns and 200 rows.`,
    });

    expect(await (await watch(server.url, { width: 641 })).closed).toEqual(refusal('641x24'));
    expect(apps).toEqual([]);

    const viewer = await watch(server.url);
    viewer.say({ type: 'resize', width: 80, height: 1e9 });
    expect(await viewer.closed).toEqual(refusal('80x1000000000'));

    const { origin } = new URL(server.url);
    expect(await handshake(socketUrl(server.url, { width: -1 }), { origin })).toBe(400);
  });

  test('a paste within the limit arrives whole', async () => {
    const viewer = await watch((await serveDemo()).server.url);
    viewer.type(`\x1b[200~${'é'.repeat(60_000)}\x1b[201~`);
    await viewer.sees('pasted 60000: éé');
  });

  test.each([
    ['one long message', 1, 200_000],
    ['many short ones', 4000, 100],
  ])('too much input in %s ends the viewer', async (_, count, length) => {
    const viewer = await watch((await serveDemo()).server.url);
    for (let sent = 0; sent < count; sent++) viewer.type('a'.repeat(length));
    expect([1008, 1009]).toContain((await viewer.closed).code);
  });

  test.each(['{', 'null', '{"type":"run"}', '{"type":"resize","width":1.5,"height":2}'])(
    'the message %s ends the viewer',
    async (message) => {
      const viewer = await watch((await serveDemo()).server.url);
      viewer.socket.send(message);
      expect((await viewer.closed).reason).toBe('The server cannot read what the page sent.');
    },
  );
});

describe('starting', () => {
  test('a busy port is a clear error', async () => {
    const { port } = new URL((await serveDemo()).server.url);
    await expect(serve(demoApp, { port: +port })).rejects.toThrow(
      `Cannot listen on 127.0.0.1:${port}: the port is in use.`,
    );
  });

  test.each([
    [{ host: '' }, 'serve: options.host must be a string that is not empty'],
    [{ port: 70_000 }, 'options.port must be a whole number from 0 up to 65535, not 70000'],
    [{ limits: { viewer: 1 } }, "Did you mean 'viewers'?"],
    [{ ssh: { port: 0 } }, 'options.ssh.authorizedKeys must be'],
    [{ publicUrl: 'ops.example' }, 'must be a URL that starts with http'],
  ])('the options %j are refused', async (options, message) => {
    await expect(serve(demoApp, options)).rejects.toThrow(message);
  });
});
