// The dashboard on figures that are the same on every run, so that its screen can be compared.
import { createDashboard } from '../src/dashboard.ts';

const GIB = 2 ** 30;
let seconds = 0;

await createDashboard('sample', () => {
  seconds++;
  return {
    cores: [0, 1, 2, 3].map((core) => Math.round(45 + 40 * Math.sin(seconds / 7 + core / 2))),
    memory: { used: (9 + seconds / 30) * GIB, total: 16 * GIB },
    disk: { used: 320 * GIB, total: 500 * GIB },
    load: 1 + (seconds % 20) / 10,
    uptime: 86_400 + seconds,
  };
}).run();
