import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { graphemes, Screen, textWidth } from '../src/index.ts';

const folder = process.env.UNICODE_DATA_DIR;

beforeEach(({ skip }) =>
  skip(!folder, 'UNICODE_DATA_DIR does not name a folder of Unicode test files'),
);

function records(name) {
  const lines = readFileSync(join(folder, name), 'utf8').split('\n');
  return lines.map((line) => line.split('#')[0].trim()).filter(Boolean);
}

const decode = (hex) =>
  String.fromCodePoint(...hex.match(/[\dA-F]+/g).map((code) => Number.parseInt(code, 16)));

test('clusters break where GraphemeBreakTest.txt says', () => {
  const cases = records('GraphemeBreakTest.txt').map((line) =>
    line.split('÷').slice(1, -1).map(decode),
  );
  expect(cases.length).toBeGreaterThan(700);
  expect(cases.map((clusters) => graphemes(clusters.join('')))).toEqual(cases);
});

test('each fully qualified emoji is one cluster of two cells, measured and painted', () => {
  const emoji = records('emoji-test.txt')
    .filter((line) => line.endsWith('; fully-qualified'))
    .map((line) => decode(line.split(';')[0]));
  expect(emoji.length).toBeGreaterThan(3900);

  const screen = new Screen({ width: 4, height: 1 });
  const wrong = emoji.filter((text) => {
    screen.view.at(0, 0).write(`a${text}b`);
    const painted = screen.cell(1, 0).text === text && screen.cell(3, 0).text === 'b';
    return !painted || graphemes(text).length !== 1 || textWidth(text) !== 2;
  });
  expect(wrong).toEqual([]);
});
