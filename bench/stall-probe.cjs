// Loaded with --require. From the first connection on, it notes the longest time between two turns of
// the event loop. It also notes when the output first matches $PROBE_PATTERN. At SIGUSR2 it writes
// these, with the peak memory, to $PROBE_REPORT.
const { subscribe } = require('node:diagnostics_channel');
const fs = require('node:fs');

const { existsSync, readFileSync, writeFileSync, writeSync } = fs;

const longest = { stall: 0, 'stall by CPU': 0 };
let last;
let shown;

const SCHEDULER = '/proc/thread-self/schedstat';
const hasScheduler = existsSync(SCHEDULER);

/** On a busy machine the time includes other processes, so the CPU of the main thread is read too. */
function read() {
  const { user, system } = process.cpuUsage();
  const own = hasScheduler && Number.parseInt(readFileSync(SCHEDULER, 'utf8'), 10) / 1e6;
  return { time: performance.now(), cpu: own || (user + system) / 1000 };
}

function noteTurn() {
  const now = read();
  longest.stall = Math.max(longest.stall, now.time - last.time);
  longest['stall by CPU'] = Math.max(longest['stall by CPU'], now.cpu - last.cpu);
  last = now;
}

/** On Linux, `maxRSS` starts at that of the parent. */
function readPeakKiB() {
  const path = '/proc/self/status';
  if (!existsSync(path)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(path, 'utf8'))[1]);
}

subscribe('net.client.socket', () => {
  if (!last) setInterval(noteTurn, 1).unref();
  last ??= read();
});

const pattern = new RegExp(process.env.PROBE_PATTERN);
fs.writeSync = (descriptor, data, ...rest) => {
  if (!shown && pattern.test(Buffer.from(data))) shown = read();
  return writeSync(descriptor, data, ...rest);
};

process.on('SIGUSR2', () => {
  noteTurn();
  const memory = readPeakKiB() / 1024;
  writeFileSync(
    process.env.PROBE_REPORT,
    JSON.stringify({ ...longest, time: shown?.time, CPU: shown?.cpu, memory }),
  );
});
