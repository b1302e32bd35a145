/** From the least severe to the most. */
export const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;

export type Level = (typeof LEVELS)[number];

const SPELLINGS: Readonly<Record<Level, string>> = {
  trace: 'trace trc finest finer silly',
  debug: 'debug dbg dbug fine verbose vrb',
  info: 'info inf information informational notice log',
  warn: 'warn warning wrn',
  error: 'error err erro eror severe',
  fatal: 'fatal ftl fata crit critical alert emerg emergency panic dpanic',
};

const BY_NAME = new Map(
  LEVELS.flatMap((level) => SPELLINGS[level].split(' ').map((name) => [name, level] as const)),
);

// biome-ignore format: a table
const SYSLOG: readonly Level[] = ['fatal', 'fatal', 'fatal', 'error', 'warn', 'info', 'info', 'debug'];

/** Go's slog writes a level between two others as `WARN+2`. */
export function levelNamed(name: string): Level | undefined {
  return BY_NAME.get(name.toLowerCase().replace(/[-+]\d$/, ''));
}

/** Syslog counts from 0 to 7, pino and bunyan in tens, and Monolog in hundreds. */
export function levelNumbered(number: number): Level | undefined {
  if (number < 10) return SYSLOG[number];
  return LEVELS[Math.min(5, Math.floor(number < 100 ? number / 10 - 1 : number / 100))];
}

/** A level that is not known keeps its name, in small letters. */
export function normalizeLevel(given: string | number): string {
  const text = String(given).trim();
  return (/^\d+$/.test(text) ? levelNumbered(+text) : levelNamed(text)) ?? text.toLowerCase();
}
