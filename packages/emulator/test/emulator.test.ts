import { App, MemoryDevice, Screen, Text } from '@mullion/core';
import { expect, test } from 'vitest';
import { Emulator, encodeKey, encodeMouse, encodePaste } from '../src/index.ts';

function showing(output, options = {}) {
  const emulator = new Emulator({ width: 12, height: 2, ...options });
  emulator.write(output);
  return emulator;
}

const row = (screen) => Array.from({ length: screen.width }, (_, x) => screen.cell(x, 0));

test.each([
  '日本',
  '⚠\ufe0f',
  '🇳🇴🇸🇪',
  '👨‍👩‍👧',
  'e\u0301',
  'ﾊﾟ',
  '1\ufe0f\u20e3',
  '👍🏽',
  '\u1112\u1161\u11ab',
  '🫠',
])('%s takes the cells that core gives it, however the output is split', (text) => {
  const screen = new Screen({ width: 12, height: 1 });
  screen.view.write(`a${text}|`);
  expect(row(showing(`a${text}|`))).toEqual(row(screen));

  const split = showing('');
  for (const byte of Buffer.from(`a${text}|`)) split.write(Uint8Array.of(byte));
  expect(row(split)).toEqual(row(screen));
});

test('colours, styles and links read as they do in core', () => {
  const emulator = showing('\x1b[1;91;48;5;200ma \x1b[0;38;2;0;8;255m\x1b]8;;https://a.test\x07b');
  expect(emulator.cell(0, 0)).toMatchObject({ fg: 'brightRed', bg: 200, bold: true });
  expect(emulator.cell(1, 0)).toMatchObject({ fg: 'default', bg: 200, bold: false });
  expect(emulator.cell(2, 0)).toMatchObject({
    fg: '#0008ff',
    link: 'https://a.test',
    underline: false,
  });
  expect(() => emulator.cell(12, 0)).toThrow('no cell at 12, 0');
});

test('queries are answered', () => {
  const replies = [];
  showing('ab\x1b[6n\x1b[>5u\x1b[?u\x1b]11;?\x07', {
    background: '#102030',
    reply: (text) => replies.push(text),
  });
  expect(replies).toEqual(['\x1b[1;3R\x1b[?5u\x1b]11;rgb:1010/2020/3030\x1b\\']);
});

test('each screen has its own kitty flags', () => {
  expect(showing('\x1b[>1u\x1b[?1049h').modes().kittyFlags).toBe(0);
  expect(showing('\x1b[>1u\x1b[?1049h\x1b[>5u\x1b[?1049l').modes().kittyFlags).toBe(1);
  expect(showing('\x1b[>1u\x1b[<9u').modes().kittyFlags).toBe(0);
});

function heardBy(event, input) {
  const device = new MemoryDevice();
  const app = new App({ root: new Text(), device });
  const events = [];
  app.on(event, (each) => events.push(each));
  app.run();
  device.send(input);
  app.flush();
  app.exit();
  return events;
}

const KEYS = [
  ...'a A é + space enter tab escape backspace delete insert home end pageup pagedown'.split(' '),
  ...'up left f1 f3 f5 f12 f20 f35 menu shift+tab ctrl+a alt+x alt+enter ctrl+space'.split(' '),
  ...'ctrl+alt+a ctrl+shift+up ctrl+f1 alt+delete'.split(' '),
];
const KITTY_KEYS = 'shift+enter ctrl+shift+a ctrl+i ctrl+1 meta+k ctrl+f3'.split(' ');

test.each([
  ['plain', '', KEYS],
  ['application cursor', '\x1b[?1h', KEYS],
  ['kitty', '\x1b[>5u', [...KEYS, ...KITTY_KEYS]],
])('core reads back each key in %s mode', (_, setup, keys) => {
  const modes = showing(setup).modes();
  const heard = keys.flatMap((key) => heardBy('key', encodeKey(key, modes)));
  expect(heard.map((event) => event.key)).toEqual(keys);
});

test('a paste cannot end itself', () => {
  expect(encodePaste('a\n\x1b[201~b', showing('\x1b[?2004h').modes())).toBe(
    '\x1b[200~a\r[201~b\x1b[201~',
  );
  expect(encodePaste('a\r\nb', showing('').modes())).toBe('a\rb');
});

test.each(['\x1b[?1003h', '\x1b[?1003;1006h'])('core reads back the mouse after %j', (setup) => {
  for (const report of [
    { action: 'down', button: 'right', x: 150, y: 2, ctrl: true },
    { action: 'drag', button: 'left', x: 1, y: 2 },
    { action: 'move', x: 0, y: 0 },
    { action: 'wheel', deltaY: -1, x: 1, y: 2 },
    { action: 'wheel', deltaX: 1, x: 1, y: 2 },
  ]) {
    expect(heardBy('mouse', encodeMouse(report, showing(setup).modes()))).toMatchObject([report]);
  }
});

test('the mouse reports only what was asked for', () => {
  expect(encodeMouse({ action: 'down', x: 0, y: 0 }, showing('').modes())).toHaveLength(0);
  expect(encodeMouse({ action: 'move', x: 0, y: 0 }, showing('\x1b[?1002h').modes())).toHaveLength(
    0,
  );
});
