// Mullion beside other frameworks, each figure as a ratio to the best peer that drew the scene
// correctly. Linux only: it reads /proc.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { FRAMES, scenes } from './scenes.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values: options } = parseArgs({
  options: {
    peers: { type: 'string', default: 'floor,blessed,ink,opentui,rezi' },
    scenes: { type: 'string', default: ['start', ...Object.keys(scenes)].join() },
    rounds: { type: 'string', default: '3' },
  },
});

if (!existsSync(here('peers/node_modules/.package-lock.json'))) {
  execSync('npm ci --no-audit --no-fund', { cwd: here('peers'), stdio: 'inherit' });
}
const { measure, median } = await import('./peers/measure.mjs');

/** The scenes that are written for Mullion, blessed and OpenTUI alone. */
const LAYOUT_SCENES = ['natural', 'widths', 'modal', 'sidelog'];

const targetsOf = (scene) =>
  scene === 'start'
    ? { firstFrameMs: 0.7, peakMb: 1.05 }
    : {
        cpuMs: scene === 'tick' ? 0.4 : 0.33,
        keyToScreenMs: 0.6,
        bytes: scene === 'log' ? 0.1 : 1.1,
      };

// Ink needs a newer Node than we do, so all run on that one, but for OpenTUI, which needs Bun.
const commandOf = (name) => [
  here(`peers/node_modules/.bin/${name === 'opentui' ? 'bun' : 'node'}`),
  here(name === 'mullion' ? 'mullion.mjs' : `peers/${name}.mjs`),
];

/** Medians of the rounds. The contenders take turns, so that a slow spell falls on them all. */
async function runScene(scene) {
  const peers = options.peers
    .split(',')
    .filter((name) => name && (!LAYOUT_SCENES.includes(scene) || /blessed|opentui/.test(name)));
  const runs = new Map([...peers, 'mullion'].map((name) => [name, []]));

  for (let round = 0; round < Number(options.rounds); round++) {
    // Ink's frames are slow enough to need fewer.
    for (const [name, results] of runs)
      results.push(await measure(commandOf(name), scene, name === 'ink' ? 90 : FRAMES));
  }

  const medians = (results) =>
    Object.keys(results[0]).map((figure) => [
      figure,
      Number(median(results.map((result) => result[figure])).toFixed(3)),
    ]);
  return Object.fromEntries(
    [...runs].map(([name, results]) => [name, Object.fromEntries(medians(results))]),
  );
}

const summary = {};
for (const scene of options.scenes.split(',')) {
  const results = await runScene(scene);
  console.log(scene);
  console.table(results);

  const { mullion, floor: _, ...peers } = results;
  const correct = Object.values(peers).filter((peer) => peer.wrongLines === 0);
  if (mullion.wrongLines > 0) process.exitCode = 1;

  summary[scene] = {};
  for (const [figure, target] of correct.length > 0 ? Object.entries(targetsOf(scene)) : []) {
    const ratio = mullion[figure] / Math.min(...correct.map((peer) => peer[figure]));
    summary[scene][figure] =
      `${ratio.toFixed(2)} ${ratio <= target ? 'meets' : 'misses'} ${target}`;
  }
}

console.log('Mullion over the best peer');
console.table(summary);
process.exit();
