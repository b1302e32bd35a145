import { once } from 'node:events';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { serve } from 'mullion/serve';
import 'mullion/testing/vitest';
import ssh2 from 'ssh2';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { run, sandbox, succeed } from './fixtures/cli/sandbox.ts';
import { eventually } from './fixtures/dashboard/running.ts';
import { demoApp, paintNoise, serveDemo } from './fixtures/serve/demo.ts';
import { launchSsh, makeKey, NO_SSH, sshArguments } from './fixtures/serve/programs.ts';

const home = sandbox({}, afterAll);
const at = (name) => join(home, name);
const keys = {};

beforeAll(() => {
  if (NO_SSH) return;
  for (const type of ['ed25519', 'ecdsa', 'rsa']) keys[type] = makeKey(home, type, type);
  makeKey(home, 'stranger');
});
beforeEach(({ skip }) => skip(!!NO_SSH, NO_SSH));

function sshOptions(text = `\ufeff# The team\r\n\r\n${Object.values(keys).join('\r\n')}`) {
  const authorizedKeys = join(sandbox({ keys: text }), 'keys');
  return { port: 0, authorizedKeys, hostKey: at('host') };
}

async function serveSsh(options = {}) {
  const ssh = sshOptions();
  const served = await serveDemo({ port: null, ssh, ...options });
  const { port } = served.server.ssh;

  return {
    ...served,
    ssh,
    port,
    view: (more) => launchSsh(port, at('ed25519'), more),
    attempt: (key, flags, command) => run('ssh', sshArguments(port, at(key), flags, command)),
  };
}

/** For what OpenSSH's client cannot be made to do. */
async function libraryClient(port, options) {
  // The server may hang up first when the test ends.
  const client = new ssh2.Client().on('error', () => {});
  onTestFinished(() => void client.destroy());
  await once(client.connect({ host: '127.0.0.1', port, username: 'a', ...options }), 'ready');
  return client;
}

describe('a viewer', () => {
  test('types, clicks, pastes, resizes and quits, and gets the terminal back', async () => {
    const { server, view } = await serveSsh();
    const term = await view({ width: 60, height: 10 });
    await term.waitForText('size 60x10.');
    expect(server.url).toBeUndefined();
    expect(server.viewers).toMatchObject([{ via: 'ssh', address: '127.0.0.1', key: 'ed25519' }]);

    await term.press('ctrl+z', 'f5');
    await term.waitForText('key f5.');
    await term.click({ x: 7, y: 5 });
    await term.waitForText('click 7,5.');
    await term.paste('q 日本');
    await term.waitForText('pasted 4: q 日本.');
    await term.resize({ width: 90, height: 12 });
    await term.waitForText('size 90x12.');

    await term.press('q');
    expect(await term.waitForExit()).toEqual({ code: 0, signal: null });
    await expect(term).toBeRestored();
    expect(server.viewers).toEqual([]);
  });

  test('keeps a side of the window that is said to be zero', async () => {
    const { port, server } = await serveSsh();
    const client = await libraryClient(port, { privateKey: readFileSync(at('ed25519')) });
    const shell = await new Promise((resolve) =>
      client.shell({ cols: 150, rows: 50 }, (_, stream) => resolve(stream)),
    );

    shell.resume().setWindow(0, 0, 0, 0);
    shell.setWindow(40, 0, 0, 0);
    await eventually(() =>
      expect(server.viewers[0].device.size()).toEqual({ width: 150, height: 40 }),
    );
  });

  test.each(['ecdsa', 'rsa'])('logs in with an %s key', async (type) => {
    const { port } = await serveSsh();
    const term = await launchSsh(port, at(type), { flags: ['-C'] });
    await expect(term).toShowText('size 80x24.');
  });

  test("has their own terminal's variables, and no others", async () => {
    const { server, view } = await serveSsh();
    const term = await view({ flags: ['-o', 'SetEnv=LANG=C NODE_OPTIONS=x'] });

    await term.waitForText('+---');
    expect(server.viewers[0].device.env).toEqual({ TERM: 'xterm-256color', LANG: 'C' });
  });

  test('whose app fails gets the terminal back, and a message with no detail', async () => {
    const term = await (await serveSsh()).view();
    await term.waitForText('no input');
    await term.type('!');

    expect((await term.waitForExit()).code).toBe(1);
    await expect(term).toBeRestored();
    expect(term.text()).toContain('The app has failed.');
    expect(term.output()).not.toContain('secret');
  });

  test('whose client is killed is forgotten', async () => {
    const { apps, view } = await serveSsh();
    const term = await view();
    await term.waitForText('no input');

    process.kill(term.pid, 'SIGKILL');
    await eventually(() => expect(apps[0].running).toBe(false));
  });

  test('who stops reading is sent no more than their window, and then the newest frame', async () => {
    const { apps, view } = await serveSsh();
    const term = await view({ width: 200, height: 50 });
    await term.waitForText('no input');

    let sent = 0;
    apps[0].on('frame', ({ bytes }) => (sent += bytes));
    process.kill(term.pid, 'SIGSTOP');
    // Each frame is about 100 kB, and OpenSSH's window is 1 MiB.
    for (let frame = 1; frame <= 30; frame++) {
      paintNoise(apps[0], frame);
      await new Promise(setImmediate);
    }
    process.kill(term.pid, 'SIGCONT');

    await term.waitForText('frame 30.');
    expect(sent).toBeLessThan(1_500_000);
  });
});

