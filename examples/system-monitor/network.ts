import { formatValue, LineChart, TimeSeries } from 'mullion/widgets';
import { machine } from './machine/machine.ts';
import { HISTORY, PANEL } from './panel.ts';

const down = new TimeSeries({ maxAge: HISTORY * 2 });
const up = new TimeSeries({ maxAge: HISTORY * 2 });

export const network = new LineChart({
  ...PANEL,
  id: 'network',
  title: 'Network',
  unit: 'bytes/s',
  window: HISTORY,
  min: 0,
  series: [
    { label: 'down', values: down, kind: 'area' },
    { label: 'up', values: up },
  ],
});

export async function updateNetwork(now: number) {
  // A rate needs two samples, so the first leaves a gap.
  const [link] = await machine.networkStats();
  down.append(now, link?.rx_sec);
  up.append(now, link?.tx_sec);
  network.subtitle = link
    ? `${link.iface} ↓${formatValue(link.rx_bytes, 'bytes')} ↑${formatValue(link.tx_bytes, 'bytes')}`
    : 'no link';
}
