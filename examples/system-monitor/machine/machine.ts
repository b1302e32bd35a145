// What the monitor asks of a machine, and who answers.
import { existsSync } from 'node:fs';

/** In bytes. */
export type Memory = Record<
  'total' | 'active' | 'buffcache' | 'available' | 'swapused' | 'swaptotal',
  number
>;

/** The totals are in bytes. A rate needs two samples, so at first there is none. */
export interface Link {
  iface: string;
  rx_bytes: number;
  tx_bytes: number;
  rx_sec: number | null;
  tx_sec: number | null;
}

export interface Process {
  pid: number;
  name: string;
  params: string;
  user: string;
  /** In KiB. */
  memRss: number;
  /** A percentage of all the cores together. */
  cpu: number;
}

type Reading<Result> = () => Result | Promise<Result>;

/** The part of systeminformation that is asked often. */
export interface Machine {
  currentLoad: Reading<{ currentLoad: number; cpus: { load: number }[] }>;
  mem: Reading<Memory>;
  networkStats: Reading<Link[]>;
  processes: Reading<{ list: Process[]; running: number }>;
}

// The library knows every system, but runs programs for its answers. Linux has them all in files.
export const machine: Machine = existsSync('/proc/self/smaps')
  ? await import('./linux.ts')
  : await import('systeminformation');
