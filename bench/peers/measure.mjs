// Runs one contender through one scene in a real pty, and checks in an emulator what it drew.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import unicode11 from '@xterm/addon-unicode11';
import xterm from '@xterm/headless';
import pty from 'node-pty';
import { COLUMNS, load, marker, ROWS } from '../scenes.mjs';
import { median } from '../verdict.mjs';

const SHORT_WARM_UP = 200;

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

function countWrongLines(run, { script, origin, modal }, lastFrame) {
  const texts = [...new Map(script.slice(0, lastFrame + 1).flat()).values()];
  const covered = (x, y, width) =>
    modal &&
    y >= modal.y &&
    y < modal.y + modal.height &&
    x + width > modal.x &&
    x < modal.x + modal.width;
  let wrong = modal && run.text(modal.y + 1, modal.x + 1, modal.width - 2) !== modal.text ? 1 : 0;

  for (const [slot, text] of texts.entries()) {
    const { x, y, width } = origin(slot, lastFrame, texts);
    wrong += text
      .split('\n')
      .filter((line, row) => !covered(x, y, width) && run.text(y + row, x, width) !== line).length;
  }
  return wrong;
}

/** Where the warm-up is long, `earlyCpuMs` is what a short one would have given. */
export async function measure(command, sceneName, { warmUp, counted }) {
  const run = open(command, sceneName);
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
        wrongLines: countWrongLines(run, load('start'), 0),
      };
    }

    let frame = 0;
    const draw = async (count) => {
      const before = { cpu: cpuMs(pid), bytes: run.bytes };
      const latencies = [];
      while (latencies.length < count) {
        const shown = run.frame(++frame);
        const sent = performance.now();
        run.child.write('n');
        latencies.push((await shown) - sent);
      }
      return {
        cpuMs: (cpuMs(pid) - before.cpu) / count,
        keyToScreenMs: median(latencies),
        bytes: (run.bytes - before.bytes) / count,
      };
    };

    await draw(Math.min(warmUp, SHORT_WARM_UP));
    const early = warmUp > SHORT_WARM_UP && { earlyCpuMs: (await draw(counted)).cpuMs };
    await draw(warmUp - frame);
    const result = { ...(await draw(counted)), ...early };
    await sleep(100);
    return { ...result, wrongLines: countWrongLines(run, load(sceneName), frame) };
  } finally {
    run.child.kill('SIGKILL');
  }
}
