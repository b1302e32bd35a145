import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import type { Process } from './machine.ts';
import { cpuTicks, readProc } from './proc.ts';

/** Of /proc/PID/stat: name, state, flags, user ticks, system ticks, start, resident pages. */
const STAT = /\((.*)\) (.)(?: \S+){5} (\d+)(?: \d+){4} (\d+) (\d+)(?: \S+){6} (\d+) \d+ (\d+)/s;
const KERNEL_THREAD = 0x200000;
const PAGE_KIB = Number(/KernelPageSize: +(\d+)/.exec(readProc('self/smaps'))?.[1] ?? 4);

const passwd = existsSync('/etc/passwd') ? readFileSync('/etc/passwd', 'utf8') : '';
const users = new Map(
  Array.from(passwd.matchAll(/^([^:\n]+):[^:]*:(\d+)/gm), ([, name, id]) => [Number(id), name!]),
);

/** By pid and start, as a pid is used again. */
let ticksBefore = new Map<string, number>();
let allBefore = 0;

export function processes() {
  const [total, ...cores] = cpuTicks();
  const ticksNow = new Map<string, number>();
  const list: Process[] = [];
  let running = 0;

  for (const pid of readdirSync('/proc')) {
    if (!(Number(pid) > 0)) continue;
    try {
      const [, name, state, flags, user, system, start, pages] = STAT.exec(
        readProc(`${pid}/stat`),
      )!;
      const key = `${pid} ${start}`;
      const ticks = Number(user) + Number(system);
      // The first sample has only a process's whole life to go by.
      const passed = total!.all - (allBefore || Number(start) * cores.length);

      list.push({
        pid: Number(pid),
        ...(Number(flags) & KERNEL_THREAD
          ? { name: name!, params: '', user: 'root' }
          : identify(pid, name!)),
        memRss: Number(pages) * PAGE_KIB,
        cpu: passed > 0 ? Math.min(100, (100 * (ticks - (ticksBefore.get(key) ?? 0))) / passed) : 0,
      });
      ticksNow.set(key, ticks);
      if (state === 'R') running++;
    } catch {
      // It has ended since the list was read.
    }
  }

  ticksBefore = ticksNow;
  allBefore = total!.all;
  return { list, running };
}

function identify(pid: string, shortName: string) {
  const { uid } = statSync(`/proc/${pid}`);
  const words = readProc(`${pid}/cmdline`).split('\0').filter(Boolean);
  // A program that sets its own title, as in `sshd: ada@pts/0`, makes one word of it all.
  const [program = '', ...params] = words.length === 1 ? words[0]!.split(' ') : words;

  return {
    name: program.slice(program.lastIndexOf('/') + 1).replace(/:$/, '') || shortName,
    params: params.join(' ').replace(/\s+/g, ' '),
    user: users.get(uid) ?? `${uid}`,
  };
}
