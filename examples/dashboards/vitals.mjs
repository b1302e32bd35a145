// Prints one line of JSON about this machine every second. Any program that does so can feed a dashboard.
import os from 'node:os';

const ticks = () =>
  os.cpus().map(({ times }) => ({
    idle: times.idle,
    all: Object.values(times).reduce((sum, each) => sum + each),
  }));

let before = ticks();

function report() {
  const now = ticks();
  const busy = now.map(({ idle, all }, core) => {
    const passed = all - before[core].all;
    return 100 * (1 - (idle - before[core].idle) / passed);
  });
  before = now;

  const used = os.totalmem() - os.freemem();
  const [one, five, fifteen] = os.loadavg();
  const vitals = {
    cpu: busy.reduce((sum, each) => sum + each, 0) / busy.length,
    cores: Object.fromEntries(busy.map((each, core) => [`cpu${core}`, each])),
    memory: { used, percent: (100 * used) / os.totalmem() },
    load: { '1 min': one, '5 min': five, '15 min': fifteen },
  };
  console.log(JSON.stringify(vitals));
}

setTimeout(report, 200);
setInterval(report, 1000);
