import type { Reply } from './events.ts';

const SIXEL_ATTRIBUTE = 4;

/** Reads `CSI marker numbers final`, if it answers one of our questions about graphics. */
export function graphicsReply(kind: string, numbers: readonly number[]): Reply | undefined {
  const [first = 0, second = 0, third = 0, fourth = 0] = numbers;
  const type = 'graphics';

  if (kind === '?c' && numbers.includes(SIXEL_ATTRIBUTE, 1)) return { type, about: 'sixel' };
  if (kind === '?R') return { type, about: 'cursor', width: second, height: first };
  if (kind === 't' && first === 4) return { type, about: 'window', width: third, height: second };
  if (kind === 't' && first === 6) return { type, about: 'cell', width: third, height: second };

  // The second number is a status, which is 0 for success.
  if (kind !== '?S' || second !== 0) return undefined;
  if (first === 1) return { type, about: 'colors', count: third };
  return first === 2 ? { type, about: 'sixelArea', width: third, height: fourth } : undefined;
}
