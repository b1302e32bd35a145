// One React app on three renderers, all on React's production build: our CPU for a frame over theirs.
import { parseArgs } from 'node:util';
import { runScene } from './contest.mjs';
import { verdict } from './verdict.mjs';

const TARGETS = { ink: 0.2, 'opentui-react': 0.6 };

const { values: options } = parseArgs({
  options: {
    scenes: { type: 'string', default: 'start,tick,churn,unicode,many,log' },
    rounds: { type: 'string', default: '3' },
  },
});

const summary = {};
for (const scene of options.scenes.split(',')) {
  const contenders = [...Object.keys(TARGETS), 'mullion-react'];
  const { 'mullion-react': ours, ...peers } = await runScene(
    scene,
    contenders,
    Number(options.rounds),
  );
  if (ours.wrongLines > 0) process.exitCode = 1;
  if (scene === 'start') continue;

  summary[scene] = {};
  for (const [name, { cpuMs, wrongLines }] of Object.entries(peers)) {
    summary[scene][name] =
      wrongLines > 0 ? 'drew it wrong' : verdict(ours.cpuMs / cpuMs, TARGETS[name]);
  }
}

console.log("Mullion's CPU for a frame over each peer's");
console.table(summary);
process.exit();
