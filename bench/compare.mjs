// Mullion beside other frameworks, each figure as a ratio to the best peer that drew the scene
// correctly. With --released, the latest release takes its turns in the same rounds.
import { parseArgs } from 'node:util';
import { runScene } from './contest.mjs';
import { scenes } from './scenes.mjs';
import { verdict } from './verdict.mjs';

const { values: options } = parseArgs({
  options: {
    peers: { type: 'string', default: 'floor,blessed,blessed-contrib,ink,opentui,rezi' },
    scenes: { type: 'string', default: ['start', ...Object.keys(scenes)].join() },
    rounds: { type: 'string', default: '3' },
    released: { type: 'boolean' },
  },
});

/** The scenes that are written for Mullion, blessed and OpenTUI alone. */
const LAYOUT_SCENES = ['natural', 'widths', 'modal', 'sidelog'];

const CPU_TARGETS = {
  tick: 0.35,
  natural: 0.5,
  widths: 0.5,
  modal: 0.33,
  sidelog: 0.33,
  widgets: 0.2,
};

const targetsOf = (scene) =>
  scene === 'start'
    ? { firstFrameMs: 0.75, peakMb: 1.05 }
    : { cpuMs: CPU_TARGETS[scene] ?? 0.3, keyToScreenMs: 0.6, bytes: scene === 'log' ? 0.1 : 1.1 };

function draws(peer, scene) {
  if (peer === 'blessed-contrib' || scene === 'widgets')
    return peer === 'blessed-contrib' && scene === 'widgets';
  return !LAYOUT_SCENES.includes(scene) || peer === 'blessed' || peer === 'opentui';
}

const overPeers = {};
const overRelease = {};

for (const scene of options.scenes.split(',')) {
  const peers = options.peers.split(',').filter((name) => name && draws(name, scene));
  const ours = scene === 'widgets' ? 'mullion-widgets' : 'mullion';
  const released = `released ${ours}`;
  const contenders = [...peers, ...(options.released ? [released] : []), ours];
  const results = await runScene(scene, contenders, Number(options.rounds));
  if (results[ours].wrongLines > 0) process.exitCode = 1;

  const correct = peers.filter((name) => name !== 'floor' && results[name].wrongLines === 0);
  const compare = (names, word) =>
    Object.fromEntries(
      Object.entries(targetsOf(scene)).map(([figure, target]) => {
        const best = Math.min(...names.map((name) => results[name][figure]));
        return [figure, word(results[ours][figure] / best, target)];
      }),
    );

  if (correct.length > 0) overPeers[scene] = compare(correct, verdict);
  if (options.released) overRelease[scene] = compare([released], (ratio) => ratio.toFixed(2));
}

console.log('Mullion over the best peer');
console.table(overPeers);
if (options.released) {
  console.log('Mullion over the latest release');
  console.table(overRelease);
}
process.exit();
