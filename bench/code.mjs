// Scrolling code or a patch costs the same, however many lines are out of sight.
import { Code, Diff } from 'mullion/widgets';
import { compareSizes, startApp } from './frame-cost.mjs';
import { range } from './scenes.mjs';

/** Ten lines, as wide for every index. */
const block = (index) => [
  '/** Waits longer after each failure. */',
  `export async function retry${100_000 + index}(task: () => Promise<number>) {`,
  '  for (let attempt = 1; ; attempt++) {',
  '    try {',
  '      return await task();',
  "    } catch { if (attempt === 5) throw new Error('Gave up'); }",
  `    await sleep(${100 + (index % 900)} * 2 ** attempt);`,
  '  }',
  '}',
  '',
];

function hunk(index) {
  const lines = block(index).slice(0, 8);
  const changed = [`-${lines[6]}`, `+${lines[6].replace('2 **', '3 **')}`];
  const start = 100_000 + index * 20;
  const context = lines.map((line) => ` ${line}`);
  return [`@@ -${start},8 +${start},8 @@`, ...context.toSpliced(6, 1, ...changed)];
}

const textOf = (part, count) =>
  range(count / 10)
    .flatMap(part)
    .join('\n');
const patchOf = (count) => `--- a/retry.ts\n+++ b/retry.ts\n${textOf(hunk, count)}\n`;

const widgets = {
  code: (count) => new Code({ content: textOf(block, count), language: 'ts' }),
  'a unified patch': (count) => new Diff({ patch: patchOf(count), layout: 'unified' }),
  'a split patch': (count) => new Diff({ patch: patchOf(count), layout: 'split' }),
};

for (const [name, create] of Object.entries(widgets)) {
  const scrolling = (topAt) => (count) => {
    const widget = create(count);
    const app = startApp(widget);
    return (step) => {
      widget.scrollY = topAt(step, count);
      app.flush();
    };
  };

  // 40 rows are all that the small one has out of sight, so its colours are soon all known.
  compareSizes(
    `scrolling ${name} to and fro`,
    { sizes: [100, 100_000], repeats: 200, limit: 1.5 },
    scrolling((step, count) => Math.floor((count - 100) * 0.4) + Math.abs((step % 80) - 40)),
  );
  compareSizes(
    `scrolling ${name} on to lines not yet seen`,
    { sizes: [10_000, 100_000], repeats: 200, limit: 1.5 },
    scrolling((step, count) => count * 0.4 + step),
  );
}
