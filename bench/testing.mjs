// Whether tests flake: one scenario, on an app that repaints 60 times a second, over and over with
// every core kept busy. It asserts straight after each action, with no wait and no retry.
//
// It also measures what keeping the timeline adds to a test that passes. `timeline` does only that.
//
// Usage: node bench/testing.mjs [RUNS | timeline]
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { App, Box, Text } from 'mullion';
import { judge, median } from './verdict.mjs';

const ROWS = 20;

/** Each row shows the number of the frame, so a screen with two numbers on it is half drawn. */
function createApp() {
  const status = new Text({ height: 1 });
  const rows = Array.from({ length: ROWS }, (_, y) => new Text({ height: 1, fg: 1 + (y % 6) }));
  const app = new App({ root: new Box({ children: [status, ...rows] }) });

  let frame = 0;
  const paint = () => {
    frame++;
    for (const [y, row] of rows.entries())
      row.content = `${frame} ${'█'.repeat((frame + y * 3) % 50)}`;
  };
  paint();
  app.every(1000 / 60, paint);

  const show = (text) => {
    status.content = text;
  };
  app.on('key', ({ key }) => show(`key ${key}`));
  app.on('paste', ({ text }) => show(`paste ${text}`));
  app.on('mouse', ({ x, y }) => show(`mouse ${x},${y}`));
  app.on('resize', ({ width }) => show(`width ${width}`));
  app.bind('q', () => app.exit());
  return app;
}

const press = (key) => [`key ${key}`, (term) => term.press(key)];
const STEPS = [
  ...['tab', 'down', 'escape', 'a', 'ctrl+up', 'enter', 'f5', 'b'].map(press),
  ['paste db-1', (term) => term.paste('db-1')],
  ['mouse 5,3', (term) => term.click({ x: 5, y: 3 })],
  ['width 70', (term) => term.resize({ width: 70, height: 24 })],
  ...['left', 'right', 'pagedown', 'c'].map(press),
];

function frameOf(term) {
  const numbers = new Set(
    term
      .lines()
      .slice(1, ROWS + 1)
      .map((line) => Number.parseInt(line, 10)),
  );
  assert.equal(numbers.size, 1, 'The screen is half drawn.');
  return [...numbers][0];
}

async function scenario(start, times) {
  const term = await start();
  try {
    // Meet the app with its clock really running.
    await term.waitFor(() => frameOf(term) > 2);
    for (const [expected, act] of STEPS) {
      const before = performance.now();
      await act(term);
      times.push(performance.now() - before);

      assert.equal(term.lines()[0], expected);
      frameOf(term);
    }

    await term.freeze();
    const frame = frameOf(term);
    await term.advance(1000);
    assert.ok(Math.abs(frameOf(term) - frame - 60) <= 1, 'A second is 60 frames.');

    await term.press('q');
    assert.deepEqual(await term.waitForExit(), { code: 0, signal: null });
    assert.equal(term.text(), '');
  } finally {
    await term.close();
  }
}

async function measure(name, start, runs) {
  const times = [];
  let failures = 0;
  for (let run = 0; run < runs; run++) {
    await scenario(start, times).catch((error) => {
      failures++;
      console.error(error);
    });
  }

  times.sort((a, b) => a - b);
  const at = (part) => times[Math.floor((times.length - 1) * part)]?.toFixed(2);
  console.log(
    `${name}: ${failures} of ${runs} runs failed. An action takes ${at(0.5)} ms (median), ${at(0.99)} ms (99th percentile).`,
  );
  if (failures > 0) process.exitCode = 1;
}

/** On a frozen clock, every run has the same frames, so that runs can be compared. */
async function steadyScenario(start) {
  const term = await start({ clock: 'frozen' });
  for (const [expected, act] of STEPS) {
    await act(term);
    await term.advance(50);
    await term.waitForText(expected);
  }
  await term.close();
}

/** The harness's CPU time for a test, with its recording and with one that keeps nothing, in turns. */
async function measureTimeline(name, start, pairs) {
  const term = await start();
  const driver = Object.getOwnPropertySymbols(term).find((key) => key.description === 'driver');
  const recording = Object.getPrototypeOf(term[driver].recording);
  const { add } = recording;
  await term.close();

  async function cpuMs(keeps) {
    recording.add = keeps ? add : () => {};
    const before = process.cpuUsage();
    await steadyScenario(start);

    const { user, system } = process.cpuUsage(before);
    recording.add = add;
    return (user + system) / 1000;
  }

  const [kept, bare] = [[], []];
  for (let pair = 0; pair < pairs; pair++) {
    for (const keeps of pair % 2 ? [true, false] : [false, true])
      (keeps ? kept : bare).push(await cpuMs(keeps));
  }

  const ratio = median(kept.map((ms, pair) => ms / bare[pair]));
  const detail = `${median(kept).toFixed(1)} ms of CPU, and ${median(bare).toFixed(1)} ms without`;
  judge(`${name}, with the timeline`, ratio, 1.1, detail);
}

async function main(runs) {
  const { launch, mount } = await import('mullion/testing');
  const starts = {
    pty: (options) =>
      launch(process.execPath, { args: [fileURLToPath(import.meta.url), 'app'], ...options }),
    memory: (options) => mount(createApp(), { clock: 'running', ...options }),
  };
  await measureTimeline('memory', starts.memory, 100);
  await measureTimeline('pty', starts.pty, 30);
  if (runs === 'timeline') return;

  for (const [name, start] of Object.entries(starts))
    await measure(`${name}, idle`, start, Math.ceil(runs / 10));

  // Each spins until its parent has gone, so none is left if this is killed.
  const spin = `while (process.kill(${process.pid}, 0)) for (let i = 0; i < 1e8; i++);`;
  const spinners = Array.from({ length: availableParallelism() }, () =>
    spawn(process.execPath, ['-e', spin]),
  );
  for (const [name, start] of Object.entries(starts)) await measure(`${name}, busy`, start, runs);
  for (const spinner of spinners) spinner.kill();
}

if (process.argv[2] === 'app') await createApp().run();
else await main(process.argv[2] === 'timeline' ? 'timeline' : Number(process.argv[2] ?? 500));
