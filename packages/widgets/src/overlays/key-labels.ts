import type { Display } from '@mullion/core';

const ARROWS: Readonly<Record<string, string>> = { up: '↑', down: '↓', left: '←', right: '→' };
const SHORT: Readonly<Record<string, string>> = {
  escape: 'esc',
  delete: 'del',
  pageup: 'pgup',
  pagedown: 'pgdn',
};

/**
 * Keys as people write them. Arrows that follow each other make one label, and so do digits.
 *
 * @example keyLabels(['up', 'down', 'escape'], 'unicode'); // ['↑↓', 'esc']
 */
export function keyLabels(keys: readonly string[], charset: Display['charset']): string[] {
  const digits = keys.join('');
  if (keys.length > 2 && '0123456789'.includes(digits)) return [`${keys[0]}-${keys.at(-1)}`];

  const labels: string[] = [];
  for (const key of keys) {
    const label = key.replace(/[a-z]{2,}(?= |$)/g, (name) => {
      return (charset !== 'ascii' && ARROWS[name]) || SHORT[name] || name;
    });

    const isArrows = /^[↑↓←→]{2,}$/.test(labels.at(-1) + label);
    labels.push(isArrows ? labels.pop() + label : label);
  }
  return labels;
}
