import type { Input } from '../input/events.ts';
import { type Device, innermost } from './device.ts';

const queues = new WeakMap<Device, Input[]>();

/** The keys and pastes that came to a device as one inline app ended, and that wait for the next app. */
export function typedAhead(device: Device): Input[] {
  const terminal = innermost(device);
  const queue = queues.get(terminal) ?? [];
  queues.set(terminal, queue);
  return queue;
}
