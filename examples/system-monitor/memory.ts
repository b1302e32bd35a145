import { Box, type Color } from 'mullion';
import { formatValue, Gauge } from 'mullion/widgets';
import { machine } from './machine/machine.ts';
import { PANEL } from './panel.ts';

const gauge = (label: string, color: Color) =>
  new Gauge({ label, color, labelWidth: 5, valueWidth: 8, unit: 'bytes', look: 'segments' });
const used = gauge('Used', 'series2');
const cache = gauge('Cache', 'info');
const free = gauge('Free', 'success');
const swap = gauge('Swap', 'warning');

export const memory = new Box({
  ...PANEL,
  id: 'memory',
  title: 'Memory',
  children: [used, cache, free, swap],
});

export async function updateMemory() {
  const { total, active, buffcache, available, swapused, swaptotal } = await machine.mem();
  Object.assign(used, { value: active, max: total });
  Object.assign(cache, { value: buffcache, max: total });
  Object.assign(free, { value: available, max: total });
  Object.assign(swap, { value: swapused, max: swaptotal });
  memory.subtitle = formatValue(total, 'bytes');
}
