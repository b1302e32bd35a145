import { App, MemoryDevice } from 'mullion';
import { verdict } from './verdict.mjs';

/** Starts an app in memory, with no limit on its frames. */
export function startApp(root, options) {
  const device = new MemoryDevice({ width: 200, height: 50 });
  const app = new App({ root, device, maxFps: Infinity, ...options });
  app.run();
  return app;
}

/**
 * Prints how much more an action costs at a large size than at a small one. `prepare(size)` returns
 * the action. The sizes take turns and the best round of each counts, which leaves out warm-up and noise.
 */
export function compareSizes(name, { sizes, repeats, limit }, prepare) {
  const actions = sizes.map(prepare);
  const best = sizes.map(() => Infinity);

  for (let round = 0; round < 12; round++) {
    for (const [index, action] of actions.entries()) {
      const started = performance.now();
      for (let count = 0; count < repeats; count++) action(round * repeats + count);
      best[index] = Math.min(best[index], (performance.now() - started) / repeats);
    }
  }

  const ratio = best[1] / best[0];
  const costs = sizes
    .map((size, index) => `${best[index].toPrecision(3)} ms at ${size}`)
    .join(', ');
  console.log(`${name}: ${costs}: ${verdict(ratio, limit)}`);
}
