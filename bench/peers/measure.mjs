// Runs one contender through one scene in a real pty, and checks in an emulator what it drew.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import unicode11 from '@xterm/addon-unicode11';
import xterm from '@xterm/headless';
import pty from 'node-pty';
import { COLUMNS, COUNTED, load, marker, ROWS, range, WARM_UP } from '../scenes.mjs';
import { median } from '../verdict.mjs';

const proc = (path) => readFileSync(`/proc/${path}`, 'utf8');
const cpuMs = (pid) =>
  readdirSync(`/proc/${pid}/task`).reduce(
    (sum, task) => sum + Number.parseInt(proc(`${pid}/task/${task}/schedstat`), 10) / 1e6,
    0,
  );
const peakMb = (pid) => Number(/VmHWM:\s+(\d+)/.exec(proc(`${pid}/status`))[1]) / 1024;

function open([runtime, ...args], scene) {
  const screen = new xterm.Terminal({
    cols: COLUMNS,
    rows: ROWS,
    allowProposedApi: true,
    logLevel: 'off',
  });
  screen.loadAddon(new unicode11.Unicode11Addon());
  screen.unicode.activeVersion = '11';

  const { PATH, HOME } = process.env;
  const env = { PATH, HOME, LANG: 'C.UTF-8', COLORTERM: 'truecolor', NODE_ENV: 'production' };
  const started = performance.now();
  const child = pty.spawn(runtime, [...args, scene], {
    name: 'xterm-256color',
    cols: COLUMNS,
    rows: ROWS,
    env,
  });
  const text = (y, x = 0, width = COLUMNS) =>
    screen.buffer.active
      .getLine(screen.buffer.active.baseY + y)
      .translateToString(true, x, x + width)
      .trimEnd();
  const run = { child, started, bytes: 0, text };
  let waiting;

  screen.onData((reply) => child.write(reply));
  child.onData((data) => {
    const arrived = performance.now();
    run.bytes += Buffer.byteLength(data);
    screen.write(data, () => waiting && text(ROWS - 1) === waiting.marker && waiting.done(arrived));
  });

  /** Resolves with the time at which the bytes that completed the frame arrived. */
  run.frame = (frame) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`no frame ${frame}; top row: ${text(0).slice(0, 60)}`)),
        15_000,
      );
      const done = (at) => {
        clearTimeout(timer);
        waiting = undefined;
        resolve(at);
      };
      waiting = { marker: marker(frame), done };
    });
  return run;
}

/** How many of the slots' lines are not on the screen. `texts` has what each slot holds now. */
function countWrongTexts(run, { origin, modal }, frame, texts, slots) {
  const covered = (x, y, width) =>
    modal &&
    y >= modal.y &&
    y < modal.y + modal.height &&
    x + width > modal.x &&
    x < modal.x + modal.width;
  let wrong = modal && run.text(modal.y + 1, modal.x + 1, modal.width - 2) !== modal.text ? 1 : 0;

  for (const slot of slots) {
    const { x, y, width } = origin(slot, frame, texts);
    wrong += texts[slot]
      .split('\n')
      .filter((line, row) => !covered(x, y, width) && run.text(y + row, x, width) !== line).length;
  }
  return wrong;
}

function countWrongAreas(run, areas) {
  return areas.filter(({ x, y, width, height, pattern }) => {
    const lines = range(height).map((row) => run.text(y + row, x, width));
    return !new RegExp(pattern).test(lines.join('\n'));
  }).length;
}

/** Returns a function that is called for each frame in turn. It checks one change, or with `all`, the screen. */
function createChecker(run, scene) {
  const texts = [];

  return (frame, all) => {
    const changes = scene.script[frame];
    if (scene.expected)
      return countWrongAreas(run, scene.expected(changes).slice(0, all ? undefined : 1));

    for (const [slot, text] of changes) texts[slot] = text;
    return countWrongTexts(run, scene, frame, texts, all ? texts.keys() : [changes[0][0]]);
  };
}

export async function measure(command, sceneName) {
  const scene = load(sceneName);
  const run = open(command, sceneName);
  const countWrong = createChecker(run, scene);
  const { pid } = run.child;
  try {
    const firstFrameMs = (await run.frame(0)) - run.started;
    await sleep(sceneName === 'start' ? 1500 : 300);

    if (sceneName === 'start') {
      const before = cpuMs(pid);
      await sleep(1000);
      return {
        firstFrameMs,
        peakMb: peakMb(pid),
        idleCpuMsPerS: cpuMs(pid) - before,
        wrongLines: countWrong(0, true),
      };
    }

    let frame = 0;
    countWrong(0);

    // The next key waits for the frame, so that no contender can merge two. A frame that does not
    // show its change is not counted.
    const draw = async (count) => {
      const before = { cpu: cpuMs(pid), bytes: run.bytes };
      const latencies = [];

      for (let step = 0; step < count; step++) {
        const shown = run.frame(++frame);
        const sent = performance.now();
        run.child.write('n');
        const arrived = await shown;
        if (countWrong(frame) === 0) latencies.push(arrived - sent);
      }

      const drawn = latencies.length;
      return {
        cpuMs: (cpuMs(pid) - before.cpu) / drawn,
        keyToScreenMs: median(latencies) ?? Infinity,
        bytes: (run.bytes - before.bytes) / drawn,
        drawn,
      };
    };

    await draw(WARM_UP);
    const result = await draw(COUNTED);
    await sleep(100);
    return { ...result, wrongLines: countWrong(frame, true) };
  } finally {
    run.child.kill('SIGKILL');
  }
}
