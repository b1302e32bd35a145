import { expect, test } from 'vitest';
import { Decoder, encode } from '../src/agent/protocol.ts';

test('messages and text come out the same wherever the stream is split', () => {
  const message = { type: 'error', widget: '日本\x07\x9c', stack: '\x1b]7741;' };
  const stream = `a\x1b${encode(message)}\x1b]7741;no message\x07\x1b]77b`;

  for (let cut = 0; cut <= stream.length; cut++) {
    const decoder = new Decoder();
    const parts = [...decoder.read(stream.slice(0, cut)), ...decoder.read(stream.slice(cut))];
    const shown = parts.map((part) => (typeof part === 'string' ? part : '<message>'));
    expect(shown.join('')).toBe('a\x1b<message>\x1b]7741;no message\x07\x1b]77b');
    expect(parts).toContainEqual(message);
  }
});

test('what is held back is let go at the end', () => {
  const decoder = new Decoder();
  expect([...decoder.read('a\x1b]7')]).toEqual(['a']);
  expect([...decoder.read('', false)]).toEqual(['\x1b]7']);
});
