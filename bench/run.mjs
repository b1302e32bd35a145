// Runs the benchmarks one after another, each in a process of its own, and fails if any misses.
// Usage: node bench/run.mjs [NAME [ARGUMENT ...]]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Each benchmark, with the flags that Node needs for it. */
const BENCHMARKS = {
  compare: [],
  running: [],
  react: [],
  growth: [],
  rows: [],
  charts: [],
  editing: [],
  inline: [],
  code: [],
  reading: [],
  datasets: [],
  grafana: [],
  serve: [],
  testing: [],
  soak: ['--expose-gc', '--import', 'tsx'],
};

const [chosen, ...args] = process.argv.slice(2);
if (chosen && !Object.hasOwn(BENCHMARKS, chosen)) {
  console.error(
    `There is no benchmark '${chosen}'. Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`,
  );
  process.exit(2);
}

for (const name of chosen ? [chosen] : Object.keys(BENCHMARKS)) {
  console.log(`\n# ${name}`);
  const file = fileURLToPath(new URL(`${name}.mjs`, import.meta.url));
  const { status } = spawnSync(process.execPath, [...BENCHMARKS[name], file, ...args], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
