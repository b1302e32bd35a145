// Mullion beside other frameworks, each figure as a ratio to the best peer that drew the scene
// correctly.
import { parseArgs } from 'node:util';
import { runScene } from './contest.mjs';
import { scenes, spanOf } from './scenes.mjs';
import { verdict } from './verdict.mjs';

const { values: options } = parseArgs({
  options: {
    peers: { type: 'string', default: 'floor,blessed,ink,opentui,rezi' },
    scenes: { type: 'string', default: ['start', ...Object.keys(scenes)].join() },
    rounds: { type: 'string', default: '3' },
  },
});

/** The scenes that are written for Mullion, blessed and OpenTUI alone. */
const LAYOUT_SCENES = ['natural', 'widths', 'modal', 'sidelog'];

const targetsOf = (scene) =>
  scene === 'start'
    ? { firstFrameMs: 0.7, peakMb: 1.05 }
    : {
        cpuMs: { tick: 0.4, natural: 0.5, widths: 0.5 }[scene] ?? 0.33,
        keyToScreenMs: 0.6,
        bytes: scene === 'log' ? 0.1 : 1.1,
      };

const peersOf = (scene) =>
  options.peers
    .split(',')
    .filter((name) => name && (!LAYOUT_SCENES.includes(scene) || /blessed|opentui/.test(name)));

// Ink's frames are slow enough to need fewer.
const plan = {
  rounds: Number(options.rounds),
  spanOf: (name, scene) => (name === 'ink' ? { warmUp: 30, counted: 60 } : spanOf(scene)),
};

const summary = {};
for (const scene of options.scenes.split(',')) {
  const results = await runScene(scene, [...peersOf(scene), 'mullion'], plan);
  const { mullion, floor: _, ...peers } = results;
  const correct = Object.values(peers).filter((peer) => peer.wrongLines === 0);
  if (mullion.wrongLines > 0) process.exitCode = 1;

  if (correct.length === 0) continue;

  const ratioOf = (figure) => mullion[figure] / Math.min(...correct.map((peer) => peer[figure]));
  summary[scene] = {};
  for (const [figure, target] of Object.entries(targetsOf(scene)))
    summary[scene][figure] = verdict(ratioOf(figure), target);
  if (mullion.earlyCpuMs) summary[scene].earlyCpuMs = ratioOf('earlyCpuMs').toFixed(2);
}

console.log('Mullion over the best peer');
console.table(summary);
process.exit();