describe('it refuses', () => {
  test.each([
    ['a key that is not in the file', 'stranger', []],
    ['a password', 'ed25519', ['-o', 'PreferredAuthentications=password,keyboard-interactive']],
    ['a signature with SHA-1', 'rsa', ['-o', 'PubkeyAcceptedAlgorithms=ssh-rsa']],
  ])('%s', async (_, key, flags) => {
    const { status, stderr } = await (await serveSsh()).attempt(key, flags);
    expect(stderr).toContain('Permission denied (publickey)');
    expect(status).toBe(255);
  });

  test("an authorized public key with another key's signature", async () => {
    const stranger = ssh2.utils.parseKey(readFileSync(at('stranger')));
    const agent = Object.assign(new ssh2.BaseAgent(), {
      getIdentities: (done) => done(null, [ssh2.utils.parseKey(keys.ed25519)]),
      sign: (_key, data, _options, done) => done(null, stranger.sign(data)),
    });

    const { port } = await serveSsh();
    await expect(libraryClient(port, { agent })).rejects.toThrow('authentication methods failed');
  });

  test('a key that has been taken out of the file', async () => {
    const { ssh, attempt } = await serveSsh();
    writeFileSync(ssh.authorizedKeys, keys.rsa);
    expect((await attempt('ed25519')).stderr).toContain('Permission denied');
  });

  test.each([
    ['a command', [], ['true'], 'exec request failed'],
    ['a command in a terminal', ['-tt'], ['true'], 'exec request failed'],
    ['a subsystem', ['-s'], ['sftp'], 'subsystem request failed'],
    ['a session with no terminal', ['-T'], [], 'This needs a terminal.'],
    ['a forward from the server', ['-N', '-R', '0:127.0.0.1:PORT'], [], 'forwarding failed'],
    ['a forward through the server', ['-W', '127.0.0.1:PORT'], [], 'stdio forwarding failed'],
  ])('%s', async (_, flags, command, message) => {
    const { apps, port, attempt } = await serveSsh();
    const own = flags.map((flag) => flag.replace('PORT', port));
    const strict = ['-o', 'ExitOnForwardFailure=yes', ...own];
    const { status, stdout, stderr } = await attempt('ed25519', strict, command);

    expect(stderr).toContain(message);
    expect(status).not.toBe(0);
    expect([stdout, apps]).toEqual(['', []]);
  });

  test('X11, and a second session on a connection', async () => {
    const { port } = await serveSsh();
    const login = () => libraryClient(port, { privateKey: readFileSync(at('ed25519')) });
    const shell = (client, options = {}) =>
      new Promise((resolve) => client.shell({}, options, (error) => resolve(error?.message)));

    expect(await shell(await login(), { x11: true })).toContain('X11');
    const client = await login();
    expect(await shell(client)).toBeUndefined();
    expect(await shell(client)).toContain('Channel open failure');
  });

  test('a viewer too many', async () => {
    const { view } = await serveSsh({ limits: { viewers: 1 } });
    await (await view()).waitForText('no input');

    const term = await view();
    expect((await term.waitForExit()).code).toBe(1);
    expect(term.text()).toContain('The server is full');
  });

  test('a pending login too many', async () => {
    const { port, attempt } = await serveSsh({ limits: { pendingLogins: 1 } });
    const idle = connect(port, '127.0.0.1');
    await once(idle, 'data');

    expect((await attempt('ed25519', ['-v'])).stderr).toContain('Too many logins are pending');
    idle.destroy();
  });

  test('to keep a connection that asks for no screen', async () => {
    const { attempt } = await serveSsh({ limits: { loginTimeout: 300 } });
    expect((await attempt('ed25519', ['-N'])).status).toBe(255);
  });

  test.each([
    ['a window that grows too large', (term) => term.resize({ width: 700, height: 24 }), '700x24'],
    ['too much input', (term) => term.paste('a'.repeat(100_000)), 'Input is over the limit'],
  ])('%s', async (_, act, message) => {
    const term = await (await serveSsh({ limits: { inputSize: 16_384, inputRate: 1024 } })).view();
    await term.waitForText('no input');
    await act(term);

    expect((await term.waitForExit()).code).toBe(1);
    await expect(term).toBeRestored();
    expect(term.text()).toContain(message);
  });
});

describe('keys', () => {
  test.each([
    ['no key', () => '# nobody\n', 'has no public key'],
    ['a private key', () => readFileSync(at('ed25519'), 'utf8'), ':1: this is a private key.'],
    ['options', () => `\nfrom="192.0.2.1" ${keys.rsa}`, ':2: options before a key'],
    ['half a key', () => keys.rsa.slice(0, 60), ':1: the key is damaged'],
    ['other text', () => 'hello', ':1: this is not an Ed25519, ECDSA or RSA public key.'],
  ])('it does not start on a file with %s', async (_, text, message) => {
    await expect(serve(demoApp, { ssh: sshOptions(text()) })).rejects.toThrow(message);
  });

  test('the host key is made once, is private, and is the one that clients see', async () => {
    const hostKey = join(sandbox(), 'state/key');
    const start = () => serveSsh({ ssh: { ...sshOptions(), hostKey } });
    const { fingerprint } = (await start()).server.ssh;
    const { attempt } = await start();

    expect((await attempt('stranger', ['-v'])).stderr).toContain(`ssh-ed25519 ${fingerprint}`);
    expect(await succeed('ssh-keygen', ['-lf', hostKey])).toContain(fingerprint);
    expect(statSync(hostKey).mode & 0o777).toBe(0o600);

    chmodSync(hostKey, 0o640);
    await expect(start()).rejects.toThrow('Other users have access to the host key');
  });
});
