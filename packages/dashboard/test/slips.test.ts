import { expect, test } from 'vitest';
import { parseDashboard } from '../src/board/read.ts';

const panel = (lines) => `version: 1\nrows:\n  - type: stat\n${lines.replace(/^/gm, '    ')}\n`;

test.each([
  ['source: { prometheus: sum(up{job="api"}) }', /^d:4:33: .* needs quotes/],
  ['source: { prometheus: sum by (a, b) (x) }', /'b\) \(x\)' is not a key .* needs quotes/],
  ['source:\n  prometheus: {job="api"}', "Text that begins with '{' needs quotes."],
  ['source:\n  command: [ -f x ] && echo 1', 'Put all of it in single quotes.'],
  ['source:\n  command: *.sh', "Text that begins with '*' needs quotes."],
  ['source:\n  command:date', 'needs a space after it.'],
  ['source: { command: x, pattern: (?P<value>.) }', 'Write (?<name> for (?P<name>.'],
  ['source: { command: x }\ninterval: 5s', "It goes in 'source'."],
  ['source: { command: x, unit: bytes }', "It goes beside 'source', not in it."],
  ['source: { command: x }\nreduce: avg', "Did you mean 'mean'?"],
  ['source: { command: x }\ntop: 5', /'top' is not a key that belongs here\.$/],
  ['source: { command: x }\nunit: KB', /not 'KB'\. For another/],
  ['source: { command: x, file: y }', "has both 'command' and 'file', and takes only one."],
  ['source: { url: "http://localhost", headers: "Key: s3cret" }', /^(?!.*s3c).*must be a map/],
  ['source: { url: "http://a:s3c/ret@localhost" }', /^(?!.*s3c).*%2F/],
])('%j is refused with its cause', (lines, message) => {
  expect(() => parseDashboard('d', panel(lines))).toThrow(message);
});

test.each([
  ['{\n"version": 1,\n// note\n"rows": []\n}', 'd:3:1: JSON has no comments.'],
  ['{"version": 1, "rows": [{"type": "stat" /* a */\n}]}', 'JSON has no comments.'],
  ['{“version”: 1}', 'curly quotes'],
  ['version: 1\n<<<<<<< HEAD\nrows: []\n=======\n', 'd:2:1: This is the mark of a merge conflict.'],
])('the file %j is refused with its cause', (text, message) => {
  expect(() => parseDashboard('d', text)).toThrow(message);
});

test('a tag is warned of, unless it only says what its value is', () => {
  const warningsFor = (value) =>
    parseDashboard('d', panel(`source:\n  command: ${value}`)).warnings;

  expect(warningsFor('!env FOO')).toEqual([expect.stringContaining("takes '!env' for a tag")]);
  expect(warningsFor('! grep -q x y')).toEqual([expect.stringContaining('needs quotes')]);
  expect(warningsFor('!!str date')).toEqual([]);
});
