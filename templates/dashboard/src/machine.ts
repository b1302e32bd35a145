import { statfsSync } from 'node:fs';
import { cpus, freemem, loadavg, totalmem, uptime } from 'node:os';

/** One look at a machine. Put your own service's figures here. */
export interface Reading {
  /** How busy each core has been since the last reading, in percent. */
  cores: number[];
  /** In bytes. */
  memory: { used: number; total: number };
  disk: { used: number; total: number };
  load: number;
  /** In seconds. */
  uptime: number;
}

let before: { idle: number; total: number }[] = [];

export function readMachine(): Reading {
  const now = cpus().map(({ times }) => ({
    idle: times.idle,
    total: times.user + times.nice + times.sys + times.irq + times.idle,
  }));
  const cores = now.map(({ idle, total }, index) => {
    const last = before[index] ?? { idle: 0, total: 0 };
    return total > last.total ? 100 * (1 - (idle - last.idle) / (total - last.total)) : 0;
  });
  before = now;

  const { blocks, bfree, bsize } = statfsSync('.');
  return {
    cores,
    memory: { used: totalmem() - freemem(), total: totalmem() },
    disk: { used: (blocks - bfree) * bsize, total: blocks * bsize },
    load: loadavg()[0] ?? 0,
    uptime: uptime(),
  };
}
