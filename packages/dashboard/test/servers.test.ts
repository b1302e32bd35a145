import { once } from 'node:events';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { bypassesProxy } from '@mullion/sources/http/proxy.ts';
import { request } from '@mullion/sources/http/request.ts';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readProvisioning } from '../src/files/provisioning.ts';
import { loadDashboard } from '../src/index.ts';
import { folder, hasOpenssl, pem, serveTls } from './certificates.ts';
import { serve } from './running.ts';

const ask = (url, options = {}, signal = new AbortController().signal) =>
  request(new URL(url), signal, { cwd: folder, ...options });
const heard = async (url, options) => JSON.parse((await ask(url, options)).text);
const mirror = () => serve(({ headers }, response) => response.end(JSON.stringify({ headers })));

function put(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const trusting = { caFile: 'ca.pem' };
const mutual = { ...trusting, certFile: 'client.pem', keyFile: 'client.key' };

test('a token file is read for each request, and its faults are named', async () => {
  const url = await mirror();
  for (const token of ['first', 'second']) {
    put('token', `\ufeff${token}\r\n`);
    expect((await heard(url, { tokenFile: 'token' })).headers.authorization).toBe(
      `Bearer ${token}`,
    );
  }

  put('token', '\n');
  await expect(ask(url, { tokenFile: 'token' })).rejects.toThrow(
    'The file of the token, token, is empty.',
  );
  await expect(ask(url, { tokenFile: 'glsa_Xy12' })).rejects.toThrow(
    'The file of the token does not exist.',
  );
});

describe.skipIf(!hasOpenssl)('TLS (needs openssl)', () => {
  test('a private authority is trusted only where it is given', async () => {
    const { url } = await serveTls();

    expect((await ask(url, { tls: trusting })).status).toBe(200);
    expect((await ask(url, { tls: { insecureSkipVerify: true } })).status).toBe(200);
    await expect(ask(url)).rejects.toThrow(
      'authority that is not trusted. Give its CA certificate.',
    );
  });

  test('the certificate must have the server name', async () => {
    const { url } = await serveTls();

    expect((await ask(url, { tls: { ...trusting, serverName: 'metrics.test' } })).status).toBe(200);
    await expect(ask(url, { tls: { ...trusting, serverName: 'other.test' } })).rejects.toThrow(
      'not for other.test',
    );
  });

  test.each(['TLSv1.2', 'TLSv1.3'])(
    'a client certificate is sent or asked for, in %s',
    async (maxVersion) => {
      const { url } = await serveTls({ requestCert: true, maxVersion });

      expect((await heard(url, { tls: mutual })).client).toBe('client');
      await expect(ask(url, { tls: trusting })).rejects.toThrow(
        /requires? a client certificate\.$/,
      );
    },
  );

  test.each([
    [{ keyFile: 'server.key' }, "the client key is not the client certificate's"],
    [{ keyFile: undefined }, 'needs its key'],
    [{ certFile: undefined }, 'needs its client certificate'],
    [{ caFile: 'ca.key' }, 'The CA certificate is not PEM.'],
    [{ caFile: 'none.pem' }, 'none.pem, does not exist'],
  ])('the mistake %j is named', async (change, message) => {
    await expect(ask((await serveTls()).url, { tls: { ...mutual, ...change } })).rejects.toThrow(
      message,
    );
  });

  test('a client certificate does not follow a redirect to another origin', async () => {
    const away = await serveTls({ requestCert: true, rejectUnauthorized: false });
    const home = await serveTls({ requestCert: true }, (_, response) =>
      response.writeHead(302, { location: away.url }).end(),
    );

    expect(await heard(home.url, { tls: mutual })).not.toHaveProperty('client');
  });

  test("a dashboard file's paths start from its folder", async () => {
    const { url } = await serveTls({ requestCert: true }, ({ headers }, response) =>
      response.end(headers.authorization.slice(7)),
    );
    put('token', '42');
    const rows = [{ type: 'stat', source: { url, tls: mutual, tokenFile: 'token' } }];
    const { panels } = await loadDashboard(
      put('board.yaml', JSON.stringify({ version: 1, rows })),
    ).sampleOnce();

    expect(panels[0]).toMatchObject({ value: 42 });
  });
});

describe('a proxy', () => {
  const PASSWORD = `Basic ${btoa('me:p@ss')}`;

  /** It answers plain requests itself, and leads every tunnel to one server. */
  async function startProxy(target) {
    const tunnels = [];
    const server = createServer(({ url, headers }, response) => {
      response.statusCode = headers['proxy-authorization'] === PASSWORD ? 200 : 407;
      response.end(`${url} ${headers.host} ${headers['proxy-authorization']}`);
    });
    server.on('connect', ({ url, headers }, socket) => {
      onTestFinished(() => void socket.destroy());
      if (headers['proxy-authorization'] !== PASSWORD) return socket.end('HTTP/1.1 407 No\r\n\r\n');

      tunnels.push({ url, headers });
      if (!target) return;
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket
        .pipe(connect(new URL(target).port, '127.0.0.1'))
        .on('error', () => {})
        .pipe(socket)
        .on('error', () => {});
    });

    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    const host = `127.0.0.1:${server.address().port}`;
    const env = (user = 'me:p%40ss') => ({
      http_proxy: `${user}@${host}`,
      https_proxy: `http://${user}@${host}`,
      no_proxy: 'none.test',
    });
    return { server, host, tunnels, env };
  }

  test('is handed plain requests, but none for loopback', async () => {
    const { env } = await startProxy();

    expect((await ask('http://metrics.test:81/a?b', { env: env() })).text).toBe(
      `http://metrics.test:81/a?b metrics.test:81 ${PASSWORD}`,
    );
    expect((await heard(await mirror(), { env: env() })).headers).not.toHaveProperty(
      'proxy-authorization',
    );
  });

  test.skipIf(!hasOpenssl)(
    'carries TLS in one tunnel, and sees no secret of the server',
    async () => {
      const { env, tunnels } = await startProxy((await serveTls({ requestCert: true })).url);
      const access = { env: env(), tls: mutual, headers: { 'X-Key': 'key-1' } };

      await heard('https://metrics.test', access);
      const { client, headers } = await heard('https://metrics.test', access);
      expect([client, headers['x-key'], headers['proxy-authorization']]).toEqual([
        'client',
        'key-1',
        undefined,
      ]);
      expect(tunnels.map(({ url }) => url)).toEqual(['metrics.test:443']);
      expect(JSON.stringify(tunnels)).not.toContain('key-1');
      await expect(ask('https://other.test', access)).rejects.toThrow('not for other.test');
    },
  );

  test('is named in its failures, and its password is not', async () => {
    const { server, host, env } = await startProxy();
    const wrong = { env: env('me:wrong') };

    expect((await ask('http://metrics.test', wrong)).refusal).toMatch(
      new RegExp(`407 .* through the proxy ${host}: .* Basic \\*\\*\\*$`),
    );
    await expect(ask('https://metrics.test', wrong)).rejects.toThrow(
      `the proxy ${host} answered HTTP 407`,
    );
    await expect(
      ask('https://metrics.test', { env: { ...env(), https_proxy: `socks5://me:pw@${host}` } }),
    ).rejects.toThrow(
      'metrics.test was not asked, as HTTPS_PROXY is not the URL of an HTTP or HTTPS proxy.',
    );

    server.close();
    await expect(ask('https://metrics.test', wrong)).rejects.toThrow(
      `the proxy ${host} refused the connection.`,
    );
  });

  test('that never answers is left when the request is given up', async () => {
    const { server, env } = await startProxy();
    const controller = new AbortController();
    const asking = ask('https://metrics.test', { env: env() }, controller.signal);
    const [, socket] = await once(server, 'connect');

    controller.abort();
    await expect(asking).rejects.toThrow('aborted');
    await once(socket.resume(), 'end');
  });

  test.each([
    ['http://localhost:9090', '', true],
    ['http://app.localhost.', '', true],
    ['http://127.8.0.1', '', true],
    ['http://[::1]', '', true],
    ['http://[::ffff:127.0.0.1]', '', true],
    ['http://a.test', '', false],
    ['http://a.test', '*', true],
    ['http://x.a.test', 'b.test, A.test', true],
    ['http://a.test', '.a.test', true],
    ['http://x.a.test', '*.a.test', true],
    ['http://data.test', 'a.test', false],
    ['https://a.test', 'a.test:443', true],
    ['http://a.test', 'a.test:443', false],
    ['http://10.1.2.3', '10.0.0.0/8', true],
    ['http://11.1.2.3', '10.0.0.0/8,2.3,1.1.1.1/99', false],
    ['http://[fd00::1]', 'fd00::/8', true],
    ['http://[fd00::1]:81', '[fd00::1]:81', true],
    ['http://[fd00::1]', '[fd00::1]', true],
  ])('for %s with NO_PROXY=%s is bypassed: %s', (url, noProxy, expected) => {
    expect(bypassesProxy(new URL(url), noProxy)).toBe(expected);
  });
});

describe('a provisioning file', () => {
  const read = (entries, env = {}) =>
    readProvisioning(put('servers.yaml', `apiVersion: 1\ndatasources:\n${entries}`), env);
  const one = (more, env) =>
    read(`  - name: A\n    type: prometheus\n    url: a.test:9090\n${more}`, env)[0];

  test('gives each type of server, with its settings', () => {
    const servers = read(
      `  - name: Main
    uid: main
    type: prometheus
    url: https://me:p%40ss@$HOST:\${PORT}/prom
    isDefault: true
    jsonData: { timeInterval: 30s, timeout: 90, queryTimeout: 1m, httpMethod: post, customQueryParameters: a=1&a=2 }
  - { name: Logs, type: loki, url: "$__env{HOST}:3100", jsonData: { maxLines: 50, derivedFields: [{ url: "\${__value.raw}" }] } }
  - { name: SQL, type: postgres, url: "db.test:5432", basicAuth: true, basicAuthUser: $UNSET }`,
      { HOST: 'a.test', PORT: '81' },
    );

    expect(servers).toMatchObject([
      {
        name: 'Main',
        uid: 'main',
        url: 'https://a.test:81/prom',
        isDefault: true,
        scrapeInterval: 30_000,
        timeout: 60_000,
        httpMethod: 'POST',
        queryParameters: [
          ['a', '1'],
          ['a', '2'],
        ],
        access: { username: 'me', password: 'p@ss' },
      },
      { type: 'loki', url: 'http://a.test:3100', isDefault: false, maxLines: 50 },
      { type: 'postgres', url: 'db.test:5432' },
    ]);
  });

  test('sends basic auth and headers, and follows a file that is rotated', async () => {
    const url = await mirror();
    put('key', 'first\n');
    const { access } = one(
      `    basicAuth: true
    basicAuthUser: me
    jsonData: { httpHeaderName1: X-Key }
    secureJsonData: { basicAuthPassword: a$$b$P, httpHeaderValue1: "Key $__file{key}" }`,
      { P: '$c' },
    );

    expect((await heard(url, access)).headers).toMatchObject({
      authorization: `Basic ${btoa('me:a$b$c')}`,
      'x-key': 'Key first',
    });
    put('key', 'second');
    expect((await heard(url, access)).headers['x-key']).toBe('Key second');
  });

  test.skipIf(!hasOpenssl)('takes PEM from the file, a variable or another file', async () => {
    const { url } = await serveTls({ requestCert: true });
    const { access } = one(
      `    jsonData: { tlsAuth: true, tlsAuthWithCACert: true, serverName: metrics.test }
    secureJsonData:
      tlsClientKey: $__file{client.key}
      tlsClientCert: $CERT
      tlsCACert: >
${pem('ca.pem').replace(/^/gm, '        ')}`,
      { CERT: pem('client.pem').replaceAll('\n', '\\n') },
    );

    expect((await heard(url, access)).client).toBe('client');
  });

  test('may be a folder, in which a later file replaces a server of the same name', () => {
    const path = mkdtempSync(join(folder, 'servers-'));
    const entry = (url) => `datasources: [{ name: A, type: loki, url: ${url}, isDefault: true }]`;
    writeFileSync(join(path, 'b.yml'), entry('b.test'));
    writeFileSync(join(path, 'a.yaml'), entry('a.test'));
    writeFileSync(join(path, 'sample.yaml'), '# all comments\n');
    mkdirSync(join(path, '..data'));

    expect(readProvisioning(path, {})).toMatchObject([{ url: 'http://b.test' }]);
  });

  test.each([
    ['basicAuthPassword: $PASSWORD', 'needs the environment variable PASSWORD'],
    ['basicAuthPassword: Pa$hunter2', 'write $$'],
    ['basicAuthPassword: *hunter2', 'not valid YAML'],
    ['basicAuthPassword: !hunter2', 'needs quotes'],
    ['basicAuthPassword: |hunter2', 'not valid YAML'],
    ['basicAuthPassword: {hunter2}', 'must be text'],
    ['basicAuthPassword: $__file{none}', 'does not exist'],
    ['secureJsonData: hunter2', 'must be a map'],
    ['jsonData: { tlsAuth: true }', "needs 'tlsClientCert'"],
    ['jsonData: { timeInterval: hunter2 }', 'a time such as 30s'],
    ['isDefault: hunter2', 'true or false'],
  ])('refuses `%s` by its line, without the value', (line, message) => {
    const reading = () => one(`    basicAuth: true\n    ${line}`);

    expect(reading).toThrow('servers.yaml:7:');
    expect(reading).toThrow(message);
    expect(reading).not.toThrow('hunter2');
  });

  test('has one default', () => {
    const entry = (name) => `  - { name: ${name}, type: loki, url: a.test, isDefault: true }\n`;
    expect(() => read(entry('A') + entry('B'))).toThrow(/:4:.*true for 'A' too/);
  });
});
