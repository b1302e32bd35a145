import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'mullion';
import { List } from 'mullion/widgets';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { cli, sandbox, write } from './fixtures/cli/sandbox.ts';
import { eventually, serve } from './fixtures/dashboard/running.ts';
import { demoApp, paintNoise, serveDemo } from './fixtures/serve/demo.ts';
import { onPath } from './fixtures/serve/programs.ts';

const executablePath = process.env.CHROMIUM_PATH ?? onPath('chromium', 'chromium-browser');
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

let browser;
beforeAll(async () => {
  if (executablePath) browser = await chromium.launch({ executablePath, args: FLAGS });
});
afterAll(() => browser?.close());
beforeEach(({ skip }) => skip(!browser, 'Chromium is not on PATH, and CHROMIUM_PATH is not set'));

async function newPage(options = {}) {
  const context = await browser.newContext({
    viewport: { width: 640, height: 300 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  onTestFinished(() => context.close());
  return context.newPage();
}

function screenOf(page) {
  return page.evaluate(() =>
    Array.from({ length: window.terminal?.rows }, (_, y) =>
      terminal.buffer.active.getLine(y).translateToString(true),
    ).join('\n'),
  );
}

const shows = (page, text) => eventually(async () => expect(await screenOf(page)).toContain(text));
const says = (page, text) => page.getByRole('status').getByText(text).waitFor();
const clipboardOf = (page) => page.evaluate(() => navigator.clipboard.readText());
const sizeOf = (page) => page.evaluate(() => `size ${terminal.cols}x${terminal.rows}.`);

/** The pixels of a rectangle of cells. */
async function boxOf(page, x, y, width = 1, height = 1) {
  const screen = await page.locator('.xterm-screen').boundingBox();
  const [columns, rows] = await page.evaluate(() => [terminal.cols, terminal.rows]);
  const [across, down] = [screen.width / columns, screen.height / rows];
  return {
    x: screen.x + x * across,
    y: screen.y + y * down,
    width: width * across,
    height: height * down,
  };
}

async function pointAt(page, x, y) {
  const box = await boxOf(page, x, y);
  await page.mouse.move(box.x + box.width / 4, box.y + box.height / 2);
}

/** The longest stretch of a picture, across and down, in which nothing is drawn. */
async function widestGaps(page, clip) {
  return page.evaluate(
    async (png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext('2d');
      context.drawImage(image, 0, 0);

      const gap = (length, line) => {
        const isLit = (at) =>
          context.getImageData(...line(at)).data.some((v, i) => i % 4 < 3 && v > 90);
        const marks = Array.from({ length }, (_, at) => (isLit(at) ? '#' : ' ')).join('');
        return Math.max(...marks.split('#').map((run) => run.length));
      };
      return {
        across: gap(width, (x) => [x, 0, 1, height]),
        down: gap(height, (y) => [0, y, width, 1]),
      };
    },
    [...(await page.screenshot({ clip }))],
  );
}

test('the page takes keys, the mouse and a new size, and loads from its server alone', async () => {
  const { server, apps } = await serveDemo({ title: 'Ops & more' });
  const page = await newPage();
  const [origins, problems] = [new Set(), []];
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  page.on('pageerror', (error) => problems.push(error));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));

  await page.goto(server.url);
  await shows(page, 'no input');
  const before = await sizeOf(page);
  await shows(page, before);
  expect(await page.title()).toBe('Ops & more');

  await page.keyboard.press('Control+ArrowUp');
  await shows(page, 'key ctrl+up.');
  await pointAt(page, 12, 6);
  await page.mouse.down();
  await page.mouse.up();
  await shows(page, 'click 12,6.');

  await page.setViewportSize({ width: 800, height: 400 });
  await eventually(async () => expect(await sizeOf(page)).not.toBe(before));
  await shows(page, await sizeOf(page));

  // More than the server sends before the page has said what it has taken.
  for (let frame = 1; frame <= 10; frame++) paintNoise(apps[0], frame);
  await shows(page, 'frame 10.');

  expect([...origins]).toEqual([new URL(server.url).origin]);
  expect(problems).toEqual([]);
});

test('text is pasted, and is copied by the mouse and by the app, which cannot read it', async () => {
  const { server, apps } = await serveDemo();
  const page = await newPage();
  const paste = async (text) => {
    await page.evaluate((each) => navigator.clipboard.writeText(each), text);
    await page.keyboard.press('Control+v');
  };
  await page.goto(server.url);
  await shows(page, 'no input');

  await paste('x'.repeat(200_000));
  await says(page, 'The paste is over the limit');
  await paste('q 日本');
  await shows(page, 'pasted 4: q 日本.');

  await page.keyboard.down('Shift');
  await pointAt(page, 1, 2);
  await page.mouse.down();
  await pointAt(page, 7, 2);
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await eventually(async () => expect(await clipboardOf(page)).toBe('pasted'));

  await page.evaluate(() => {
    window.sent = [];
    terminal.onData((data) => sent.push(data));
  });
  apps[0].device.write(Buffer.from('\x1b]52;c;?\x07'));
  apps[0].device.write(Buffer.from(`\x1b]52;c;${Buffer.from('naïve').toString('base64')}\x07`));
  await eventually(async () => expect(await clipboardOf(page)).toBe('naïve'));
  expect(await page.evaluate(() => sent)).toEqual([]);
});

test('lines join up, and braille has no more gap between cells than within them', async () => {
  const { server, apps } = await serveDemo();
  const page = await newPage();
  await page.goto(server.url);
  await shows(page, 'no input');
  apps[0].body.content = '⣿⣿⣿⣿⣿⣿ ┼┼┼┼\n'.repeat(4);
  await shows(page, '┼');

  await eventually(async () => {
    expect(await widestGaps(page, await boxOf(page, 8, 3, 4, 4))).toEqual({ across: 0, down: 0 });
  });
  const { across, down } = await widestGaps(page, await boxOf(page, 1, 3, 6, 4));
  expect(Math.max(across, down)).toBeLessThanOrEqual(1);
});

test('the page says why it is not connected, and comes back when it can', async () => {
  const tokenFile = join(sandbox(), 'token');
  const { server } = await serveDemo({ tokenFile });
  const port = Number(new URL(server.url).port);
  const page = await newPage();
  await page.goto(server.url);
  await shows(page, 'no input');

  await page.keyboard.press('q');
  await says(page, 'You have left.');
  expect(server.viewers).toEqual([]);
  await page.getByRole('button', { name: 'Reconnect' }).click();
  await shows(page, 'no input');

  await server.close();
  await says(page, 'The connection is lost. Reconnecting…');
  const restarted = await serveDemo({ port, tokenFile });
  await page.getByRole('status').waitFor({ state: 'hidden' });
  await page.keyboard.press('a');
  await shows(page, 'key a.');

  await restarted.server.close();
  await serveDemo({ port });
  await says(page, 'This URL is no longer valid.');
});

test("the page needs its token, and another origin's page cannot open the socket", async () => {
  const [{ server, apps }, other] = [await serveDemo(), await serveDemo()];
  const { origin, host, search } = new URL(server.url);
  const page = await newPage();

  expect((await page.goto(origin)).status()).toBe(401);
  await page.getByText('The token is missing or wrong.').waitFor();

  // That page's own policy would stop it first.
  const elsewhere = await (await browser.newContext({ bypassCSP: true })).newPage();
  await elsewhere.goto(new URL(other.server.url).origin);
  const refused = elsewhere.waitForEvent('console', (message) =>
    /socket.*403/.test(message.text()),
  );
  await elsewhere.evaluate((url) => void new WebSocket(url), `ws://${host}/socket${search}`);
  await refused;
  expect(apps).toEqual([]);
});

/** It shows its address, and `n` goes to the next page. */
function pagedApp({ tab }) {
  const app = demoApp();
  const show = () => (app.body.content = `address ${tab.query}.`);
  tab.on('navigate', show);
  app.bind('n', () => {
    tab.setQuery({ page: `${Number(tab.query.get('page')) + 1}` }, { history: 'push' });
    show();
  });
  show();
  return app;
}

test('the address follows the app, and is kept through Back, a reload and a restart', async () => {
  const tokenFile = join(sandbox(), 'token');
  const { server } = await serveDemo({ tokenFile }, pagedApp);
  const { origin, port } = new URL(server.url);
  const page = await newPage();

  await page.goto(`${server.url}&page=1`);
  await shows(page, 'address page=1.');
  await page.keyboard.type('nn');
  await page.waitForURL(`${origin}/?page=3`);
  await page.goBack();
  await shows(page, 'address page=2.');
  await page.reload();
  await shows(page, 'address page=2.');

  await server.close();
  await eventually(async () => expect(await page.title()).toBe('Disconnected · Mullion'));
  await serveDemo({ port: +port, tokenFile }, pagedApp);
  await page.getByRole('status').waitFor({ state: 'hidden' });
  await shows(page, 'address page=2.');
  expect(await page.title()).toBe('Mullion');

  // A colleague who is sent the address is asked for the token, and then has the same view.
  const other = await newPage();
  await other.goto(page.url());
  await other.getByLabel('URL or token').fill('wrong');
  await other.keyboard.press('Enter');
  await other.getByRole('alert').getByText('does not take that token').waitFor();
  await other.getByLabel('URL or token').fill(server.url);
  await other.keyboard.press('Enter');
  await shows(other, 'address page=2.');
});

test('behind nginx and under a path, only the first request has the token in its address', async ({
  skip,
}) => {
  const nginx = onPath('nginx') ?? ['/usr/sbin/nginx'].find(existsSync);
  skip(!nginx, 'nginx is not installed');

  const ports = [await serveDemo(), await serveDemo()].map(({ server }) => server);
  const [front, back] = ports.map(({ url }) => new URL(url).port);
  await Promise.all(ports.map((server) => server.close()));
  const publicUrl = `http://127.0.0.1:${front}/board/`;
  const { server } = await serveDemo({ port: +back, publicUrl }, pagedApp);

  // The manual's own block.
  const manual = readFileSync(new URL('../docs/serve.md', import.meta.url), 'utf8');
  const [location] = /location \/board\/ \{[^}]*\}/.exec(manual);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const folder = sandbox({
    'nginx.conf': `daemon off; master_process off; pid pid; events {}
      http { ${temporary.join(' ')} access_log access.log;
        server { listen 127.0.0.1:${front}; ${location.replace('8080', back)} } }`,
  });
  const proxy = spawn(nginx, ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log']);
  onTestFinished(async () => void (proxy.kill() && (await once(proxy, 'exit'))));
  await eventually(async () => expect((await fetch(`${publicUrl}healthz`)).status).toBe(200));

  const page = await newPage();
  await page.goto(server.url);
  await shows(page, 'address .');
  await page.keyboard.press('n');
  await page.waitForURL(`${publicUrl}?page=1`);
  await page.reload();
  await shows(page, 'address page=1.');

  const token = new URL(server.url).searchParams.get('token');
  const log = () => readFileSync(join(folder, 'access.log'), 'utf8');
  await eventually(() => expect(log()).toContain('/board/socket'));
  expect(log().split(token)).toHaveLength(2);

  const otherPort = await serve(({ headers }, response) => response.end(JSON.stringify(headers)));
  await page.goto(`http://127.0.0.1:${otherPort}/board/`);
  expect(await page.content()).toContain('user-agent');
  expect(await page.content()).not.toContain(token);
});

test('Ctrl+C copies what the mouse has selected in the app, and otherwise reaches it', async () => {
  const { server, apps } = await serveDemo();
  const page = await newPage();
  await page.goto(server.url);
  await shows(page, 'no input');
  apps[0].body.content = '12345 requests';
  await shows(page, '12345');

  await pointAt(page, 1, 3);
  await page.mouse.down();
  await pointAt(page, 5, 3);
  await page.mouse.up();
  await page.keyboard.press('Control+c');
  await eventually(async () => expect(await clipboardOf(page)).toBe('12345'));
  await page.evaluate(() => navigator.clipboard.writeText('other'));
  await page.keyboard.press('Control+c');
  await eventually(async () => expect(await clipboardOf(page)).toBe('12345'));

  await page.mouse.click(300, 200);
  await shows(page, 'click');
  await page.keyboard.press('Control+c');
  await says(page, 'You have left.');
});

test("an app sets its tab's title and icon, and gives files and links to the browser", async () => {
  const { server, apps } = await serveDemo();
  const page = await newPage();
  const icon = () => page.locator('link[rel=icon]').getAttribute('href');
  await page.goto(server.url);
  await shows(page, 'no input');
  const [{ tab }] = server.viewers;

  const calm = await icon();
  Object.assign(tab, { title: '2 alerts <b>', status: 'danger' });
  await eventually(async () => expect(await page.title()).toBe('🔴 2 alerts <b>'));
  expect(await icon()).not.toBe(calm);

  for (const text of ['é,1\n'.repeat(50_000), '']) {
    const saving = page.waitForEvent('download');
    expect(tab.download('data.csv', text)).toBe(true);
    const file = await saving;
    expect([file.suggestedFilename(), readFileSync(await file.path(), 'utf8')]).toEqual([
      'data.csv',
      text,
    ]);
  }
  expect(tab.download('huge', new Uint8Array(13 * 2 ** 20))).toBe(false);

  const link = `http://127.0.0.1:${await serve((_, response) => response.end('runbook'))}`;
  apps[0].bind('o', () => tab.open(link));
  apps[0].body.content = [{ text: 'the runbook', link: `${link}/b` }];
  await shows(page, 'the runbook');
  expect(tab.open('javascript:alert(1)')).toBe(false);

  const click = async () => {
    await pointAt(page, 3, 3);
    await page.locator('#screen[title]').waitFor();
    await page.mouse.down();
    await page.mouse.up();
  };
  for (const [act, path] of [
    [() => page.keyboard.press('o'), '/'],
    [click, '/b'],
  ]) {
    const [opened] = await Promise.all([page.context().waitForEvent('page'), act()]);
    await opened.waitForURL(link + path);
    expect(await opened.evaluate(() => [opener, document.referrer])).toEqual([null, '']);
  }
});

test("a served folder keeps a team's view in the address, and shows an alert in the tab", async () => {
  const board = (title) =>
    JSON.stringify({
      version: 1,
      title: 'Disks',
      variables: { host: { options: ['alpha', 'beta'] } },
      rows: [
        {
          type: 'stat',
          title: `${title} $host`,
          source: { command: 'cat ../used', interval: '200ms' },
          alerts: { above: 90 },
        },
        { type: 'text', title: 'Other', source: { command: 'echo other' } },
      ],
    });
  const cwd = sandbox({ 'boards/disks.yaml': board('Used on'), used: '1' });

  async function start(port) {
    const args = [cli, 'serve', 'boards', '--port', port, '--token-file', 'token'];
    const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
    const exited = once(child, 'exit');
    const stop = () => child.kill() && exited;
    onTestFinished(stop);
    return { url: new URL(/http\S+/.exec(await once(child.stdout, 'data'))[0]), stop };
  }
  const { url, stop } = await start('0');
  const page = await newPage();
  const answer = async (key, asked, typed) => {
    await page.keyboard.press(key);
    await shows(page, asked);
    await page.keyboard.type(`${typed}\n`);
  };

  await page.goto(url.href);
  await shows(page, 'disks.yaml');
  await page.keyboard.press('Enter');
  await answer('t', 'Time range', '6h');
  await shows(page, 'last 6h');
  await answer('v', 'beta', 'beta');
  await shows(page, 'Used on beta');
  await page.keyboard.press('z');
  const view = `${url.origin}/?dashboard=disks.yaml&from=now-6h&to=now&var-host=beta`;
  await page.waitForURL(`${view}&viewPanel=1`);

  // The file is saved while the server is down, so its new title tells that the page has come back.
  await page.reload();
  await shows(page, 'Used on beta');
  await stop();
  write(cwd, { 'boards/disks.yaml': board('Full on') });
  await start(url.port);
  await shows(page, 'Full on beta');
  expect(await screenOf(page)).toMatch(/^(?!.*Other).*last 6h/s);

  await page.goBack();
  await shows(page, 'Other');
  expect([page.url(), await page.title()]).toEqual([view, 'Disks']);

  const [saved] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('X')]);
  expect(readFileSync(await saved.path(), 'utf8')).toMatch(/^<svg.*Full on beta/s);

  write(cwd, { used: '95' });
  await eventually(async () => expect(await page.title()).toBe('🔴 1 firing · Disks'));
});

test('on a phone, a tap is a click, a swipe scrolls, and a bar has the missing keys', async () => {
  const list = new List({ flex: 1, items: Array.from({ length: 300 }, (_, n) => `row ${n}`) });
  const { server } = await serveDemo({}, () => new App({ root: list }));
  const page = await newPage({
    viewport: { width: 390, height: 740 },
    hasTouch: true,
    isMobile: true,
  });
  await page.goto(server.url);
  await shows(page, 'row 30');

  const { x, y } = await boxOf(page, 3, 5);
  await page.touchscreen.tap(x + 2, y + 5);
  await eventually(() => expect(list.selectedKey).toBe('row 5'));
  await page.getByRole('button', { name: '↓' }).tap();
  await eventually(() => expect(list.selectedKey).toBe('row 6'));

  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { x: 150, y: 600 });
  for (const y of [550, 400, 250]) await touch('touchMove', { x: 150, y });
  await touch('touchEnd');
  await eventually(() => expect(list.scrollY).toBeGreaterThan(15));
  expect(list.selectedKey).toBe('row 6');
});
