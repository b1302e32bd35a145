const UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 } as const;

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
