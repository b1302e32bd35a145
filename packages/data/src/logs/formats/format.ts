/** A line's fields in the order that it has them, each as it was written. */
export type Pairs = [name: string, value: string][];

/** One way of writing a line of a log. Both methods give `undefined` for a line of another. */
export interface LogFormat {
  readonly name: 'json' | 'logfmt' | 'access' | 'syslog' | 'plain';
  /** It does no more work than finding the time takes. `now` supplies a missing year or day. */
  readTime(line: string, now: number): number | undefined;
  readFields(line: string, now: number): Pairs | undefined;
}

/** Where JSON and logfmt have the time. The first in a line whose value is a time is taken. */
// biome-ignore format: a table
export const TIME_KEYS: ReadonlySet<string> = new Set([
  'time', 'ts', 'timestamp', '@timestamp', 't', '@t', 'T', 'Time', 'Timestamp', 'date', 'datetime',
  'asctime', 'time_local', 'time_iso8601', 'timeMillis', 'StartUTC', '__REALTIME_TIMESTAMP',
]);

/** The groups of a pattern that took part in its match. */
export function pairsOf(groups: Readonly<Record<string, string | undefined>>): Pairs {
  return Object.entries(groups).filter((pair): pair is [string, string] => pair[1] !== undefined);
}
