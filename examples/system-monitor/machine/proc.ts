import { closeSync, openSync, readSync } from 'node:fs';

let buffer = Buffer.allocUnsafe(65_536);

/** A file of /proc. The kernel answers from memory, so handing the read to a thread would only add to it. */
export function readProc(path: string): string {
  const file = openSync(`/proc/${path}`, 'r');
  try {
    let length = 0;
    for (let count = 1; count > 0; length += count) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
      count = readSync(file, buffer, length, buffer.length - length, null);
    }
    return buffer.toString('utf8', 0, length);
  } finally {
    closeSync(file);
  }
}

/** The clock ticks since boot: of all the cores together, and then of each. */
export function cpuTicks(): { all: number; idle: number }[] {
  const stat = readProc('stat');
  const lines = stat.slice(0, stat.indexOf('\nintr')).split('\n');

  return lines.map((line) => {
    // The fields after these eight count guests, which the first two include.
    const ticks = line.split(/ +/, 9).slice(1).map(Number);
    return { all: ticks.reduce((sum, each) => sum + each), idle: ticks[3]! + ticks[4]! };
  });
}
