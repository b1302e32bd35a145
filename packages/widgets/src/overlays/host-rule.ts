import type { Host, Rule } from '@mullion/core';

export const hostRule: Rule = {
  expected: 'an app',
  test: (value) => typeof (value as Partial<Host> | undefined)?.open === 'function',
};
