import { type LogEntry, resolveTimes } from './entry.ts';

/** So many entries at each end tell whether a log has times. */
const SAMPLE_ENTRIES = 50;

/** Whether a log's lines give their own times. */
export function hasTimes(entries: readonly LogEntry[]): boolean {
  const sample = [...entries.slice(-SAMPLE_ENTRIES), ...entries.slice(0, SAMPLE_ENTRIES)];
  return sample.some((entry) => entry.readTime() !== null);
}

/**
 * Several logs as one, in order of time. Each keeps its own order, even where its clock went back.
 * Entries of the same time go by the order of their logs. A log with no times goes by when it was written.
 */
export function mergeLogs(logs: readonly (readonly LogEntry[])[]): readonly LogEntry[] {
  if (logs.length === 1) return logs[0]!;

  const timed = logs.flatMap((entries) => {
    let latest = -Infinity;
    return resolveTimes(entries).map((time, row) => {
      const entry = entries[row]!;
      latest = Math.max(latest, time ?? entry.origin.now);
      return { entry, time: latest };
    });
  });

  // The sort is stable, and merges runs that are in order already.
  return timed.sort((a, b) => a.time - b.time).map(({ entry }) => entry);
}
