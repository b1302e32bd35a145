import { type Display, textWidth } from '@mullion/core';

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

/** The key whose label is at a column of the labels, with a cell between each two. Elsewhere, it is the first. */
export function keyAt(keys: readonly string[], charset: Display['charset'], x: number): string {
  const labels = keys.map((key) => keyLabels([key], charset)[0]!);
  const text = keyLabels(keys, charset).join(' ');
  let from = 0;

  for (const [index, label] of labels.entries()) {
    const start = text.indexOf(label, from);
    if (start < 0) continue;

    from = start + label.length;
    if (x >= textWidth(text.slice(0, start)) && x < textWidth(text.slice(0, from)))
      return keys[index]!;
  }
  return keys[0]!;
}
