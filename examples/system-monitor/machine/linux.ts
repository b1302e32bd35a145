import { existsSync } from 'node:fs';
import type { Link, Memory } from './machine.ts';
import { cpuTicks, readProc } from './proc.ts';

export { processes } from './linux-processes.ts';

/** ZFS gives its cache back on demand, but the kernel counts it as used. */
const ZFS = 'spl/kstat/zfs/arcstats';
const hasZfs = existsSync(`/proc/${ZFS}`);

let ticksBefore: ReturnType<typeof cpuTicks> = [];
let linkBefore: (Link & { time: number }) | undefined;

export function currentLoad() {
  const ticks = cpuTicks();
  const [total, ...cpus] = ticks.map(({ all, idle }, index) => {
    const before = ticksBefore[index] ?? { all: 0, idle: 0 };
    return { load: Math.max(0, 100 * (1 - (idle - before.idle) / (all - before.all))) };
  });

  ticksBefore = ticks;
  return { currentLoad: total!.load, cpus };
}

export function mem(): Memory {
  const info = readProc('meminfo');
  const bytes = (name: string) => Number.parseInt(after(`${name}:`, info), 10) * 1024;
  const total = bytes('MemTotal');
  const available = Math.min(total, bytes('MemAvailable') + (hasZfs ? spareInZfs() : 0));

  return {
    total,
    available,
    active: total - available,
    buffcache: bytes('Buffers') + bytes('Cached') + bytes('Slab'),
    swaptotal: bytes('SwapTotal'),
    swapused: bytes('SwapTotal') - bytes('SwapFree'),
  };
}

/** The link of the default route, or else the first that leads out of the machine. */
export function networkStats(): Link[] {
  const devices = readProc('net/dev').replace(/^ +/gm, '');
  const [, iface] =
    /^(\S+)\t0{8}\t/m.exec(readProc('net/route')) ?? /^(?!lo:)([^\s:]+):/m.exec(devices) ?? [];
  if (!iface) return [];

  const counts = after(`${iface}:`, devices).trim().split(/ +/, 9).map(Number);
  const now = { iface, rx_bytes: counts[0]!, tx_bytes: counts[8]!, time: performance.now() };
  const before = linkBefore?.iface === iface ? linkBefore : undefined;
  const rate = (key: 'rx_bytes' | 'tx_bytes') =>
    before && now[key] >= before[key]
      ? (1000 * (now[key] - before[key])) / (now.time - before.time)
      : null;

  linkBefore = { ...now, rx_sec: rate('rx_bytes'), tx_sec: rate('tx_bytes') };
  return [linkBefore];
}

function spareInZfs(): number {
  const stats = readProc(ZFS);
  const bytes = (name: string) => Number(after(`${name} `, stats).split(' ').at(-1));
  return Math.max(0, bytes('size') - bytes('c_min'));
}

/** The rest of the line that starts with a label. */
function after(label: string, text: string): string {
  const start = `\n${text}`.indexOf(`\n${label}`);
  return start < 0 ? '' : text.slice(start + label.length, text.indexOf('\n', start));
}
