import { MemoryDevice } from '@mullion/core';
import { vi } from 'vitest';
import { show } from './show.ts';

/** Shows a widget, and reads the clipboard from the last request that the terminal got. */
export function withClipboard(widget, width, height) {
  const write = vi.spyOn(MemoryDevice.prototype, 'write').mockClear();
  const screen = show(widget, width, height);
  const clipboard = () => {
    const output = write.mock.calls.map(([bytes]) => Buffer.from(bytes).toString()).join('');
    const [, encoded] = [...output.matchAll(/\]52;c;([\w+/=]*)/g)].at(-1) ?? [];
    return encoded && Buffer.from(encoded, 'base64').toString();
  };
  return { ...screen, clipboard };
}
