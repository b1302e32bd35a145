import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { App, MemoryDevice, renderToString, Text } from '@mullion/core';
import { Emulator } from '@mullion/emulator';
import { expect, onTestFinished, test } from 'vitest';
import { Markdown, printMarkdown, showFullScreen, TextInput } from '../../src/index.ts';

const WIDTH = 30;
const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const whole = (content) => renderToString(new Markdown({ content }), { width: WIDTH });

function chat({ root = new Text({ content: 'live' }), env = undefined, ...options } = {}) {
  const size = { width: WIDTH, height: 6 };
  const emulator = new Emulator({ ...size, scrollback: 10_000 });
  const device = new MemoryDevice({ ...size, env, output: (text) => emulator.write(text) });
  const app = new App({ root, device, mode: 'inline', ...options });
  app.run();
  onTestFinished(() => app.exit());

  function history() {
    app.flush();
    return [...emulator.scrollback(), ...emulator.lines()].join('\n').trimEnd();
  }
  const stream = new PassThrough();
  async function send(text) {
    stream.write(text);
    await nextTurn();
  }
  return { app, device, history, stream, send };
}

test('finished blocks are printed, and only the last stays live, above the app', async () => {
  const { app, history, stream, send } = chat();
  const printing = printMarkdown(app, stream);
  await send('First.\n\nSecond **is');
  expect(history()).toBe('First.\n\nSecond **is\nlive');
  expect(app.screen.lines()).toEqual(['', 'Second **is', 'live']);

  stream.end(' bold**');
  expect(await printing).toBe('First.\n\nSecond **is bold**');
  expect(history()).toBe('First.\n\nSecond is bold\nlive');
  expect(app.screen.lines()).toEqual(['live']);
});

const ANSWER = [
  '---\ntitle: A\n\n# draft\nowner: b\n---',
  '# Title',
  '<!-- nothing -->',
  `Some 日本語 🎉 ${'words '.repeat(30)}`,
  '1. one\n\n2. two\n   - inner',
  `~~~js\n${numbered(90, (at) => (at % 7 ? `let a${at};` : ''))}\nend\n~~~`,
  `a | b\n-|-\n${numbered(80, (at) => `${at} | ${at ** 2}`)}`,
  '> Last\n> words',
].join('\n\n');

test.each([1, 7, 100, 10_000])('in chunks of %i bytes, each row is written once', async (size) => {
  const { app, history } = chat();
  function* chunks() {
    const bytes = Buffer.from(ANSWER.replaceAll('\n', '\r\n'));
    for (let at = 0; at < bytes.length; at += size) {
      yield bytes.subarray(at, at + size);
      if (at % 5 === 0) app.flush();
    }
  }

  await printMarkdown(app, chunks());
  expect(history()).toBe(`${whole(ANSWER)}\nlive`);
});

test('the app keeps its focus and its keys', async () => {
  const root = new TextInput();
  const { app, device, history, stream, send } = chat({ root });
  printMarkdown(app, stream);
  await send('So');
  device.send('typed');

  expect(history()).toMatch(/^So\n ?typed$/);
});

test('what came before a failure is printed', async () => {
  const { app, history } = chat();
  async function* failing() {
    yield 'Half an';
    throw new Error('The connection was lost.');
  }

  await expect(printMarkdown(app, failing())).rejects.toThrow('The connection was lost.');
  expect(history()).toBe('Half an\nlive');
});

test('when the app ends, the rest is printed above it and the stream is given up', async () => {
  const { app, history, stream, send } = chat();
  const printing = printMarkdown(app, stream);
  await send('One\n\nTwo');
  app.exit();

  expect(await printing).toBe('One\n\nTwo');
  await send(' more');
  expect(history()).toBe('One\n\nTwo\nlive');
  expect(stream.destroyed).toBe(true);
});

test('blocks that finish behind a screen are there when it closes', async () => {
  const { app, history, stream, send } = chat();
  const page = new Text({ content: 'page' });
  printMarkdown(app, stream);
  await send('One');
  showFullScreen(app, page);
  await send('\n\nTwo');
  expect(history()).toBe('page');

  app.close(page);
  expect(history()).toBe('One\n\nTwo\nlive');
});

test('a full-screen app prints it after its end', async () => {
  const { app, history } = chat({ mode: 'fullscreen' });
  await printMarkdown(app, 'One\n\nTwo');
  expect(history()).toBe('live');

  app.exit();
  expect(history()).toBe('One\n\nTwo');
});

test('a screen reader hears each block once', async () => {
  const { app, history, stream, send } = chat({ env: { MULLION_SCREEN_READER: '1' } });
  const printing = printMarkdown(app, stream);
  for (const chunk of ['One', '\n\nTwo']) {
    await send(chunk);
    history();
  }
  stream.end();
  await printing;

  expect(history().match(/One|Two/g)).toEqual(['One', 'Two']);
});

test('wrong arguments are named', async () => {
  const { app } = chat();
  await expect(printMarkdown(app, 3)).rejects.toThrow('printMarkdown: chunks must be');
  await expect(printMarkdown(app, [{ delta: 'a' }])).rejects.toThrow('printMarkdown: a chunk');
});
