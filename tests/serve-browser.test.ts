import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { sandbox } from './fixtures/cli/sandbox.ts';
import { eventually } from './fixtures/dashboard/running.ts';
import { paintNoise, serveDemo } from './fixtures/serve/demo.ts';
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

async function newPage() {
  const context = await browser.newContext({
    viewport: { width: 640, height: 300 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  onTestFinished(() => context.close());
  return context.newPage();
}

function screenOf(page) {
  return page.evaluate(() =>
    Array.from({ length: terminal.rows }, (_, y) =>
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

  expect((await page.goto(origin)).status()).toBe(403);
  expect(await page.textContent('body')).toContain('The token is missing or wrong.');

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
