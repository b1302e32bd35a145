import { expect, test } from 'vitest';
import { withFastSpreads } from '../scripts/fast-spreads.js';

test('the build changes only objects that start with a spread and go on', () => {
  const others =
    "const { a, ...rest } = f('{ ...a, b } 日本😀', { ...a }, { b, ...a }, [...a, b]);";

  expect(withFastSpreads(`${others} g({ ...{ ...a, b }, ...c });`)).toBe(
    `${others} g({ ...null, ...{ ...null, ...a, b }, ...c });`,
  );
});
