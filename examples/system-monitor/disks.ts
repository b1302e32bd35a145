import { Box, truncate } from 'mullion';
import { formatValue, Gauge } from 'mullion/widgets';
import { fsSize } from 'systeminformation';
import { HEAT, PANEL } from './panel.ts';

export const disks = new Box({ ...PANEL, id: 'disks', title: 'Disks', overflow: 'scroll' });

export async function updateDisks() {
  const volumes = (await fsSize()).filter(({ size }) => size > 0);
  const labelWidth = Math.min(12, Math.max(5, ...volumes.map(({ mount }) => mount.length)));

  disks.children = volumes.map(
    ({ mount, use }) =>
      new Gauge({
        label: truncate(mount, labelWidth),
        labelWidth,
        valueWidth: 8,
        value: use,
        look: 'segments',
        color: HEAT,
      }),
  );
  const available = new Map(volumes.map((volume) => [volume.fs, volume.available]));
  disks.subtitle = `${formatValue(
    [...available.values()].reduce((sum, bytes) => sum + bytes, 0),
    'bytes',
  )} free`;
}
