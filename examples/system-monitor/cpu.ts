import os from 'node:os';
import { Box } from 'mullion';
import { formatValue, Gauge, Sparkline, Stat, TimeSeries } from 'mullion/widgets';
import { machine } from './machine/machine.ts';
import { HEAT, HISTORY, PANEL } from './panel.ts';

const load = new TimeSeries({ maxAge: HISTORY * 2 });
const history = new Sparkline({
  kind: 'area',
  values: load,
  window: HISTORY,
  max: 100,
  color: HEAT,
  flex: 1,
});
const total = new Gauge({
  label: 'All',
  labelWidth: 3,
  look: 'segments',
  color: HEAT,
  width: '100%',
});
const cores = os
  .cpus()
  .map((_, core) => new Gauge({ label: `C${core}`, labelWidth: 3, look: 'segments', color: HEAT }));
const figure = new Stat({ unit: 'percent', width: '100%', height: 4, paddingTop: 1 });
const meters = new Box({
  flexDirection: 'row',
  flexWrap: 'wrap',
  columnGap: 2,
  children: [total, ...cores, figure],
});

export const cpu = new Box({
  ...PANEL,
  id: 'cpu',
  title: 'CPU',
  flexDirection: 'row',
  gap: 2,
  children: [history, meters],
});

// The cores go in as many columns as they need, and lose their figures where those get narrow.
cpu.on('resize', ({ width, height }) => {
  const columns = Math.ceil(cores.length / Math.max(1, height - 1)) || 1;
  const each = Math.max(
    1,
    Math.min(Math.floor(width / 3), 36, Math.floor((width * 0.6) / columns) - 2),
  );
  figure.visible = height - cores.length > 4;
  meters.width = columns * (each + 2) - 2;
  for (const [core, gauge] of cores.entries()) {
    Object.assign(
      gauge,
      each < 14
        ? { label: '', labelWidth: 0, valueWidth: 0 }
        : { label: `C${core}`, labelWidth: 3, valueWidth: null },
      { width: each },
    );
  }
});

export async function updateCpu(now: number) {
  const sample = await machine.currentLoad();
  load.append(now, sample.currentLoad);
  total.value = sample.currentLoad;
  figure.value = Math.round(sample.currentLoad);
  for (const [core, gauge] of cores.entries()) gauge.value = sample.cpus[core]?.load;

  const averages = os.loadavg().map((average) => average.toFixed(2));
  cpu.subtitle = `${os.hostname()} · up ${formatValue(os.uptime(), 'seconds')} · load ${averages.join(' ')}`;
}
