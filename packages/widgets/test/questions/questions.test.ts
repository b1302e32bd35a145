import { MemoryDevice } from '@mullion/core';
import { Emulator } from '@mullion/emulator';
import { describe, expect, test } from 'vitest';
import { askConfirm, askMany, askOne, askPassword, askText } from '../../src/index.ts';

const [UP, DOWN, END] = ['\x1b[A', '\x1b[B', '\x1b[F'];

function terminal(size = { width: 50, height: 8 }) {
  const emulator = new Emulator(size);
  let written = '';
  const device = new MemoryDevice({
    ...size,
    output(text) {
      written += text;
      emulator.write(text);
    },
  });
  const text = () => [...emulator.scrollback(), ...emulator.lines()].join('\n').trimEnd();
  return {
    device,
    emulator,
    written: () => written,
    shows: (wanted) => expect.poll(text, { interval: 2 }).toBe(wanted),
  };
}

test('answers that arrive together reach one question after another, and each leaves one line', async () => {
  const { device, shows, emulator } = terminal({ width: 50, height: 4 });
  const asking = (async () => [
    await askText('Name?', { device }),
    await askPassword('Token?', { device }),
    await askConfirm('Public?', { device }),
    await askOne('Region?', ['eu', { value: 2, label: 'us' }], { device }),
    await askMany('Tools?', ['lint', 'test', 'docs'], { device }),
  ])();
  device.send(`日本\rsecret\ry\r${DOWN}\r${UP} ${DOWN} \r`);

  expect(await asking).toEqual(['日本', 'secret', true, 2, ['lint', 'docs']]);
  await shows('✓ Name? 日本\n✓ Token? ********\n✓ Public? yes\n✓ Region? us\n✓ Tools? lint, docs');
  expect(emulator.modes()).toMatchObject({ cursorVisible: true, autowrap: true });
});

test('a wrong answer keeps the question open, and the error goes at the next key', async () => {
  const { device, shows } = terminal();
  const validate = (answer) => (answer.length < 2 ? 'Too short' : undefined);
  const asking = askText('Name?', { device, validate, value: 'old' });

  device.send('a\r');
  await shows('? Name? a\n  ✗ Too short');
  device.send('b');
  await shows('? Name? ab');
  device.send('\r');
  expect(await asking).toBe('ab');
});

test('no character of a password is ever written', async () => {
  const { device, shows, written } = terminal();
  const asking = askPassword('Token?', { device });
  device.send('ßßß');
  await shows('? Token? •••');
  device.send('\r');

  expect(await asking).toBe('ßßß');
  expect(written()).not.toContain('ß');
});

test.each([
  ['\r', true, true],
  ['\r', undefined, false],
  ['No\r', true, false],
  ['maybe\r\x15YES\r', false, true],
])('confirming with %j where Enter means %s gives %s', async (keys, value, answer) => {
  const { device } = terminal();
  const asking = askConfirm('Go?', { device, value });
  device.send(keys);
  expect(await asking).toBe(answer);
});

describe('a list', () => {
  const CHOICES = [
    { value: 'none', disabled: true },
    { value: 'eu', hint: 'Dublin' },
    'us',
    { value: 'mars', disabled: true },
  ];

  test.each([
    ['', 'eu'],
    [UP, 'us'],
    [DOWN + DOWN, 'eu'],
    [END, 'us'],
    ['u', 'us'],
    ['m', 'eu'],
  ])('never stops on a choice that is disabled: %j', async (keys, answer) => {
    const { device, shows } = terminal();
    const asking = askOne('Region?', CHOICES, { device });
    await shows('? Region?\n  none\n› eu    Dublin\n  us\n  mars');
    device.send(`${keys}\r`);
    expect(await asking).toBe(answer);
  });

  test('is ticked whole by Ctrl+A, and can be checked', async () => {
    const { device, shows } = terminal();
    const validate = (values) => (values.length === 0 ? 'Tick one' : undefined);
    const asking = askMany('Regions?', CHOICES, { device, validate, value: ['eu'] });

    device.send(' \r');
    await shows('? Regions?\n  [ ] none\n› [ ] eu    Dublin\n  [ ] us\n  [ ] mars\n  ✗ Tick one');
    device.send('\x01\r');
    expect(await asking).toEqual(['eu', 'us']);
  });

  test('that is taller than the window keeps its question and its choice in sight', async () => {
    const { device, emulator } = terminal({ width: 40, height: 5 });
    const choices = Array.from({ length: 500 }, (_, index) => `host-${index}`);
    const asking = askOne('Host?', choices, { device });
    const screen = () => emulator.lines().join('\n');

    expect(screen()).toMatch(/^\? Host\?\n› host-0 /);
    device.send(END);
    await expect.poll(screen).toMatch(/^\? Host\?\n.*› host-499/s);
    device.send('\r');
    expect(await asking).toBe('host-499');
  });
});

test('on a device of its own, Ctrl+C rejects and the process goes on', async () => {
  const { device, shows } = terminal();
  const asking = askText('Name?', { device });
  device.send('ab\x03');
  await expect(asking).rejects.toMatchObject({ name: 'AbortError' });
  await shows('✗ Name? cancelled');
});

test('a signal withdraws a question, and what a check throws ends it', async () => {
  const { device, shows } = terminal();
  const controller = new AbortController();
  const asking = askText('Name?', { device, signal: controller.signal });
  controller.abort(new Error('too late'));
  await expect(asking).rejects.toThrow('too late');
  await shows('');

  const failing = askText('Name?', { device, validate: (text) => JSON.parse(text) });
  device.send('\r');
  await expect(failing).rejects.toThrow(SyntaxError);
});

test.each([
  [() => askOne('A?', []), 'askOne: choices must have at least one'],
  [() => askOne('A?', ['a', 'a']), 'the same value twice'],
  [() => askOne('A?', ['a'], { value: 'b' }), 'the value of a choice on offer'],
  [() => askText('A?', { vlaue: 'b' }), 'value'],
  [() => askConfirm(undefined), 'askConfirm: message'],
])('a bad argument is refused by name', (call, message) => expect(call()).rejects.toThrow(message));
