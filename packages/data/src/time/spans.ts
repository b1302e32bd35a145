const UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 } as const;

/** A length of time as a file spells it: `500ms`, `1.5s`, `1h 30m`. */
export const TIME_SPAN: RegExp = /^\s*(?:\d+(?:\.\d+)?\s*(?:ms|s|m|h|d)\s*)+$/;

/** The milliseconds in text that matches `TIME_SPAN`. */
export function parseSpan(text: string): number {
  let total = 0;
  for (const [, count, unit] of text.matchAll(/([\d.]+)\s*(ms|s|m|h|d)/g)) {
    total += Number(count) * UNITS[unit as keyof typeof UNITS];
  }
  return total;
}

/** Milliseconds in their two largest units, as `1m 5s`. From a second up, it counts whole seconds. */
export function formatSpan(ms: number): string {
  if (ms < 1000) return ms < 1 ? '0s' : `${Math.floor(ms)}ms`;

  const units = Object.entries(UNITS);
  const index = units.findIndex(([, size]) => ms >= size);
  const [name, size] = units[index]!;
  const [nextName, nextSize] = units[index + 1]!;
  const rest = nextName === 'ms' ? 0 : Math.floor((ms % size) / nextSize);

  return `${Math.floor(ms / size)}${name}${rest > 0 ? ` ${rest}${nextName}` : ''}`;
}
