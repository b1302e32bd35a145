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

describe('an asynchronous validate', () => {
  function verdicts() {
    const pending = [];
    const validate = () => new Promise((resolve, reject) => pending.push({ resolve, reject }));
    return { pending, validate };
  }

  test('is waited for, and the answer cannot change or be sent again meanwhile', async () => {
    const { device, shows } = terminal();
    const { pending, validate } = verdicts();
    const asking = askText('Name?', { device, validate });
    device.send('ada\rx\r');
    await shows('? Name? ada\n  Checking…');
    expect(pending).toHaveLength(1);

    pending[0].resolve('It is taken');
    await shows('? Name? ada\n  ✗ It is taken');
    device.send('m\r');
    await expect.poll(() => pending.length).toBe(2);
    pending[1].resolve(undefined);
    expect(await asking).toBe('adam');
  });

  test('passes the keys that are typed meanwhile on to the next questions', async () => {
    const { device } = terminal();
    const validate = async () => undefined;
    const asking = (async () => [
      await askText('A?', { device, validate }),
      await askText('B?', { device }),
      await askText('C?', { device, validate }),
      await askOne('D?', ['x', 'y'], { device, validate }),
    ])();
    device.send(`a\rB 日\r\x1b[200~p q\x1b[201~\r${DOWN}\r`);
    expect(await asking).toEqual(['a', 'B 日', 'p q', 'y']);
  });

  test('that rejects fails the question, and Ctrl+C does not wait for one', async () => {
    const { device, shows } = terminal();
    const { pending, validate } = verdicts();
    const failing = askText('Name?', { device, validate });
    device.send('\r');
    pending[0].reject(new Error('offline'));
    await expect(failing).rejects.toThrow('offline');

    const cancelled = askText('Name?', { device, validate });
    device.send('\r\x03');
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
    pending[1].resolve(undefined);
    await shows('✗ Name? cancelled');
  });
});

describe('with filter', () => {
  const regions = ['eu-west', 'us-west', { value: 'west', disabled: true }, 'west-2', 'asia'];

  test('letters narrow the choices, and Enter needs one that is left', async () => {
    const { device, shows } = terminal();
    const asking = askOne('Region?', regions, { device, filter: true });
    device.send('WEST');
    await shows('? Region? WEST\n  eu-west\n  us-west\n  west\n› west-2');
    device.send(` q${DOWN}\r`);
    await shows('? Region? WEST q\nNothing matches\n  ✗ There is nothing to choose');
    device.send('\x7fus\r');
    expect(await asking).toBe('us-west');
  });

  test('ticks stay while they are hidden, and Ctrl+A ticks what is shown', async () => {
    const { device } = terminal();
    const asking = askMany('Regions?', regions, { device, filter: true });
    device.send('asia \x15-west\x01zz \r');
    expect(await asking).toEqual(['eu-west', 'us-west', 'asia']);
  });
});
